import { hasContent, hasHeader, hasMarker, topOf } from '../../ast/comments/documents'
import { isBlockScalar, type Node, rootOf, type Source } from '../../ast/tree/node'
import { endOf, indexOf, lastLeaf, startOf } from '../../ast/tree/spans'
import { eolFor } from '../../ast/tree/whole-text'
import { type Edit, NO_MARK } from '../../text/buffer'
import { type Line, lineAt, lineEnd, lineStart, textStart, triviaAbove, triviaBelow } from '../../text/lines'
import { insertAt, type Plan, unchanged, type Wanted, type WantedEntry } from '../engine/plan'
import { keepsBlanks, strippedHeader } from './below'
import { blankRun } from './blank-lines'

/** A document on its way to another place. */
export interface DocumentText {
  /** Its lines, without the last break. A marker that has its line to itself is left out, with the blank lines around. */
  text: string
  /** What it starts with. Only `'value'` and `'header'` can open a file without a marker. */
  opening: 'value' | 'header' | 'nothing' | 'marker' | 'directives'
  /** What it ends with, where that matters: `...`, a block scalar that needs a line break, or one that keeps blank lines too. */
  ending?: 'marker' | 'break' | 'blanks' | undefined
}

/** How many blank lines stand above and below the marker between two documents. */
export interface Parting {
  above: number
  below: number
}

/** The line of a document's marker and the blank ones below it, if the marker stands alone. */
function markerLines(document: Node): Line[] {
  const { text } = document
  const line = lineAt(text, startOf(document))
  const alone = hasMarker(document) && text.view(line.start, line.end).trim() === '---'
  return alone ? [line, ...blankRun(triviaBelow(text, line.end))] : []
}

/** How the document at `index` is parted from the one before it. The first is parted as the second is. */
export function partingAt({ stream, text }: Source, index: number): Parting {
  const at = Math.max(1, Math.min(index, stream.entries.length - 1))
  const [previous, document] = stream.entries.slice(at - 1, at + 1).map(({ value }) => value)
  if (!previous || !document) return { above: 0, below: 0 }
  const above = blankRun(triviaAbove(text, startOf(document), endOf(previous))).length
  return { above, below: hasContent(document) ? Math.max(0, markerLines(document).length - 1) : 0 }
}

/** The text of a document from `top` on. */
export function textOf(document: Node, top = topOf(document)): DocumentText {
  const { text, holder } = document
  const next = holder.parent.entries[indexOf(holder) + 1]?.value
  const marker = top < lineStart(text, startOf(document)) ? [] : markerLines(document)
  const limit = next ? topOf(next) : text.length
  const start = marker.at(-1)?.next ?? top
  const content = lineEnd(text, endOf(document))
  const rest = text.slice(content, limit).trimEnd().length
  const end = lineEnd(text, content + rest)
  const leaf = lastLeaf(holder)
  const header = strippedHeader(leaf)
  const scalar =
    isBlockScalar(leaf) && rest === 0 && (keepsBlanks(leaf) ? 'blanks' : leaf.value.endsWith('\n') && 'break')
  const plain = !hasContent(document)
    ? 'nothing'
    : hasHeader(document) && start < startOf(rootOf(document))
      ? 'header'
      : 'value'
  return {
    text: header
      ? text.slice(start, header.start) + header.text + text.slice(header.end, end)
      : text.slice(start, Math.max(start, end)),
    opening: document.props ? 'directives' : hasMarker(document) && marker.length === 0 ? 'marker' : plain,
    ending: document.end !== NO_MARK ? 'marker' : scalar || undefined,
  }
}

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
  if (added.opening === 'directives') return previous?.end === NO_MARK ? ['...', ...body] : body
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
  const closing = next.props && added.ending !== 'marker' ? ['...'] : []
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
  if (last?.kind === 'blank') return insertAt(last.start, lines + eol)
  return insertAt(text.length, eol + lines + (added.ending === 'break' || added.ending === 'blanks' ? eol : ''))
}

/** Whether a text has a last line without a break. */
export function isUnterminated(text: Source['text']): boolean {
  return text.length > textStart(text) && text.char(text.length - 1) !== '\n'
}

/** Plans to add a document at `index`. `top` is where the text of the one that is there begins. */
export function planAddDocument(
  source: Source,
  { index, top, parting }: { index: number; top?: number | undefined; parting: Parting },
  added: DocumentText,
  document: Wanted,
): Plan {
  const { stream, text } = source
  const next = stream.entries[index]?.value
  const start = next ? (top ?? topOf(next, added.opening === 'header')) : text.length
  const eol = eolFor(source, start)
  const splice = next
    ? insertAt(start, before(next, start, added, parting).join(eol))
    : atEnd(source, added, parting, eol)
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
  if (!previous && next && !hasMarker(document) && hasContent(next) && !(hasHeader(next) && start > textStart(text)))
    end = markerLines(next).at(-1)?.next ?? end
  if (previous && !next) {
    start = blankRun(triviaAbove(text, start, endOf(previous))).at(-1)?.start ?? start
    const leaf = lastLeaf(previous.holder)
    if (isUnterminated(text) && !(isBlockScalar(leaf) && leaf.value.endsWith('\n'))) start = lineEnd(text, start - 1)
  }
  return withNeighbours(stream, index, 1, [], { start, end, text: marker ? marker + eolFor(scope.source, start) : '' })
}
