import type { Range } from '../buffer'
import { applyEdits } from '../edits'
import { ACTION, ACTION_BREAK, ACTION_LINE } from '../view'

const MASK = new RegExp(`[${ACTION}${ACTION_BREAK}${ACTION_LINE}]`)
const MASKS = new RegExp(MASK, 'g')
const CLOSERS: Record<string, string> = { '{{': '}}', '{%': '%}', '{#': '#}' }
const QUOTED = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`/y

/** Where the action that opens at `start` ends. A closer inside a string or a Go comment does not count. */
function endOfAction(text: string, start: number, closer: string): number {
  const opensComment = /^-?\s*\/\*/.test(text.slice(start + 2, start + 10))
  let at = opensComment ? Math.max(start + 2, text.indexOf('*/', start + 4)) : start + 2
  for (let close = text.indexOf(closer, at); close >= 0; close = text.indexOf(closer, at)) {
    while (at < close) {
      QUOTED.lastIndex = at
      at = closer !== '#}' && QUOTED.test(text) ? QUOTED.lastIndex : at + 1
    }
    if (at === close) return close + 2
  }
  // A stray quote has hidden every closer, so the first one counts.
  const first = text.indexOf(closer, start + 2)
  return first < 0 ? -1 : first + 2
}

/** The template actions of a text: `{{ }}`, `{% %}` and `{# #}`. An opener that is never closed is plain text. */
function findActions(text: string): Range[] {
  const actions: Range[] = []
  const unclosed = new Set<string>()
  // `${#name}` is the shell's length operator.
  const opener = /\{\{|\{%|(?<!\$)\{#/g
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const end = unclosed.has(match[0]) ? -1 : endOfAction(text, match.index, CLOSERS[match[0]] as string)
    if (end < 0) unclosed.add(match[0])
    else {
      actions.push({ start: match.index, end })
      opener.lastIndex = end
    }
  }
  return actions
}

/** `text` with each action as a run of filler that YAML reads as part of a scalar. */
export function maskInline(text: string): string {
  const filler = (action: string): string => action.replace(/[^\n]/g, ACTION).replaceAll('\n', ACTION_BREAK)
  return applyEdits(
    text,
    findActions(text).map((range) => ({ ...range, text: filler(text.slice(range.start, range.end)) })),
  )
}

const FILLER = `${ACTION}${ACTION_BREAK}`
const ONLY_ACTIONS = new RegExp(`^([\uFEFF \\t]*)([${FILLER}][${FILLER} \\t]*)(?=\\r?$|(?<=[ \\t])#)`, 'gm')

/** The view of a template: as `maskInline`, with the lines that hold nothing but actions told apart. */
export function maskActions(text: string): string {
  return maskInline(text).replace(
    ONLY_ACTIONS,
    (_, indent: string, run: string) => indent + run.replaceAll(ACTION, ACTION_LINE).replaceAll(ACTION_BREAK, '\n'),
  )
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
export function actionTexts(text: string): string[] {
  return findActions(text).map(({ start, end }) => text.slice(start, end))
}

/** What an action does to the flow of a template: opens a block, continues or closes one, or prints. */
export function actionRole(action: string): 'open' | 'else' | 'close' | 'silent' | 'output' {
  if (/^\{#|^\{\{-?\s*(?:\/\*|\$\w+\s*:?=|fail\b)|^\{%[-+]?\s*set\b.*=/s.test(action)) return 'silent'
  const word = /^..[-+]?\s*(\w*)/.exec(action)?.[1] ?? ''
  if (/^(?:else|elif)$/.test(word)) return 'else'
  const statement = action.startsWith('{%')
  if (statement ? word.startsWith('end') : word === 'end') return 'close'
  const opens = statement ? /^(?:if|for|block|macro|call|filter|with|raw|set)$/ : /^(?:if|range|with|define|block)$/
  return opens.test(word) ? 'open' : 'output'
}
