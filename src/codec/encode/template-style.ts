// Ansible reads its YAML before it renders it, and a `.j2` file is rendered first. A new string with Jinja in it is
// written to serve both: as valid YAML, and with no escape inside an action.

import { isBlockScalar } from '../../ast/tree/node'
import { actionTexts } from '../../text/templates/mask'
import type { Draft } from '../draft/draft'
import type { Layout } from './layout'

/**
 * The style that the actions of a string need: the draft's own where that will do, else quotes, else `'literal'`.
 * `fitsPlain` tells whether the string can do without quotes when its actions are not masked.
 */
export function styleForActions(draft: Draft, fitsPlain: boolean, layout: Layout): Draft['style'] {
  const { data, style, reuses } = draft
  const { templates: language } = layout
  if (typeof data !== 'string' || !language?.readsYamlFirst(data) || layout.json) return style
  // With `trim_blocks`, a statement that ends a line takes the line break, unless a quote stands between them.
  const endsInStatement = (text: string): boolean =>
    language.actions(text).some(({ end, trimsAfter }) => end === text.length && trimsAfter === 'setting')
  const takesBreak = endsInStatement(data) && !(reuses?.style === 'plain' && endsInStatement(reuses.value))
  if (style === 'plain' || isBlockScalar(draft) || (!style && fitsPlain && !takesBreak)) return style
  const actions = actionTexts(data, language)
  // Actions that the author already had inside these quotes can stay there.
  const old = new Set(style && reuses?.style === style ? actionTexts(reuses.value, language) : [])
  if (actions.every((action) => old.has(action))) return style
  const code = actions.join('')
  const holds = { double: !/["\\\n]/.test(code), single: !code.includes("'") && !/[^\P{Cc}\t]/u.test(data) }
  const wanted = style ?? (data.includes('"') ? 'single' : data.includes("'") ? 'double' : layout.quotes)
  const choices = wanted === 'single' ? (['single', 'double'] as const) : (['double', 'single'] as const)
  return choices.find((choice) => holds[choice]) ?? 'literal'
}
