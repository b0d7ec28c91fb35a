// The view of a template, in which each action is a run of filler.

import { TextBuffer } from '../buffer/buffer'
import { applyEdits } from '../buffer/edits'
import { ACTION, ACTION_BREAK, ACTION_LINE } from '../buffer/view'
import type { Language } from './lexer'
import { passedOver, passOverTrailing } from './trailing'

const MASK = new RegExp(`[${ACTION}${ACTION_BREAK}${ACTION_LINE}]`)
const NO_BREAK = new RegExp(`[^\\n${ACTION_BREAK}]`, 'g')
const MASKS = new RegExp(MASK, 'g')

/** `text` with each action as a run of filler that YAML reads as part of a scalar. Without a language, `text` itself. */
export function maskInline(text: string, language: Language | undefined): string {
  if (!language) return text
  return applyEdits(
    text,
    language.actions(text).map(({ start, end }) => ({ start, end, text: asFiller(text.slice(start, end)) })),
  )
}

const FILLER = `${ACTION}${ACTION_BREAK}`
const ONLY_ACTIONS = new RegExp(
  `(?<![^\\n])([\uFEFF \\t]*)([${FILLER}][${FILLER} \\t]*)(?=[\\r\\n]|$|(?<=[ \\t])#)`,
  'g',
)

/** The view of a template: as `maskInline`, with the actions that are no part of a scalar told apart. */
export function maskActions(text: string, language: Language | undefined): string {
  if (!language) return text
  const view = maskInline(text, language)
  return passOverTrailing(view.replace(ONLY_ACTIONS, (_, indent: string, run: string) => indent + passedOver(run)))
}

/** Whether a text has actions, and nothing else but white space. */
export function isOnlyActions(text: string, language: Language | undefined): boolean {
  const view = maskInline(text, language)
  return view !== text && view.replace(MASKS, '').trim() === ''
}

/** A text whose view holds filler, for the actions of a language or for entries that could not be read. */
export class MaskedText extends TextBuffer {
  constructor(
    text: string,
    view: string,
    readonly language: Language | undefined,
  ) {
    super(text, view)
  }
}

/** A buffer for a text and its view, in which the actions of a language are masked if one is given. */
export function bufferOf(text: string, view: string, language: Language | undefined): TextBuffer {
  return language ? new MaskedText(text, maskActions(view, language), language) : new TextBuffer(text, view)
}

/** Whether the view of a text may hold filler. */
export function isMasked(text: TextBuffer): text is MaskedText {
  return text instanceof MaskedText
}

/** The language of a text; `undefined` if it is no template. */
export function languageIn(text: TextBuffer): Language | undefined {
  return isMasked(text) ? text.language : undefined
}

/** Some text as filler on one line of the view: a plain scalar, or with `ACTION_LINE` what the parser passes over. */
export function asFiller(text: string, filler: string = ACTION): string {
  return text.replace(NO_BREAK, filler).replaceAll('\n', ACTION_BREAK)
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
