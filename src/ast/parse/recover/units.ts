// Parts the lines of a collection that does not parse into its likely entries, by their indent and their look alone.
import { afterDash, type Head } from '../../../text/buffer/line-heads'
import { ACTION } from '../../../text/buffer/view'

/** A line with the lines that belong to it: an entry, if all is well. */
export type Unit = [Head, ...Head[]]

/** The kind and the column of a block collection. */
export interface Frame {
  kind: 'mapping' | 'sequence'
  column: number
}

// A value that ends on its line. One with a colon in it more likely holds the key of the lines below.
const CLOSED = /^(?:".*"|'.*'|\[.*\]|\{.*\}|(?!.*:(?:\s|$))[^"'[{|>].*)(?:[ \t]+#.*)?$/
const WORD = /^\S+(?:\s+[#&!|>].*)?$|^["'[{|>]/

/** The kind of collection that a line starts an entry of; `undefined` if it starts none. */
export function kindOf({ kind }: Head): Frame['kind'] | undefined {
  return kind === 'other' ? undefined : kind === 'dash' ? 'sequence' : 'mapping'
}

/** `-name: x` is a key, but more likely an item that lacks its space. */
function lacksSpace(view: string, head: Head): boolean {
  return head.kind !== 'dash' && view[head.start] === '-'
}

/** Whether a key's value starts with an action, which may leave it to the lines below: `ports: {{ if .none }}[]{{ end }}`. */
export function isChosen(view: string, { kind, value, end }: Head): boolean {
  return kind === 'key' && value < end && view[value] === ACTION && !/[|>][-+\d]*$/.test(view.slice(value, end))
}

/** A test for the lines that go on from `head`, in a collection whose first line is `first`. */
function continues(view: string, head: Head, first: Head): (line: Head) => boolean {
  const text = view.slice(head.value, head.end)
  // A line without a colon is a key that is being typed, or else prose.
  const open =
    lacksSpace(view, head) || isChosen(view, head) || (head.kind === 'other' ? WORD.test(text) : !CLOSED.test(text))
  const takesList =
    first.kind !== 'dash' &&
    !lacksSpace(view, head) &&
    (head.kind === 'other' ? open : /^$|:$/.test(text) || isChosen(view, head))
  const inner = afterDash(view, head)
  let listed = false
  return (line) => {
    const item = (takesList || head.kind === 'explicit') && view[line.start] === '-'
    listed ||= item && line.column === head.column
    if (line.column < head.column) return false
    if (line.column === head.column) {
      const closer =
        open &&
        (head.kind === 'dash' ? /^[[{]/.test(text) : text !== '' || listed) &&
        ']}'.includes(view[line.start] as string)
      return item || closer || (view[head.start] === '?' && view[line.start] === ':')
    }
    // A line that is indented too little does not become the parent of its siblings.
    if (line.column <= first.column) return item
    if (head.kind === 'dash') return !(inner?.kind === 'key' && line.kind === 'dash' && line.column < inner.column)
    return open || head.kind === 'explicit' || line.kind !== 'key'
  }
}

/** The units of some lines, in order. In a template, a shallower line is no slip: an action prints the parent of the deeper ones. */
export function unitsOf(view: string, lines: readonly Head[], templated: boolean): Unit[] {
  const units: Unit[] = []
  let [earlier, belongs] = [(_: Head): boolean => false, (_: Head): boolean => false]
  let first = lines[0] as Head
  for (const line of lines) {
    const last = units.at(-1)
    if (belongs(line)) last?.push(line)
    else if (last && last[0].column < first.column && line.kind === 'dash' && earlier(line)) {
      // A list at its key's column goes on after an item that is indented too little.
      for (const each of [...(units.pop() as Unit), line]) units.at(-1)?.push(each)
      belongs = earlier
    } else {
      // A second unit at a shallower column shows that the first was the odd one.
      if (first.kind === 'other' || (line.column < first.column && (templated || last?.[0].column === line.column)))
        first = line
      units.push([line])
      earlier = belongs
      belongs = continues(view, line, first)
    }
  }
  return units
}

interface Vote extends Frame {
  units: number
  lines: number
}

/** The collections that the units could form, the shallowest first. */
function votesOf(view: string, units: readonly Unit[]): Vote[] {
  const votes = new Map<string, Vote>()
  for (const unit of units) {
    const [head] = unit
    const kind = kindOf(head)
    if (!kind) continue
    const name = `${kind} ${head.column}`
    const vote = votes.get(name) ?? { kind, column: head.column, units: 0, lines: 0 }
    votes.set(name, vote)
    if (lacksSpace(view, head)) continue
    // Nobody starts a nested collection with a dash by mistake.
    const deliberate =
      unit === units[0] && kind === 'sequence' && head.column > 0 && units[1]?.[0].column === head.column
    vote.units += deliberate ? 2 : 1
    vote.lines += unit.length
  }
  return [...votes.values()].sort((first, second) => first.column - second.column)
}

/**
 * The collection that the units most likely form: the shallowest with two of them, or else the one with most lines.
 * `column` is its column, if that is known.
 */
export function frameOf(view: string, units: readonly Unit[], templated: boolean, column?: number): Frame | undefined {
  const all = votesOf(view, units)
  const shallowest = all[0]?.column
  const typing = units.some(([head]) => head.kind === 'other' && head.column === shallowest)
  const known = column ?? (templated || typing || shallowest === 0 ? shallowest : undefined)
  const votes = all.filter((vote) => known === undefined || vote.column === known)
  const most = votes.reduce((lines, vote) => Math.max(lines, vote.lines), 0)
  // At the margin of a template, the parts that it defines stand beside what it prints.
  const bySize = templated && known === 0
  return votes.find((vote) => vote.lines === most || (vote.units > 1 && !bySize))
}
