// What no splice may do to a template or to a text with opaque entries. The parser cannot tell, as it sees filler.

import { errorAt } from '../../ast/tree/locate'
import { isBlockScalar, type Node, type Source } from '../../ast/tree/node'
import { opaqueIn, rangeOfOpaque, touchesOpaque } from '../../ast/tree/opaque'
import type { YamlError } from '../../error'
import type { Edit, TextBuffer } from '../../text/buffer/buffer'
import { applyEdits } from '../../text/buffer/edits'
import { headsIn, innermost, opensBlockScalar } from '../../text/buffer/line-heads'
import { lineEnd, lineStart, skipBlanks, startsLine } from '../../text/buffer/lines'
import { ACTION_BREAK, ACTION_LINE, withLf, withoutBareCr } from '../../text/buffer/view'
import { trimmedAway } from '../../text/templates/joints'
import type { Language } from '../../text/templates/lexer'
import { actionTexts, hasAction, languageIn, maskActions } from '../../text/templates/mask'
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

function subjectOf({ parent, index, count }: Plan): Node {
  return count > 0 ? (parent.entries[index]?.value ?? parent) : parent
}

/** Whole lines can come and go beside an opaque entry. Nothing else may change on its lines or between them. */
function checkOpaqueKept({ parent, splices }: Plan): void {
  const { source } = parent.scope
  for (const splice of splices) {
    for (const opaque of opaqueIn(source, splice)) {
      const { start, end } = rangeOfOpaque(source, opaque)
      const above = splice.end <= start && /(?:^|\n) *$/.test(splice.text)
      const below = splice.start >= end && /^(?:\r?\n|$)/.test(splice.text)
      if (!above && !below) throw touchesOpaque(source, opaque)
    }
  }
}

function checkActionsKept(plan: Plan, language: Language): void {
  const { text } = plan.parent
  const actionsIn = (part: string): string[] =>
    actionTexts(withLf(part), language).map((action) => action.replace(/\n\s*/g, '\n'))
  const written = plan.splices.flatMap((splice) => actionsIn(splice.text))
  const masked = plan.splices.filter(({ start, end }) => hasAction(text.view(start, end)))
  for (const action of masked.flatMap(({ start, end }) => actionsIn(text.slice(start, end)))) {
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

/** The lines of one splice, as they are once it and the others on them have been made. */
function linesAfter(text: TextBuffer, own: Edit, splices: readonly Edit[]): string {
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

/** Whether nothing but white space parts a splice from an action. */
function bordersOnAction(text: TextBuffer, { start, end, text: inserted }: Edit, language: Language): boolean {
  let [before, after] = [start - 1, end]
  while (/\s/.test(text.char(before))) before--
  while (/\s/.test(text.char(after))) after++
  return hasAction(text.view(before, after + 1)) || language.actions(inserted).length > 0
}

/** The action whose trim marker would take away a line break that some splices need, if one would. */
export function trimmingAction(text: TextBuffer, splices: readonly Edit[]): string | undefined {
  const language = languageIn(text)
  const changesLines = (splice: Edit): boolean => /[\n#]/.test(splice.text + text.view(splice.start, splice.end))
  if (!language || !splices.some((splice) => changesLines(splice) && bordersOnAction(text, splice, language)))
    return undefined
  const whole = withoutBareCr(text.slice(0, text.length))
  return trimmedAway(whole, applyEdits(whole, splices), language)
}

const released = new WeakSet<Source>()

/** Lets edits of a source replace and remove actions, since they only repeat what the template's author has done. */
export function releaseActions(source: Source): void {
  released.add(source)
}

/** Refuses a plan that would harm an opaque entry or an action, or whose lines would not print as they stand. */
export function checkMaskedText(plan: Plan, { returns }: Intent): void {
  const { text } = plan.parent
  checkOpaqueKept(plan)
  const language = languageIn(text)
  if (!language) return
  if (!returns && !released.has(plan.parent.scope.source)) checkActionsKept(plan, language)
  checkLineEndsKept(plan)
  checkValuesStay(plan, language)
  checkActionLinesStay(plan, language)
  const trimming = trimmingAction(text, plan.splices)
  if (trimming)
    throw unsafeInTemplate(subjectOf(plan), `The action ${trimming} would take away a line break that the edit needs`)
}
