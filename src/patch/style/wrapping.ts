// Text that is folded or wrapped over several lines. A soft break is a space of the value that is a line break in the source.
import { diffArrays } from 'diff/lib/diff/array.js'
import { isBlockScalar, type Node } from '../../ast/tree/node'
import { blockColumn, bodyStart, endOf } from '../../ast/tree/spans'
import { valueStarts } from '../../ast/tree/value-range'
import type { Draft } from '../../codec/draft/draft'
import { blockScalar, NOTHING_BELOW } from '../../codec/encode/block-scalar'
import type { Layout } from '../../codec/encode/layout'
import { inlineScalar } from '../../codec/encode/scalar'
import type { Edit, Range } from '../../text/buffer/buffer'
import { columnAt } from '../../text/buffer/lines'
import { spaces, withLf } from '../../text/buffer/view'
import { editedInPlace, SOFT_BREAK } from './in-place'

/** How a scalar is wrapped. */
export interface Wrap {
  style: Node['style']
  /** The column that no line passes, if it can help it. */
  width: number
  /** How far right of its collection the further lines start. */
  hang: number
  /** Whether each line is as full as the width allows. If not, the breaks are there for their meaning, and tell no width. */
  filled: boolean
}

// A line counts as full if the next word would bring it this near to the width.
const SLACK = 3
// Past this many changed words, a text is another text, and its old line breaks mean nothing.
const MOST_WORDS = 400

/** Two lines with a soft break between them. */
type LinePair = readonly [above: string, below: string]

function isMost(count: number, pairs: readonly LinePair[]): boolean {
  return 3 * count > 2 * pairs.length
}

/** Whether lines that look full are so by chance, as each holds one flag, setting, condition, sentence or word. */
function isBrokenForMeaning(pairs: readonly LinePair[]): boolean {
  const most = (above: RegExp, below: RegExp): boolean =>
    isMost(pairs.filter((pair) => above.test(pair[0].trim()) || below.test(pair[1].trim())).length, pairs)
  if (most(/ (?:&&|\|\|?)$/, /^(?:--?[a-z]|&& |\|\|? |\w+=)/i)) return true
  if (pairs.every(([above, below]) => /[.!?]$/.test(above) && /^\s*\p{Lu}/u.test(below))) return true
  // Prose breaks at one of these places by chance, and seldom at several.
  return pairs.length > 1 && most(/^\S+$|(?:[.;]| and| or)$/, /^(?:and|or) /)
}

/** How a scalar is wrapped; `undefined` if it has no soft break. */
export function wrapOf(node: Node): Wrap | undefined {
  if (node.kind !== 'scalar' || node.style === 'literal' || !node.value.includes(' ')) return undefined
  const source = withLf(node.text.view(bodyStart(node), endOf(node)))
  if (!source.includes('\n')) return undefined
  const block = isBlockScalar(node)
  const lines = (spaces(columnAt(node.text, bodyStart(node))) + source)
    .split('\n')
    .slice(Number(block))
    .map((line) => line.trimEnd())
  const indentOf = (line: string): number => line.search(/\S|$/)
  const folds = (line: string | undefined): line is string =>
    Boolean(line) && (!block || indentOf(line as string) === node.column)
  const pairs = lines.flatMap((line, at) =>
    folds(line) && folds(lines[at + 1]) ? [[line, lines[at + 1] as string] as const] : [],
  )
  if (!pairs[0]) return undefined
  const wrappable = lines.filter((line) => folds(line) && line.trim().includes(' '))
  const longest = (wrappable.length > 0 ? wrappable : lines).reduce((most, { length }) => Math.max(most, length), 0)
  const full = pairs.filter(([line, next]) => line.length + 1 + next.trim().search(/ |$/) > longest - SLACK)
  const filled = isMost(full.length, pairs) && !isBrokenForMeaning(pairs)
  const hang = indentOf(pairs[0][1]) - Math.max(0, blockColumn(node))
  return {
    style: node.style,
    width: filled ? longest : Infinity,
    hang: Math.max(1, hang),
    filled,
  }
}

/** `text`, which starts at `column`, with `SOFT_BREAK` for the spaces at which its lines would pass the width. They go on at `margin`. */
function filledTo(text: string, column: number, margin: number, width: number): string {
  let used = column
  return text.replace(
    new RegExp(`(\\n|${SOFT_BREAK}|(?<=\\S) (?=\\S))?((?:(?!(?<=\\S) \\S)[^\\n${SOFT_BREAK}])*)`, 'g'),
    (_, gap: string = '', word: string) => {
      const wraps = gap === ' ' && used + 1 + word.length > width
      used = (wraps || (gap !== ' ' && gap !== '') ? margin : used + gap.length) + word.length
      return (wraps ? SOFT_BREAK : gap) + word
    },
  )
}

/** A string written anew and wrapped, for the collection at `column`. On its first line it would start at `start`. */
export function wrapped(
  draft: Draft,
  { style, width, hang }: Wrap,
  column: number,
  start: number,
  layout: Layout,
): Draft {
  const margin = Math.max(0, column) + hang
  const broken = (line: string, from: number): string =>
    filledTo(line, from, margin, width).replaceAll(SOFT_BREAK, `\n${spaces(margin)}`)
  if (String(draft.data).includes(SOFT_BREAK)) return draft
  if (style === 'folded') {
    const text = blockScalar({ ...draft, style }, column, () => margin, NOTHING_BELOW, layout)
    const lines = text?.replace(new RegExp(`(?<=\\n {${margin}})\\S.*`, 'g'), (line) => broken(line, margin))
    return lines ? { ...draft, style, spelling: { text: lines, column, body: margin } } : draft
  }
  if (String(draft.data).includes('\n') && draft.style !== 'double') return draft
  const text = inlineScalar(draft, { flow: false, key: false, column }, layout)
  const written = text[0] === '"' ? 'double' : text[0] === "'" ? 'single' : 'plain'
  return { ...draft, style: written, spelling: { text: broken(text, start), column } }
}

interface Word extends Range {
  text: string
}

function wordsOf(text: string): Word[] {
  return Array.from(text.matchAll(/[^ \n]+/g), ({ 0: word, index }) => ({
    start: index,
    end: index + word.length,
    text: word,
  }))
}

/** For each old word that stays, the new word that it is. */
function keptWords(old: readonly Word[], fresh: readonly Word[]): Map<Word, Word> {
  const texts = (words: readonly Word[]): string[] => words.map(({ text }) => text)
  const kept = new Map<Word, Word>()
  let [from, to] = [0, 0]
  for (const { added, removed, count } of diffArrays(texts(old), texts(fresh), { maxEditLength: MOST_WORDS }) ?? []) {
    if (!added && !removed) for (let at = 0; at < count; at++) kept.set(old[from + at] as Word, fresh[to + at] as Word)
    if (!added) from += count
    if (!removed) to += count
  }
  return kept
}

/** A new text in the lines of the wrapped scalar that it replaces: unchanged lines stay, and the rest is wrapped to its width. */
export function rewrapped(node: Node, data: string, wrap: Wrap): Draft | undefined {
  const { value, text } = node
  if (data.includes(SOFT_BREAK)) return undefined
  const starts = valueStarts(node)
  const base = bodyStart(node)
  const words = wordsOf(value)
  const kept = keptWords(words, wordsOf(data))
  const lines: Word[][] = []
  words.forEach((word, at) => {
    const gap =
      at === 0
        ? '\n'
        : text.view(base + (starts[(words[at - 1] as Word).end] as number), base + (starts[word.start] as number))
    if (gap.includes('\n')) lines.push([word])
    else lines.at(-1)?.push(word)
  })

  // The lines that stay, as ranges of the old value and of the new one, between two empty ones for the ends.
  const stay: [old: Range, fresh: Range][] = [
    [
      { start: 0, end: 0 },
      { start: 0, end: 0 },
    ],
  ]
  const breaks = new Set<number>()
  for (const [at, line] of lines.entries()) {
    const [first, last] = [line[0] as Word, line.at(-1) as Word]
    const [from, to] = [kept.get(first), kept.get(last)]
    if (from && at > 0) breaks.add(from.start - 1)
    else if (at > 0 && kept.has(lines[at - 1]?.at(-1) as Word))
      breaks.add(kept.get(lines[at - 1]?.at(-1) as Word)?.end as number)
    if (from && to && data.slice(from.start, to.end) === value.slice(first.start, last.end))
      stay.push([
        { start: first.start, end: last.end },
        { start: from.start, end: to.end },
      ])
  }
  if (stay.length === 1 && 2 * kept.size <= words.length) return undefined
  const ending = Number(value.endsWith('\n') && data.endsWith('\n'))
  stay.push([
    { start: value.length - ending, end: value.length - ending },
    { start: data.length - ending, end: data.length - ending },
  ])

  const margin = Math.max(0, blockColumn(node)) + wrap.hang
  const edits = stay.slice(1).flatMap(([oldBelow, below], at): Edit[] => {
    const [oldAbove, above] = stay[at] as [Range, Range]
    const fresh = data.slice(above.end, below.start)
    const old = value.slice(oldAbove.end, oldBelow.start)
    if (fresh === old) return []
    const column = at === 0 && isBlockScalar(node) ? margin : columnAt(text, base + (starts[oldAbove.end] as number))
    // In filled text, words added at the end of a paragraph continue its last line.
    const goesOn = wrap.filled && !old.startsWith(' ')
    const marked = (keepsBreaks: boolean): string =>
      fresh.replace(/ /g, (space, index: number) => {
        const offset = above.end + index
        const edge = (index === 0 && at > 0 && !goesOn) || (index === fresh.length - 1 && below.end > below.start)
        const lone = /\S \S/.test(data.slice(offset - 1, offset + 2))
        return lone && (edge || (keepsBreaks && breaks.has(offset))) ? SOFT_BREAK : space
      })
    const fill = (each: string): string => filledTo(`x${each}`, column - 1, margin, wrap.width).slice(1)
    // Filled text is wrapped again only where its old line breaks no longer fit.
    const same = marked(true)
    const stillFits = fill(same) === same && 2 * wordsOf(fresh).length > wordsOf(old).length
    return [{ start: oldAbove.end, end: oldBelow.start, text: fill(wrap.filled && !stillFits ? marked(false) : same) }]
  })
  const edited = editedInPlace(node, edits, data, margin)
  return edited && { ...edited, tag: '', anchor: '' }
}
