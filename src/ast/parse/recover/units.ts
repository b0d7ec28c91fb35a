// Parts the lines of a collection that does not parse into its likely entries, by their indent and their look alone.
import { afterDash, type Head } from '../../../text/line-heads'

/** A line with the lines that belong to it: an entry, if all is well. */
export type Unit = [Head, ...Head[]]

/** The kind and the column of a block collection. */
export interface Frame {
  kind: 'mapping' | 'sequence'
  column: number
}

const CLOSED = /^(?:".*"|'.*'|\[.*\]|\{.*\}|[^"'[{|>].*)(?:[ \t]+#.*)?$/

/** The kind of collection that a line starts an entry of; `undefined` if it starts none. */
export function kindOf({ kind }: Head): Frame['kind'] | undefined {
  return kind === 'other' ? undefined : kind === 'dash' ? 'sequence' : 'mapping'
}

/** A test for the lines that go on from `head`, in a collection whose first line is `first`. */
function continues(view: string, head: Head, first: Head): (line: Head) => boolean {
  const text = view.slice(head.value, head.end)
  // A line without a colon is a key that is being typed, or it is prose.
  const open = head.kind === 'other' ? /^\S+(?:\s+[#&!|>].*)?$|^["'[{|>]/.test(text) : text === '' || !CLOSED.test(text)
  const takesList = head.kind === 'key' ? text === '' : head.kind === 'other' && open && first.kind !== 'dash'
  const inner = afterDash(view, head)
  return (line) => {
    if (
      line.column < head.column ||
      (head.column < first.column && line.column <= first.column && line.column > head.column)
    )
      return false
    if (line.column === head.column)
      return (
        (takesList && line.kind === 'dash') ||
        (view[head.start] === '?' && view[line.start] === ':') ||
        (head.kind !== 'dash' && open && text !== '' && ']}'.includes(view[line.start] as string))
      )
    if (head.kind === 'dash') return !(inner?.kind === 'key' && line.kind === 'dash' && line.column < inner.column)
    return open || head.kind === 'explicit' || line.kind !== 'key'
  }
}

/** The units of some lines, in order. */
export function unitsOf(view: string, lines: readonly Head[]): Unit[] {
  const units: Unit[] = []
  let belongs = (_: Head): boolean => false
  let first = lines[0] as Head
  for (const line of lines) {
    if (belongs(line)) units.at(-1)?.push(line)
    else {
      // A second unit at a shallower column shows that the first was the odd one.
      if (line.column < first.column && units.at(-1)?.[0].column === line.column) first = line
      if (first.kind === 'other') first = line
      units.push([line])
      belongs = continues(view, line, first)
    }
  }
  return units
}

/** The collection that the units most likely form: the shallowest with two of them, or else the one with most lines. */
export function frameOf(view: string, units: readonly Unit[], column?: number): Frame | undefined {
  const votes = new Map<string, Frame & { units: number; lines: number }>()
  const unkeyed = new Set(units.filter(([head]) => head.kind === 'other').map(([head]) => head.column))
  for (const unit of units) {
    const [head] = unit
    const kind = kindOf(head)
    if (!kind || (column !== undefined && head.column !== column)) continue
    const name = `${kind} ${head.column}`
    const vote = votes.get(name) ?? { kind, column: head.column, units: 0, lines: 0 }
    votes.set(name, vote)
    // `-name: x` is a key, but more likely an item that lacks its space.
    if (kind === 'mapping' && view[head.start] === '-') continue
    vote.units++
    vote.lines += unit.length
  }
  const frames = [...votes.values()].sort((first, second) => first.column - second.column)
  const most = frames.reduce((lines, frame) => Math.max(lines, frame.lines), 0)
  const shallowest = frames[0]?.column ?? 0
  const likely = (frame: (typeof frames)[number]): boolean => frame.units > 1 || frame.lines === most
  const sure = shallowest === 0 || unkeyed.has(shallowest)
  return frames.find((frame) => likely(frame) && (!sure || frame.column === shallowest)) ?? frames[0]
}
