// Whether an edit would put a line where a trim marker keeps it from printing at its own column.
// The output is followed through the whole template once. An edit that leaves it where it was at each old statement
// can then be judged by its own lines.

import type { Edit, Mark, Range, TextBuffer } from '../buffer/buffer'
import { applyEdits } from '../buffer/edits'
import { headsIn, outsideBlockScalars } from '../buffer/line-heads'
import { lineEnd, lineStart, skipBlanks, textStart } from '../buffer/lines'
import { withoutBareCr } from '../buffer/view'
import { languageAt, unmatchedBetween } from './blocks'
import { ASTRAY, type Course, courseOf, type Joint, type Passage, SETTINGS, type Settings } from './joints'
import type { Action, Language } from './lexer'
import { hasAction, languageIn } from './mask'

/** The way of the output through a whole template. */
interface Survey {
  /** For each setting of the renderer's that counts, the passage of each statement, by the mark of its start. */
  passages: Map<Settings, Map<Mark, Passage>>
  /** The starts of the lines that a trim marker moves to another column. */
  shifted: Set<Mark>
}

/** What a trim marker does to an edit. */
export interface Trimming {
  /** The action that would take away a line break which the edit needs, if one would. */
  action: string | undefined
  /** Whether the output would stand elsewhere at some statement. If so, call `forgetCourse` when it is made or undone. */
  reachesFar: boolean
}

const surveys = new WeakMap<TextBuffer, Survey>()

/**
 * Whether statements start lines only inside block scalars. That is so in a playbook, which is read as YAML before it
 * is rendered.
 */
function hasStatementsInScalars(text: string, actions: readonly Action[]): boolean {
  const statements = new Set(actions.filter(({ trimsAfter }) => trimsAfter === 'setting').map(({ start }) => start))
  const lines = headsIn(text)
  const outside = outsideBlockScalars(text, lines)
  return lines.some(({ start }) => statements.has(start)) && !outside.some(({ start }) => statements.has(start))
}

// A setting that breaks the lines after more than this share of the statements is not the one that the file is made for.
const MOST_BROKEN = 1 / 4

/** The course of a text under each setting that it may be rendered with. Without `settable`, settings play no part. */
function coursesOf(text: string, actions: readonly Action[], settable: boolean): [Settings, Course][] {
  const courses = (settable ? SETTINGS : SETTINGS.slice(0, 1)).map((each): [Settings, Course] => [
    each,
    courseOf(text, actions, each),
  ])
  const statements = actions.filter(({ trimsAfter }) => trimsAfter === 'setting').length
  const most = (courses[0] as [Settings, Course])[1].joints.length + statements * MOST_BROKEN
  return courses.filter(([, { joints }]) => joints.length <= most)
}

function surveyOf(text: TextBuffer, language: Language): Survey {
  let survey = surveys.get(text)
  if (survey) return survey
  const whole = withoutBareCr(text.slice(0, text.length))
  const actions = language.actions(whole)
  const courses = coursesOf(whole, actions, !hasStatementsInScalars(whole, actions))
  const byMark = ({ passages }: Course): Map<Mark, Passage> =>
    new Map(
      actions.flatMap(({ start, role }, at) =>
        role === 'output' ? [] : [[text.markBefore(start), passages[at] as Passage]],
      ),
    )
  const shifted = courses[0]?.[1].joints.filter(({ lands }) => lands !== ASTRAY) ?? []
  survey = {
    passages: new Map(courses.map(([settings, course]) => [settings, byMark(course)])),
    shifted: new Set(shifted.map(({ start }) => text.markBefore(start))),
  }
  surveys.set(text, survey)
  return survey
}

/** Has the output followed anew when it is next asked for. */
export function forgetCourse(text: TextBuffer): void {
  surveys.delete(text)
}

/** The marks at the first characters of the lines that a trim marker moves to another column. */
export function shiftedMarks(text: TextBuffer): ReadonlySet<Mark> {
  const language = languageIn(text)
  return language ? surveyOf(text, language).shifted : new Set()
}

function firstNew(old: readonly Joint[], joints: readonly Joint[]): string | undefined {
  const counts = new Map<string, number>()
  for (const { name } of old) counts.set(name, (counts.get(name) ?? 0) + 1)
  return joints.find(({ name }) => (counts.set(name, (counts.get(name) ?? 0) - 1).get(name) as number) < 0)?.action
}

function inWhole(text: TextBuffer, splices: readonly Edit[], language: Language): Trimming {
  const whole = withoutBareCr(text.slice(0, text.length))
  const changed = applyEdits(whole, splices)
  const actions = language.actions(changed)
  const found = coursesOf(whole, language.actions(whole), !hasStatementsInScalars(changed, actions)).map(
    ([settings, old]) => firstNew(old.joints, courseOf(changed, actions, settings).joints),
  )
  return { action: found.find((action) => action !== undefined), reachesFar: true }
}

/** A range, widened over the white space on both sides to the next characters. */
function withNeighbours(text: TextBuffer, range: Range): Range {
  let [start, end] = [range.start - 1, range.end]
  while (/\s/.test(text.char(start))) start--
  while (/\s/.test(text.char(end))) end++
  return { start: Math.max(0, start), end: Math.min(text.length, end + 1) }
}

/** Follows the output through some edited lines; `undefined` if it now reaches an old statement at another column. */
function courseWithin(
  text: TextBuffer,
  lines: Range,
  splices: readonly Edit[],
  [settings, known]: [Settings, Map<Mark, Passage>],
): Course | undefined {
  const local = splices.map((each) => ({ ...each, start: each.start - lines.start, end: each.end - lines.start }))
  const changed = applyEdits(withoutBareCr(text.slice(lines.start, lines.end)), local)
  const actions = (languageAt(text, lines.start) as Language).actions(changed)
  const passages = new Map<Action, Passage>()
  let [next, growth] = [0, 0]
  for (const action of actions) {
    for (let splice = local[next]; splice && splice.start + growth + splice.text.length <= action.start; ) {
      growth += splice.text.length - (splice.end - splice.start)
      splice = local[++next]
    }
    const written = (local[next]?.start ?? Infinity) + growth <= action.start
    const passage = written ? undefined : known.get(text.markBefore(lines.start + action.start - growth))
    if (passage) passages.set(action, passage)
  }
  // The output's column at the start matters only if a statement comes before any text.
  const [first] = actions
  const start = lines.start === 0 ? 0 : ((first?.start === 0 ? passages.get(first)?.[0] : undefined) ?? ASTRAY)
  const course = courseOf(changed, actions, settings, { start, passages })
  const moved = actions.some(
    (action, at) => passages.has(action) && passages.get(action)?.[0] !== course.passages[at]?.[0],
  )
  return moved || course.end === undefined ? undefined : course
}

/** What the lines around some splices tell; `undefined` if the splices change the output beyond them. */
function nearby(text: TextBuffer, splices: readonly Edit[], language: Language): Trimming | undefined {
  const { start, end } = withNeighbours(text, { start: (splices[0] as Edit).start, end: (splices.at(-1) as Edit).end })
  const top = lineStart(text, start)
  const lines = {
    start: top <= textStart(text) ? 0 : skipBlanks(text, top),
    end: end < text.length ? lineEnd(text, end) : end,
  }
  if (splices.some((splice) => unmatchedBetween(text, splice))) return undefined
  for (const known of surveyOf(text, language).passages) {
    const [old, fresh] = [courseWithin(text, lines, [], known), courseWithin(text, lines, splices, known)]
    if (!old || !fresh || (old.end !== fresh.end && lines.end < text.length)) return undefined
    const action = firstNew(old.joints, fresh.joints)
    // New statements can change which settings count.
    if (action)
      return splices.some((each) => language.actions(each.text).length > 0) ? undefined : { action, reachesFar: false }
  }
  return { action: undefined, reachesFar: false }
}

/** What the trim markers of a template do to some sorted splices. */
export function trimmingOf(text: TextBuffer, splices: readonly Edit[]): Trimming {
  const language = languageIn(text) as Language
  const bordersOnAction = (splice: Edit): boolean => {
    const { start, end } = withNeighbours(text, splice)
    return hasAction(text.view(start, end)) || language.actions(splice.text).length > 0
  }
  if (!splices.some(bordersOnAction)) return { action: undefined, reachesFar: false }
  const trimming = nearby(text, splices, language) ?? inWhole(text, splices, language)
  // An edit within a line prints where the old text did, so it cannot make trimming any worse.
  const changesLines = splices.some(
    ({ start, end, text: written }) =>
      /[\n#]/.test(written + text.view(start, end)) ||
      language.actions(written).some(({ trimsAfter }) => trimsAfter !== 'none'),
  )
  return changesLines ? trimming : { ...trimming, action: undefined }
}
