import { withinStack, YamlError } from '../../error'
import { withoutBareCr } from '../../text/buffer/view'
import { firstConflictMarker, IN_CONFLICT } from '../../text/conflict-markers'
import { decodeBytes, sniffEncoding } from '../../text/encoding/encoding'
import { frontMatterEnd, withPlainMarker } from '../../text/front-matter'
import { languageOf } from '../../text/templates/language'
import { bufferOf, isMasked } from '../../text/templates/mask'
import { checkParseOptions, type ParseOptions, pastLimit, resolveLimits } from '../options'
import { linkStrictly } from '../resolve/anchors'
import { refuseDuplicates } from '../resolve/duplicates'
import { errorPosition } from '../tree/locate'
import { Entry, hold, Node, Scope, type Source } from '../tree/node'
import { noteIndexes } from '../tree/spans'
import { readExcerpt } from './read'
import { openRecovering } from './recover'
import { Cursor } from './scan/cursor'
import { checkDepth, PATIENCE, spend } from './scan/depth'
import { scanDocument } from './scan/documents'
import { eachSection, type Section, wholeOf } from './scan/sections'

// Up to this size, a fault that the scan met is judged again by one parse of the whole, for the best message.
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
  const view = withoutBareCr(options.frontMatter ? withPlainMarker(yaml) : yaml)
  const text = bufferOf(yaml, view, languageOf(options.templates))
  const stream = new Node('document', '', null as unknown as Scope)
  const trailer = whole.slice(yaml.length)
  const source: Source = {
    text,
    options,
    limits,
    encoding,
    stream,
    trailer,
    lineOffset,
    opaque: [],
    lenient: false,
    patience: 0,
  }
  stream.scope = new Scope(source)
  stream.entries = []
  return source
}

/** Parses the whole documents between two offsets, and adds them to the stream. */
function parseDocuments(source: Source, start: number, end: number): void {
  spend(source, end - start)
  const { documents, linked } = readExcerpt(source, { start, end })
  for (const document of documents) {
    source.stream.entries.push(hold(new Entry(source.stream, null, document)))
    if (linked) linkStrictly(document)
    refuseDuplicates(document)
  }
}

/** Scans each document. Returns false, with nothing done, if the stream has directives or `...`. */
function scanStream(source: Source): boolean {
  const sections: Section[] = []
  eachSection(source, wholeOf(source), (section) => {
    sections.push(section)
    // Count each document as the work of about ten entries.
    spend(source, 10)
  })
  if (!sections[0]) return true
  const { start, end, marker } = sections[0]
  const head = new Cursor(source.text.view(start, end))
  head.skipTrivia()
  if (/[%\t\uFEFF]/.test(head.text[head.at] ?? '') || sections.some((each) => each.marker === '...')) return false
  for (const section of sections.slice(marker || head.column >= 0 ? 0 : 1)) {
    if (!scanDocument(source, section)) parseDocuments(source, section.start, section.end)
  }
  return true
}

/** Parses all that a lazy opening has left. */
export function completeSource(source: Source): void {
  const left = source.stream.entries.filter(({ value }) => value.scope.complete)
  if (left.length > 1) checkDepth(source, wholeOf(source))
  for (const { value } of left) value.scope.complete?.()
}

/** Reads a source by the scan where it can, which is faster than one parse of the whole and keeps the heap small. */
function readStream(source: Source): void {
  const { text, stream } = source
  try {
    if (!isMasked(text) && scanStream(source)) return
  } catch (error) {
    if (!(error instanceof YamlError) || error.code !== 'SYNTAX' || text.length > RETRY_UP_TO) throw error
    stream.entries.length = 0
  }
  parseDocuments(source, 0, text.length)
}

/** Builds the tree of a source from its view. If that throws, the source has no documents. */
function readSource(source: Source): void {
  const { text, stream } = source
  const view = text.view(0, text.length)
  // A tolerant source has already hidden its conflict markers. Any other is searched in its real text, so that a marker
  // inside a template action is found too.
  const marker = firstConflictMarker(source.options.tolerant ? view : text.original)
  if (marker >= 0) throw new YamlError('SYNTAX', IN_CONFLICT, errorPosition(source, marker))
  const zero = view.indexOf('\0')
  if (zero >= 0) {
    const reason = 'YAML cannot hold a NUL character. If the file is UTF-16 or UTF-32, pass its bytes and not a string'
    throw new YamlError('SYNTAX', reason, errorPosition(source, zero))
  }
  source.patience = PATIENCE
  try {
    withinStack(() => readStream(source))
  } catch (error) {
    stream.entries.length = 0
    throw error
  } finally {
    source.patience = 0
  }
  noteIndexes(stream.entries)
}

/** Opens a text or its bytes. `lineOffset` is the number of lines that precede it in a stream. */
export function openSource(input: string | Uint8Array, options: ParseOptions, lineOffset = 0): Source {
  if (options.templates || options.tolerant)
    return openRecovering(options, (each) => createSource(input, each, lineOffset), readSource)
  const source = createSource(input, options, lineOffset)
  readSource(source)
  return source
}
