// The view of a template, in which each action is a run of filler.
import { TextBuffer } from '../buffer'
import { applyEdits } from '../edits'
import { ACTION, ACTION_BREAK, ACTION_LINE, withoutBareCr } from '../view'
import type { Language } from './lexer'

const MASK = new RegExp(`[${ACTION}${ACTION_BREAK}${ACTION_LINE}]`)
const MASKS = new RegExp(MASK, 'g')

/** `text` with each action as a run of filler that YAML reads as part of a scalar. Without a language, `text` itself. */
export function maskInline(text: string, language: Language | undefined): string {
  if (!language) return text
  const filler = (action: string): string => action.replace(/[^\n]/g, ACTION).replaceAll('\n', ACTION_BREAK)
  return applyEdits(
    text,
    language.actions(text).map(({ start, end }) => ({ start, end, text: filler(text.slice(start, end)) })),
  )
}

/** A run of inline filler as filler that the parser passes over. */
export function passedOver(run: string): string {
  return run.replaceAll(ACTION, ACTION_LINE).replaceAll(ACTION_BREAK, '\n')
}

const FILLER = `${ACTION}${ACTION_BREAK}`
const ONLY_ACTIONS = new RegExp(
  `(?<![^\\n])([\uFEFF \\t]*)([${FILLER}][${FILLER} \\t]*)(?=[\\r\\n]|$|(?<=[ \\t])#)`,
  'g',
)

/** The view of a template: as `maskInline`, with the lines that hold nothing but actions told apart. */
export function maskActions(text: string, language: Language | undefined): string {
  if (!language) return text
  return maskInline(text, language).replace(ONLY_ACTIONS, (_, indent: string, run: string) => indent + passedOver(run))
}

/** A buffer for a text, which is a template if a language is given. */
export function bufferOf(text: string, language: Language | undefined): TextBuffer {
  return new TextBuffer(text, maskActions(withoutBareCr(text), language))
}

/** Whether a stretch of a view holds part of an action. */
export function hasAction(view: string): boolean {
  return MASK.test(view)
}

/** Puts the actions back into `derived`, a text that holds the filler of `view` in order. `real` is the view's text. */
export function unmask(derived: string, view: string, real: string): string {
  const hidden = Array.from(view.matchAll(MASKS), (match) => real[match.index] as string)
  let next = 0
  return derived.replace(MASKS, () => hidden[next++] ?? '')
}

/** The text of each action. */
export function actionTexts(text: string, language: Language): string[] {
  return language.actions(text).map(({ start, end }) => text.slice(start, end))
}
