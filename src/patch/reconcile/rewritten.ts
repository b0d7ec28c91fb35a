// Opens what a tool has printed.

import { hasContent } from '../../ast/comments/documents'
import { type ParseOptions, pastLimit, resolveLimits } from '../../ast/options'
import { openSource } from '../../ast/parse/open'
import { checkExpansion } from '../../ast/resolve/expansion'
import { eachNode, isKey, type Node, rootOf, type Source } from '../../ast/tree/node'
import { errorsOf } from '../../ast/tree/opaque'
import { bodyStart, endOf, indicatorEnd } from '../../ast/tree/spans'
import { YamlError } from '../../error'
import { applyEdits } from '../../text/buffer/edits'
import { withLf } from '../../text/buffer/view'
import { decodeBytes, sniffEncoding } from '../../text/encoding/encoding'
import { frontMatterEnd, openingMarker, withPlainMarker } from '../../text/front-matter'
import { quotesOf } from '../style/quotes'

/** The output of a tool. */
export interface Rewritten {
  source: Source
  /** Whether it was JSON: one value, or several in a row as jq and yq print them. */
  json: boolean
}

/** The JSON values that a text consists of, each with the white space before it; `undefined` if it is anything else. */
function jsonValuesIn(text: string): string[] | undefined {
  if (!/^\s*[[{"\dtfn-]/.test(text)) return undefined
  const values: string[] = []
  let [start, depth, quoted] = [0, 0, false]
  for (const { 0: token, index } of text.matchAll(/\\.|["[\]{}\n]|$/g)) {
    if (token === '"') quoted = !quoted
    if (quoted) continue
    depth += Number(token === '[' || token === '{') - Number(token === ']' || token === '}')
    const value = depth === 0 && token !== '"' ? text.slice(start, index + token.length) : ''
    if (value.trim() === '') continue
    try {
      JSON.parse(value)
    } catch {
      return undefined
    }
    values.push(value)
    start += value.length
  }
  return values.length > 0 && text.slice(start).trim() === '' ? values : undefined
}

function keysIn({ stream }: Source, name: string): Node[] {
  const keys: Node[] = []
  eachNode(stream, (node) => node.kind === 'scalar' && node.value === name && isKey(node) && keys.push(node))
  return keys
}

/** A reader of YAML 1.2 takes `<<` for a key like any other, and its writer quotes it. This takes those quotes off again. */
function withMergeKeys(source: Source, original: Source): Source {
  const quoted = keysIn(source, '<<')
  // A tool that has left one of them plain knows the difference.
  const own = quoted.length > 0 && quoted.every(quotesOf) ? keysIn(original, '<<') : []
  if (own.length === 0 || own.some(quotesOf)) return source
  const edits = quoted.map((key) => ({
    start: bodyStart(key),
    end: (indicatorEnd(key.holder) ?? endOf(key)) as number,
    text: '<<: ',
  }))
  return openSource(applyEdits(source.text.original, edits), source.options)
}

/** Cuts off the text below the front matter, if the tool printed any. Throws if it differs from the original's. */
function withoutBody(text: string, { filename }: ParseOptions, original: Source | undefined): string {
  if (!openingMarker(text) || !/\n(?:---|\.\.\.)[ \t]*$/m.test(text.trimStart())) return text
  const end = frontMatterEnd(text, filename)
  const bodyOf = (rest: string): string =>
    withLf(rest)
      .replace(/^(?:---|\.\.\.).*/, '')
      .trim()
  const body = bodyOf(text.slice(end))
  if (!original || body === '' || body === bodyOf(original.trailer)) return withPlainMarker(text.slice(0, end))
  const reason = 'The text below the front matter has changed, and only YAML can be reconciled'
  throw new YamlError('BAD_VALUE', reason, { filename })
}

/**
 * Parses the output of a tool. Without the `original`, the result is only good for checking that the output is valid.
 */
export function openRewritten(input: string | Uint8Array, options: ParseOptions, original?: Source): Rewritten {
  const { filename, encoding, frontMatter } = options
  const isBytes = ArrayBuffer.isView(input)
  if (!isBytes && typeof input !== 'string')
    throw new YamlError('BAD_VALUE', 'It must be a string or a Uint8Array. To give data, use update', { filename })
  const limits = resolveLimits(options.limits)
  if (input.length > limits.size) throw new YamlError('LIMIT', pastLimit('size', limits), { filename })
  const decoded = isBytes ? decodeBytes(input, encoding ?? sniffEncoding(input), filename) : input
  const whole = withLf(decoded.replace(/^\uFEFF/, ''))
  const text = frontMatter ? withoutBody(whole, options, original) : whole
  const values = jsonValuesIn(text)
  const yaml = values && values.length > 1 ? values.map((each) => `--- ${each.trim()}\n`).join('') : text
  // Syntax errors are tolerated only if the original had some too.
  const tolerant = original !== undefined && errorsOf(original).length > 0
  const source = openSource(yaml, { ...options, encoding: undefined, frontMatter: false, lazy: false, tolerant })
  for (const { value } of source.stream.entries) checkExpansion(rootOf(value))
  return { source: original ? withMergeKeys(source, original) : source, json: values !== undefined }
}

/** Whether a text has a document that is not empty. */
export function holdsContent({ stream }: Source): boolean {
  return stream.entries.some(({ value }) => hasContent(value))
}
