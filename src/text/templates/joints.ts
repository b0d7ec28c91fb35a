// A trim marker takes away the line break and the indent after its action. The next line then prints wherever the
// output before it has stopped, which may be in the middle of a line:
//   b: y
//   {{- end -}}      ->   b: yc: z
//   c: z
import { type Action, depthChange, isBranch, type Language } from './lexer'

/** Where the output stands: the number of blanks on its last line, or `ASTRAY`. */
type Column = number

/** After text, or at a column that depends on the data. */
const ASTRAY: Column = -1

interface Block {
  opener: Action
  /** Where the output stood when it opened. */
  before: Column
  /** Where its branches have left it. */
  ends: Column[]
  /** One of its branches is always taken. */
  hasElse: boolean
}

function common(columns: readonly Column[]): Column {
  return columns.every((column) => column === columns[0]) ? (columns[0] as Column) : ASTRAY
}

function after(column: Column, printed: string): Column {
  const lineBreak = printed.lastIndexOf('\n')
  const rest = printed.slice(lineBreak + 1)
  const from = lineBreak < 0 ? column : 0
  return from === ASTRAY || /[^ ]/.test(rest) ? ASTRAY : from + rest.length
}

/** Follows the output through a template. `loops` has where each loop's body ends, as far as an earlier pass found. */
function follow(text: string, actions: readonly Action[], loops: Map<Action, Column>): string[] {
  const joints: string[] = []
  const blocks: Block[] = []
  let column: Column = 0
  for (let index = 0; index <= actions.length; index++) {
    const [previous, action] = [actions[index - 1], actions[index]]
    let literal = text.slice(previous?.end, action?.start)
    const lead = /^\s*/.exec(literal)?.[0] ?? ''
    const breaks = lead.split('\n').length - 1
    const own = lead.length - lead.lastIndexOf('\n') - 1
    if (previous?.trimsAfter === 'all') literal = literal.slice(lead.length)
    // Whether such an action keeps its indent is a setting of the renderer's, which the author has got right.
    const losesBreak = previous?.trimsAfter === 'line' && /^\r?\n/.test(literal) && column === ASTRAY
    if (losesBreak) literal = literal.slice(literal.indexOf('\n') + 1)
    // A line may also start with an action that prints.
    const prints = literal.trim() !== '' || (action?.role === 'output' && action.trimsBefore !== 'all')
    const comment = breaks === 0 && lead !== '' && literal.startsWith('#')
    const moved =
      previous?.trimsAfter === 'all' ? (breaks > 0 && column !== own) || comment : losesBreak && breaks === 1
    if (previous && prints && moved) joints.push(`${own} ${text.slice(previous.start, previous.end)}`)
    column = after(column, action?.trimsBefore === 'all' ? literal.trimEnd() : literal)
    if (action) column = through(action, column, blocks, loops)
  }
  return joints
}

/** Where the output stands after an action. */
function through(action: Action, column: Column, blocks: Block[], loops: Map<Action, Column>): Column {
  const { role } = action
  const block = blocks.at(-1)
  if (depthChange(role) > 0) {
    blocks.push({ opener: action, before: column, ends: [], hasElse: false })
    return common([column, loops.get(action) ?? column])
  }
  if (!block || !(role === 'close' || isBranch(role))) return role === 'output' ? ASTRAY : column
  if (block.opener.role === 'loop' && block.ends.length === 0) loops.set(block.opener, column)
  block.ends.push(column)
  block.hasElse ||= role === 'else'
  if (role !== 'close') return block.before
  blocks.pop()
  return common(block.hasElse ? block.ends : [block.before, ...block.ends])
}

/** A name for each line that may not print at its own column: that column, and the action before it. */
function looseJoints(text: string, language: Language): string[] {
  const actions = language.actions(text)
  if (actions.every(({ trimsAfter }) => trimsAfter === 'none')) return []
  const loops = new Map<Action, Column>()
  follow(text, actions, loops)
  return follow(text, actions, loops)
}

/**
 * The action after which a change of a template has put a line that may not print at its own column, if there is
 * one. A line that takes the place of another at the same column fares as well as that did.
 */
export function trimmedAway(before: string, changed: string, language: Language): string | undefined {
  const joints = looseJoints(changed, language)
  const old = new Map<string, number>()
  for (const joint of joints.length > 0 ? looseJoints(before, language) : []) old.set(joint, (old.get(joint) ?? 0) + 1)
  for (const joint of joints) {
    const count = old.get(joint) ?? 0
    if (count === 0) return joint.slice(joint.indexOf(' ') + 1)
    old.set(joint, count - 1)
  }
  return undefined
}
