// Finds the lines that a trim marker joins to another. The marker removes the line break and the indent after its
// action. The next line then prints wherever the output stopped, which may be in the middle of a line:
//   b: y
//   {{- end -}}      ->   b: yc: z
//   c: z

import { BOM } from '../buffer/view'
import { type Action, depthChange, isBranch, type Language, type Trim } from './lexer'

/** Where the output stands: the number of blanks on its last line, or `ASTRAY`. */
export type Column = number

/** After text, or at a column that depends on the data. */
export const ASTRAY: Column = -1

interface Block {
  opener: Action
  /** Where the output stood when it opened. */
  before: Column
  /** Where its branches have left it. */
  ends: Column[]
  /** One of its branches is always taken. */
  hasElse: boolean
}

/** A line that may not print at its own column. */
export interface Joint {
  /** The action before it. */
  action: string
  /** Identifies it across an edit. If the column is unknown, a line that replaces another gets the same name. */
  name: string
  /** Where its text starts, and where that prints. */
  start: number
  lands: Column
}

function common(columns: readonly Column[]): Column {
  return columns.every((column) => column === columns[0]) ? (columns[0] as Column) : ASTRAY
}

function after(column: Column, printed: string): Column {
  const lineBreak = printed.lastIndexOf('\n')
  const rest = printed.slice(lineBreak + 1).replace(BOM, '')
  const from = lineBreak < 0 ? column : 0
  return from === ASTRAY || /[^ ]/.test(rest) ? ASTRAY : from + rest.length
}

/** On which sides of an action the renderer's settings trim. */
export interface Settings {
  before: boolean
  after: boolean
}

/** Jinja as it comes, with `trim_blocks` and `lstrip_blocks`, and with `trim_blocks` alone as in Ansible. */
export const SETTINGS: Settings[] = [
  { before: false, after: false },
  { before: true, after: true },
  { before: false, after: true },
]

/** What prints of the text between two actions, and how much of its start does not. */
function trimmed(
  literal: string,
  previous: Action | undefined,
  next: Action | undefined,
  settings: Settings,
): [string, number] {
  const [after, before] = [previous?.trimsAfter, next?.trimsBefore]
  const byLine = (trim: Trim | undefined, setting: boolean): boolean =>
    trim === 'line' || (trim === 'setting' && setting)
  const start =
    after === 'all'
      ? literal.search(/\S|$/)
      : byLine(after, settings.after)
        ? (/^\r?\n/.exec(literal)?.[0].length ?? 0)
        : 0
  const lastLine = literal.lastIndexOf('\n') + 1
  const unindented =
    byLine(before, settings.before) && (lastLine > 0 || !previous) && literal.slice(lastLine).trim() === ''
  const end = before === 'all' ? literal.trimEnd().length : unindented ? lastLine : literal.length
  return [literal.slice(start, end), start]
}

/** Where the output stands when it comes to an action, and after it. */
export type Passage = readonly [before: Column, after: Column]

/** The way of the output through a text. */
export interface Course {
  joints: Joint[]
  /** One for each action. */
  passages: Passage[]
  /** Where it stands at the end; `undefined` if a block is not opened and closed within the text. */
  end: Column | undefined
}

/** What is known of a piece of a template from the whole: where the output stands at its start, and some passages. */
export interface Known {
  start: Column
  passages: ReadonlyMap<Action, Passage>
}

/** `loops` has where each loop's body ends, as far as an earlier pass found. */
function follow(
  text: string,
  actions: readonly Action[],
  settings: Settings,
  loops: Map<Action, Column>,
  fromWhole: Known | undefined,
): Course {
  const joints: Joint[] = []
  const passages: Passage[] = []
  const blocks: Block[] = []
  let column: Column = fromWhole?.start ?? 0
  let matched = true
  for (let index = 0; index <= actions.length; index++) {
    const [previous, action] = [actions[index - 1], actions[index]]
    const literal = text.slice(previous?.end, action?.start)
    const [printed, lost] = trimmed(literal, previous, action, settings)
    const lead = literal.slice(0, literal.search(/\S|$/))
    const own = lead.length - lead.lastIndexOf('\n') - 1
    // A line may also start with an action that prints.
    const prints = lead !== literal || (action?.role === 'output' && action.trimsBefore !== 'all')
    const lands = after(column, lead.slice(lost))
    const moved = lead.includes('\n') ? lands !== own : lost > 0 && literal[lost] === '#'
    if (previous && prints && moved) {
      const line = lands === ASTRAY ? '' : /.*/.exec(literal.slice(lead.length))?.[0]
      const source = text.slice(previous.start, previous.end)
      joints.push({
        action: source,
        name: `${own} ${source} ${line}`,
        start: previous.end + lead.length,
        lands,
      })
    }
    column = after(column, printed)
    if (!action) break
    const [before, known] = [column, fromWhole?.passages.get(action)]
    matched &&= known !== undefined || blocks.length > 0 || !(action.role === 'close' || isBranch(action.role))
    column = known ? known[1] : through(action, column, blocks, loops)
    passages.push([before, column])
  }
  return { joints, passages, end: matched && blocks.length === 0 ? column : undefined }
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

/** Follows the output through a template, or through a piece of one. */
export function courseOf(text: string, actions: readonly Action[], settings: Settings, fromWhole?: Known): Course {
  const loops = new Map<Action, Column>()
  if (actions.some(({ role }) => role === 'loop')) follow(text, actions, settings, loops, fromWhole)
  const course = follow(text, actions, settings, loops, fromWhole)
  return { ...course, joints: [...pulledUp(text, actions), ...course.joints] }
}

// A trim marker at the start of an action joins its line to the line above. That line must then not change:
//   name: app
//   {{- if .dev }}-dev{{ end }}
function pulledUp(text: string, actions: readonly Action[]): Joint[] {
  return actions.flatMap(({ start, end, trimsBefore }, index): Joint[] => {
    const above = text.slice(actions[index - 1]?.end, start)
    const goesOn = /^[ \t]*[^\s#]/.test(text.slice(end, actions[index + 1]?.start))
    if (trimsBefore !== 'all' || !goesOn || !above.slice(above.trimEnd().length).includes('\n')) return []
    const stop = start - above.length + above.trimEnd().length
    const action = text.slice(start, end)
    return [{ action, name: text.slice(text.lastIndexOf('\n', stop - 1) + 1, stop) + action, start, lands: ASTRAY }]
  })
}

/** For each line that a trim marker moves to another column: where its text starts, and that column. */
export function shiftedLines(text: string, language: Language | undefined): Map<number, number> {
  const { joints } = courseOf(text, language?.actions(text) ?? [], SETTINGS[0] as Settings)
  return new Map(joints.filter(({ lands }) => lands !== ASTRAY).map(({ start, lands }) => [start, lands]))
}
