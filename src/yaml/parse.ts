import * as yaml from 'yaml'
import { Original, Stream } from './original'
import { printDocument } from './print'

/**
 * Makes a Document, and each clone of it, print its source with only the changes spliced in. `list` is the array in
 * which the program got it.
 */
function attach(document: yaml.Document, original: Original, list: readonly yaml.Document[] = []): yaml.Document {
  const method = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true })
  return Object.defineProperties(document, {
    toString: method(function (this: yaml.Document, options: yaml.ToStringOptions = {}) {
      const text = printDocument(this, original, options)
      // A source may end without a line break. Once another Document follows, its `---` needs a line of its own.
      const isFollowed = /[^\r\n]$/.test(text) && list.slice(0, -1).includes(this)
      return isFollowed ? text + (original.stream.text.includes('\r\n') ? '\r\n' : '\n') : text
    }),
    clone: method(function (this: yaml.Document) {
      const copy = yaml.Document.prototype.clone.call(this)
      // The package's own copy forgets a closing `...`.
      if (copy.directives) copy.directives.docEnd = this.directives?.docEnd ?? false
      return attach(copy, original)
    }),
  })
}

/** Where a document's text ends if another follows: after its `...`, or else where the next one starts. */
function endBefore({ range, directives }: yaml.Document.Parsed, next: yaml.Document.Parsed): number {
  return directives.docEnd ? range[2] : next.range[0]
}

/** As in the `yaml` package. The Document's `toString()` is the source with only the changes spliced in. */
export const parseDocument = ((source, options) => {
  const document = yaml.parseDocument(source, options)
  const [, , end] = document.range
  // Of several documents, the package takes the first.
  const isLast = !/^(?!\.\.\.(?!\S))[ \t]*[^\s#]/m.test(source.slice(end))
  return attach(document, new Original(document, new Stream(source), 0, isLast ? source.length : end))
}) as typeof yaml.parseDocument

/** As in the `yaml` package. Each Document prints its own part of the source, so join the results with `''`. */
export const parseAllDocuments = ((source, options) => {
  const documents = yaml.parseAllDocuments(source, options)
  const stream = new Stream(source)
  let start = 0
  for (const [index, document] of documents.entries()) {
    const next = documents[index + 1]
    const end = next ? endBefore(document, next) : source.length
    attach(document, new Original(document, stream, start, end), documents)
    start = end
  }
  return documents
}) as typeof yaml.parseAllDocuments
