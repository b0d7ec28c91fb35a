// Refuses splices that would damage a template's actions. The parser cannot notice that, because it sees filler in
// their place.

import { record } from '../../ast/tree/journal'
import { errorAt } from '../../ast/tree/locate'
import { isBlockScalar, type Node, type Source } from '../../ast/tree/node'
import { YamlError } from '../../error'
import type { Edit, Range, TextBuffer } from '../../text/buffer/buffer'
import { applyEdits } from '../../text/buffer/edits'
import { headsIn, innermost, opensBlockScalar } from '../../text/buffer/line-heads'
import { lineEnd, lineStart, skipBlanks, startsLine } from '../../text/buffer/lines'
import { ACTION_BREAK, ACTION_LINE, withLf } from '../../text/buffer/view'
import { languageAt, watchBlocks } from '../../text/templates/blocks'
import { type Language, literalsOf } from '../../text/templates/lexer'
import { actionTexts, hasAction, maskActions } from '../../text/templates/mask'
import { forgetCourse, trimmingOf } from '../../text/templates/trimming'
import type { Intent, Plan, WantedEntry } from '../edit-plan'

const PASSED_OVER = new RegExp(`${ACTION_LINE}[${ACTION_LINE}${ACTION_BREAK} \\t]*`, 'g')

/** The error for an edit that would disturb a template's actions. */
export function unsafeInTemplate(node: Node, what: string): YamlError {
  return errorAt(
    node,
    'AMBIGUOUS',
    `${what}, so the result would depend on how the template renders. Edit the literal text around the actions, or change this by hand`,
  )
}

/** The node that an error about a plan points at. */
export function subjectOf({ parent, index, count }: Plan): Node {
  return count > 0 ? (parent.entries[index]?.value ?? parent) : parent
}

function checkActionsKept(plan: Plan, language: Language): void {
  const { text } = plan.parent
  const actionsIn = (part: string, at: number): string[] =>
    actionTexts(withLf(part), languageAt(text, at) ?? language).map((action) => action.replace(/\n\s*/g, '\n'))
  const written = plan.splices.flatMap((splice) => actionsIn(splice.text, splice.start))
  const masked = plan.splices.filter(({ start, end }) => hasAction(text.view(start, end)))
  for (const action of masked.flatMap(({ start, end }) => actionsIn(text.slice(start, end), start))) {
    const at = written.indexOf(action)
    if (at < 0) throw unsafeInTemplate(subjectOf(plan), `The edit would remove the action ${action}`)
    written.splice(at, 1)
  }
}

/** An action that is passed over at the end of a line has to stay on that line, and out of a comment. */
function checkLineEndsKept(plan: Plan): void {
  const { text } = plan.parent
  for (const { start, end, text: inserted } of plan.splices) {
    const trails = text.char(skipBlanks(text, end)) === ACTION_LINE && !startsLine(text, end)
    if (trails && (inserted === '' || /\n|(?:^|\s)#/.test(inserted + text.view(start, end))))
      throw unsafeInTemplate(subjectOf(plan), 'The edit would part a line from the action at its end')
  }
}

function plainValues(entries: readonly WantedEntry[]): string[] {
  return entries.flatMap(({ value }) => {
    if (value.kind !== 'scalar') return plainValues(value.entries)
    return isBlockScalar(value) ? [] : [String('data' in value ? value.data : value.value)]
  })
}

/** The lines of a range, as they are once the splices on them have been made. */
function linesAfter(text: TextBuffer, own: Range, splices: readonly Edit[]): string {
  const [from, to] = [lineStart(text, own.start), lineEnd(text, own.end)]
  const inside = splices.filter(({ start, end }) => start >= from && end <= to)
  const local = inside.map((splice) => ({ ...splice, start: splice.start - from, end: splice.end - from }))
  return applyEdits(text.slice(from, to), local)
}

/** A value of nothing but actions needs its key or dash beside it. Alone on a line and outside a block scalar, it is passed over. */
function checkValuesStay(plan: Plan, language: Language): void {
  const { text } = plan.parent
  const bare = plainValues(plan.entries).filter((value) => maskActions(value, language).startsWith(ACTION_LINE))
  for (const splice of bare.length > 0 ? plan.splices : []) {
    const lines = linesAfter(text, splice, plan.splices)
    const view = maskActions(lines, language)
    if (headsIn(view).some((head) => opensBlockScalar(view, innermost(view, head)))) continue
    const alone = Array.from(view.matchAll(PASSED_OVER), ({ index, 0: run }) =>
      lines.slice(index, index + run.length).trim(),
    )
    if (alone.some((run) => bare.includes(run)))
      throw unsafeInTemplate(subjectOf(plan), 'A value of nothing but actions would stand alone on its line')
  }
}

/** Outside a block scalar, the indent of an action's further lines is a part of its value. */
function checkActionLinesStay(plan: Plan, language: Language): void {
  const spanning = (text: string): string[] => actionTexts(withLf(text), language).filter((each) => each.includes('\n'))
  const written = plan.splices.flatMap(({ text }) => spanning(text))
  const flat = (action: string): string => action.replace(/\n\s*/g, '\n')
  for (const action of written.length > 0 ? plainValues(plan.entries).flatMap(spanning) : []) {
    if (!written.includes(action) && written.some((each) => flat(each) === flat(action)))
      throw unsafeInTemplate(subjectOf(plan), 'The edit would indent the lines of an action otherwise')
  }
}

/** New text can open an action by itself, as `${#list}` does in Jinja, or together with the text beside it. */
function checkNoneOpened(plan: Plan, language: Language): void {
  const { splices } = plan
  const { text } = plan.parent
  const range = { start: (splices[0] as Edit).start, end: (splices.at(-1) as Edit).end }
  const openersIn = (lines: string, start: number): string[] =>
    literalsOf(lines, language, languageAt(text, start)).flatMap(
      // With the first character of the next action, since a `{` before `{{` opens that too early.
      ({ start, end, within, next }) =>
        (within.opener && lines.slice(start, end + Number(!!next)).match(within.opener)) ?? [],
    )
  const grown = (old: string[], fresh: string[]): string | undefined =>
    fresh.length > old.length ? fresh.at(-1) : undefined
  const top = lineStart(text, range.start)
  const opener =
    grown(openersIn(linesAfter(text, range, []), top), openersIn(linesAfter(text, range, splices), top)) ??
    // Also check each splice alone. Otherwise the end of a later action on the line would seem to close the new one.
    grown(
      splices.flatMap(({ start, end }) => openersIn(text.slice(start, end), start)),
      splices.flatMap(({ start, text: written }) => openersIn(written, start)),
    )
  if (!opener) return
  const reason = `In the new text, ${opener} opens a template action that is never closed. Write it so that the template prints it`
  throw errorAt(subjectOf(plan), 'BAD_VALUE', reason)
}

const released = new WeakSet<Source>()

/** Lets edits of a source replace and remove actions, since they only repeat what the template's author has done. */
export function releaseActions(source: Source): void {
  released.add(source)
}

/** Refuses a plan that would harm an action or open one, or whose lines would not print as they stand. */
export function checkActions(plan: Plan, { returns }: Intent, language: Language): void {
  const { text, scope } = plan.parent
  if (!returns && !released.has(scope.source)) checkActionsKept(plan, language)
  checkNoneOpened(plan, language)
  checkLineEndsKept(plan)
  checkValuesStay(plan, language)
  checkActionLinesStay(plan, language)
  const { action, reachesFar } = trimmingOf(text, plan.splices)
  if (action)
    throw unsafeInTemplate(subjectOf(plan), `The action ${action} would take away a line break that the edit needs`)
  if (!reachesFar) return
  forgetCourse(text)
  record(scope.source, () => forgetCourse(text))
}

/** Call it before a step. What it returns refuses new text that opens, divides or closes a block of the old. */
export function watchStatements(source: Source): () => void {
  const kept = watchBlocks(source.text)
  return () => {
    if (released.has(source) || kept()) return
    const reason = 'The new text opens a template block and does not close it, or ends one that it has not opened'
    throw new YamlError('BAD_VALUE', reason, { filename: source.options.filename })
  }
}
