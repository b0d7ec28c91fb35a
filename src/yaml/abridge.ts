// Parsing the whole output again would cost as much as the first parse. So the check leaves out runs of entries that
// are unchanged both in the Document and in the text. The last entry of each run stays, to show that the run is still
// read in the right place:
//   a: 1          c: 3
//   b: 2     ->   d: new
//   c: 3
//   d: new
import type { EntryState, NodeState } from '../codec/draft/foreign/state'
import type { Edit } from '../text/buffer/buffer'
import { partitionPoint } from '../text/buffer/search'
import { type Original, pastOf } from './original'

class Abridger {
  readonly cuts: Edit[] = []

  constructor(
    private readonly original: Original,
    private readonly edits: readonly Edit[],
  ) {}

  value(state: NodeState): NodeState {
    const { entries, style } = state
    if (style !== 'block') return state
    const kept: EntryState[] = []
    for (let first = 0; first < entries.length; ) {
      const start = this.lineOf(entries[first] as EntryState)
      const limit = start < 0 ? -1 : this.nextEdit(start)
      let last = first
      for (let at = first + 1; at < entries.length && this.follows(entries[at - 1], entries[at]); at++) {
        const line = this.lineOf(entries[at] as EntryState)
        if (line >= limit) break
        if (line >= 0) last = at
      }
      const entry = entries[last] as EntryState
      if (last > first) this.cuts.push({ start, end: this.lineOf(entry), text: '' })
      // The comment above the run is now above its last entry.
      const { commentBefore } = entries[first]?.key ?? (entries[first] as EntryState).value
      const value = this.value(entry.value)
      kept.push(
        entry.key
          ? { ...entry, key: { ...entry.key, commentBefore }, value }
          : { ...entry, value: { ...value, commentBefore } },
      )
      first = last + 1
    }
    return { ...state, entries: kept }
  }

  /** Whether an entry is unchanged, and stood right above the next when it was parsed. */
  private follows(entry: EntryState | undefined, next: EntryState | undefined): boolean {
    const [one, other] = [entry, next].map((each) => pastOf((each?.key ?? each?.value)?.node))
    return one !== undefined && one.entry === entry && other?.parent === one.parent && other?.index === one.index + 1
  }

  /** The start of an entry's first line in the source; -1 if it is not from there, or shares the line with a parent. */
  private lineOf({ key, value }: EntryState): number {
    const { start, node } = key ?? value
    const { text } = this.original.stream
    if (start < 0 || pastOf(node)?.original !== this.original) return -1
    const line = start && text.lastIndexOf('\n', start - 1) + 1
    return (key ? /^ *$/ : /^ *- +$/).test(text.slice(line, start)) ? line : -1
  }

  /** The start of the first edit that ends after an offset. */
  private nextEdit(offset: number): number {
    return this.edits[partitionPoint(this.edits, ({ end }) => end <= offset)]?.start ?? Infinity
  }
}

/** A Document's contents and its edited source, with most of the unchanged entries left out of both. */
export function abridged(
  root: EntryState,
  original: Original,
  edits: readonly Edit[],
): { root: EntryState; text: string } {
  const abridger = new Abridger(original, edits)
  const value = abridger.value(root.value)
  const { stream, start, end } = original
  let [text, at] = ['', start]
  for (const edit of [...edits, ...abridger.cuts].sort(
    (first, second) => first.start - second.start || first.end - second.end,
  )) {
    text += stream.text.slice(at, edit.start) + edit.text
    at = edit.end
  }
  return { root: { ...root, value }, text: text + stream.text.slice(at, end) }
}
