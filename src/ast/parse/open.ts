import { withinStack, YamlError } from '../../error'
import { TextBuffer } from '../../text/buffer'
import { decodeBytes, sniffEncoding } from '../../text/encoding'
import { frontMatterEnd, withPlainFence } from '../../text/front-matter'
import { textStart } from '../../text/lines'
import { maskActions } from '../../text/templates/actions'
import { withoutBareCr } from '../../text/view'
import { checkParseOptions, type ParseOptions, pastLimit, resolveLimits } from '../options'
import { linkStrictly } from '../resolve/anchors'
import { refuseDuplicates } from '../resolve/duplicates'
import { placeAt } from '../tree/locate'
import { Entry, hold, Node, Scope, type Source } from '../tree/node'
import { noteIndexes } from '../tree/spans'
import { deferRest, outlineRoot } from './load'
import { skipTrivia } from './outline'
import { readStretch } from './read'

// Up to this size, a fault that the outline met is judged again by one parse of the whole, for the best message.
const RETRY_UP_TO = 4 * 2 ** 20

/** A source with no documents yet. */
export function createSource(input: string | Uint8Array, options: ParseOptions, lineOffset = 0): Source {
  const { filename } = options
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) {
    throw new YamlError(
      'BAD_VALUE',
      `The source must be a string or a Uint8Array, not ${input === null ? 'null' : typeof input}`,
      { filename },
    )
  }
  checkParseOptions(options)
  const limits = resolveLimits(options.limits)
  if (input.length > limits.size) throw new YamlError('LIMIT', pastLimit('size', limits), { filename })
  const encoding = options.encoding ?? (typeof input === 'string' ? 'utf-8' : sniffEncoding(input))
  const whole = typeof input === 'string' ? input : decodeBytes(input, encoding, filename)
  const yaml = options.frontMatter ? whole.slice(0, frontMatterEnd(whole, filename)) : whole
  const view = withoutBareCr(options.frontMatter ? withPlainFence(yaml) : yaml)
  const text = new TextBuffer(yaml, options.templates ? maskActions(view) : view)
  const stream = new Node('document', '', null as unknown as Scope)
  const trailer = whole.slice(yaml.length)
  const source: Source = { text, options, limits, encoding, stream, trailer, lineOffset, opaque: [], loose: false }
  stream.scope = new Scope(source)
  stream.entries = []
  return source
}

/** Parses the whole documents between two offsets, and adds them to the stream. */
function parseDocuments(source: Source, start: number, end: number): void {
  const { documents, linked } = readStretch(source, { start, end })
  for (const document of documents) {
    source.stream.entries.push(hold(new Entry(source.stream, null, document)))
    if (linked) linkStrictly(document)
    refuseDuplicates(document)
  }
}

function outlineDocument(source: Source, start: number, end: number, marked: boolean): boolean {
  const document = new Node('document', '', new Scope(source))
  const root = outlineRoot(document.scope, marked ? start + 3 : start, end, marked)
  if (!root) return false
  const entry = hold(new Entry(document, null, root))
  if (marked) entry.lead = source.text.markBefore(start)
  document.entries = [entry]
  source.stream.entries.push(hold(new Entry(source.stream, null, document)))
  deferRest(document)
  refuseDuplicates(document)
  return true
}

/** Opens each document by its outline. Returns false, with nothing done, if the stream has directives or `...`. */
function outlineStream(source: Source): boolean {
  const { text } = source
  const view = text.view(0, text.length)
  const top = textStart(text)
  const markers = Array.from(view.matchAll(/\n(?:---|\.\.\.)(?=[ \t\r\n]|$)/g), (match) => match.index + 1)
  if (/^(?:---|\.\.\.)(?:[ \t\r\n]|$)/.test(view.slice(top, top + 4))) markers.unshift(top)
  const first = skipTrivia(view, top)
  if (first === view.length || '%\t\uFEFF'.includes(view[first] as string) || markers.some((at) => view[at] === '.'))
    return false
  const starts = markers[0] === first ? markers : [top, ...markers]
  starts.forEach((start, index) => {
    const end = starts[index + 1] ?? view.length

    const marked = index > 0 || starts === markers
    if (!outlineDocument(source, start, end, marked)) parseDocuments(source, start, end)
  })
  return true
}

/** Parses all that a lazy opening has left. */
export function completeSource(source: Source): void {
  for (const { value } of source.stream.entries) value.scope.complete?.()
}

/** An eager opening also goes by the outline, which is faster than one parse of the whole and keeps the heap small. */
function openByOutline(source: Source): boolean {
  const { text, options, stream } = source
  if (options.templates || source.opaque.length > 0) return false
  try {
    if (!outlineStream(source)) return false
    if (!options.lazy) completeSource(source)
    return true
  } catch (error) {
    if (!(error instanceof YamlError) || error.code !== 'SYNTAX' || text.length > RETRY_UP_TO) throw error
    stream.entries.length = 0
    return false
  }
}

/** Builds the tree of a source from its view. If that throws, the source has no documents. */
export function readSource(source: Source): void {
  const { text, stream } = source
  const zero = text.view(0, text.length).indexOf('\0')
  if (zero >= 0) {
    const reason = 'YAML cannot hold a NUL character. If the file is UTF-16 or UTF-32, pass its bytes and not a string'
    throw new YamlError('SYNTAX', reason, placeAt(source, zero))
  }
  try {
    withinStack(() => openByOutline(source) || parseDocuments(source, 0, text.length))
  } catch (error) {
    stream.entries.length = 0
    throw error
  }
  noteIndexes(stream.entries)
}

/** Opens a text or its bytes. `lineOffset` is the number of lines that precede it in a stream. */
export function openSource(input: string | Uint8Array, options: ParseOptions, lineOffset = 0): Source {
  const source = createSource(input, options, lineOffset)
  readSource(source)
  return source
}
