import { hasContent, hasHeader, hasMarker, topOf } from '../../ast/comments/documents'
import { isBlockScalar, type Node, type Source } from '../../ast/tree/node'
import { endOf, indexOf, lastLeaf, startOf } from '../../ast/tree/spans'
import { eolFor } from '../../ast/tree/whole-text'
import { type Edit, NO_MARK } from '../../text/buffer/buffer'
import { lineAt, lineEnd, lineStart, textStart, triviaAbove, triviaBelow } from '../../text/buffer/lines'
import { insertAt, type Plan, unchanged, type Wanted, type WantedEntry } from '../edit-plan'
import { hostOf } from '../hosts/host'
import { keepsBlanks, strippedHeader } from './below'
import { blankRun } from './blank-lines'
import { type DocumentText, markerLines, type Parting } from './document-text'

/** A plan for the documents from `index` on, with their neighbours, since a marker between them can matter to both. */
function withNeighbours(stream: Node, index: number, count: number, entries: WantedEntry[], splice: Edit): Plan {
  const before = stream.entries.slice(Math.max(0, index - 1), index)
  const after = stream.entries.slice(index + count, index + count + 1)
  return {
    parent: stream,
    index: index - before.length,
    count: before.length + count + after.length,
    entries: [...before.map(unchanged), ...entries, ...after.map(unchanged)],
    splices: [splice],
    verbatim: true,
  }
}

/** The lines of a document below `previous`, with the markers that it needs there, or that `marked` asks for. */
function opened(added: DocumentText, previous: Node | undefined, marked: boolean, { below }: Parting): string[] {
  const body = added.text === '' ? [] : [added.text]
  // A block scalar that is not indented would take in the comments above a marker.
  const leaf = previous && lastLeaf(previous.holder)
  const exposed =
    leaf && isBlockScalar(leaf) && leaf.column === 0 && added.opening === 'marker' && !added.text.startsWith('---')
  if (added.opening === 'directives' || exposed) return previous?.end === NO_MARK ? ['...', ...body] : body
  if (added.opening === 'marker' || !(previous || marked || added.opening === 'nothing')) return body
  return ['---', ...blanks(body.length > 0 ? below : 0), ...body]
}

function blanks(count: number): string[] {
  return Array.from({ length: count }, () => '')
}

// A document that comes first goes below the file's header, and the old first one gets a marker:
//   # licence        # licence
//   a: 1        ->   b: 2
//                    ---
//                    a: 1
function before(next: Node, top: number, added: DocumentText, parting: Parting): string[] {
  const { text, holder } = next
  const previous = holder.parent.entries[indexOf(holder) - 1]?.value
  const touches = added.opening === 'header' && top > textStart(text) && lineAt(text, top - 1).kind === 'comment'
  const closing = next.props && top <= startOf(next) && added.ending !== 'marker' ? ['...'] : []
  return [
    ...opened(added, previous, hasMarker(next) || touches, parting),
    ...blanks(added.ending === 'blanks' ? 0 : parting.above),
    ...closing,
    ...(hasMarker(next) ? [] : ['---', ...blanks(parting.below)]),
    '',
  ]
}

// A last document is parted like the others, and a file without a final line break stays so:
//   a: 1⏎         a: 1⏎
//   ⏎        ->   ⏎
//   ---⏎          ---⏎
//   b: 2          b: 2⏎
//                 ⏎
//                 ---⏎
//                 c: 3
function atEnd({ stream, text, options }: Source, added: DocumentText, parting: Parting, eol: string): Edit {
  const previous = stream.entries.at(-1)
  const leaf = previous && lastLeaf(previous)
  const last = leaf && [...triviaBelow(text, endOf(leaf))].at(-1)
  const parted = last ? last.kind === 'blank' : leaf && isBlockScalar(leaf) && keepsBlanks(leaf)
  const lines = [
    ...blanks(parted ? 0 : parting.above),
    ...opened(added, previous?.value, options.frontMatter ?? false, parting),
  ].join(eol)
  if (!isUnterminated(text)) return insertAt(text.length, lines + eol)
  // A block scalar would take in the blanks that end the file.
  if (last?.kind === 'blank')
    return { start: last.start, end: /[|>]/.test(added.text) ? text.length : last.start, text: lines + eol }
  return insertAt(text.length, eol + lines + (added.ending === 'break' || added.ending === 'blanks' ? eol : ''))
}

/** Whether a text has a last line without a break. */
export function isUnterminated(text: Source['text']): boolean {
  return text.length > textStart(text) && text.char(text.length - 1) !== '\n'
}

/** Where a document goes, and how it is parted from its neighbours. */
export interface DocumentPlace {
  index: number
  parting: Parting
  /** Where the text of the document at `index` begins, if that has been decided already. */
  top?: number | undefined
  /** Whether a blank line stands above it, whatever the parting. */
  blankLine?: boolean | undefined
}

/** A splice that adds a document below `previous`, with a blank line above it or none. */
function spacedAbove(splice: Edit, previous: Node, blankLine: boolean, eol: string): Edit {
  const { text, holder } = previous
  const leaf = lastLeaf(holder)
  const run = blankRun(triviaAbove(text, splice.start, endOf(previous)))
  // The first break may be the one that ends the line above.
  const closing = splice.start === lineStart(text, splice.start) ? '' : eol
  const lines = splice.text.slice(closing.length)
  const bare = lines.replace(/^[\r\n]+/, '')
  if (!blankLine)
    return { start: (!closing && run.at(-1)?.start) || splice.start, end: splice.end, text: closing + bare }
  const kept = isBlockScalar(leaf) && keepsBlanks(leaf) && text.view(endOf(leaf), splice.start).trim() === ''
  return kept || lines !== bare || (!closing && run.length > 0) ? splice : { ...splice, text: closing + eol + bare }
}

/** Plans to add a document. */
export function planAddDocument(source: Source, place: DocumentPlace, added: DocumentText, document: Wanted): Plan {
  const { stream, text } = source
  const { index, top, parting, blankLine } = place
  const previous = stream.entries[index - 1]?.value
  const next = stream.entries[index]?.value
  const start = next ? hostOf(source).documentOffset(next, top ?? topOf(next, added.opening === 'header')) : text.length
  const eol = eolFor(source, start)
  const usual = next
    ? insertAt(start, before(next, start, added, parting).join(eol))
    : atEnd(source, added, parting, eol)
  const splice = previous && blankLine !== undefined ? spacedAbove(usual, previous, blankLine, eol) : usual
  const last = next ? undefined : stream.entries.at(-1)
  const header = last && strippedHeader(lastLeaf(last))
  const plan = withNeighbours(stream, index, 0, [{ key: null, value: document }], splice)
  return header ? { ...plan, splices: [header, splice] } : plan
}

// A file that began without a marker goes on without one, unless that parts its header from the next document's:
//   # Source: a        # Source: b
//   kind: A       ->   kind: B
//   ---
//   # Source: b
//   kind: B
/** Plans to remove a document, with its marker and its comments. */
export function planRemoveDocument(document: Node): Plan {
  const { text, holder, scope } = document
  const stream = holder.parent
  const index = indexOf(holder)
  const previous = stream.entries[index - 1]?.value
  const next = stream.entries[index + 1]?.value
  let start = topOf(document)
  let end = next ? topOf(next) : text.length
  const marker = previous?.end === NO_MARK && next && (next.props ? '...' : !hasMarker(next) && '---')
  if (
    !previous &&
    next &&
    !next.props &&
    !hasMarker(document) &&
    hasContent(next) &&
    !(hasHeader(next) && start > textStart(text))
  )
    end = markerLines(next).at(-1)?.next ?? end
  if (previous && !next) {
    start = blankRun(triviaAbove(text, start, endOf(previous))).at(-1)?.start ?? start
    const leaf = lastLeaf(previous.holder)
    if (isUnterminated(text) && !(isBlockScalar(leaf) && leaf.value.endsWith('\n'))) start = lineEnd(text, start - 1)
  }
  return withNeighbours(stream, index, 1, [], { start, end, text: marker ? marker + eolFor(scope.source, start) : '' })
}
