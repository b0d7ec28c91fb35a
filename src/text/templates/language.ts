// From the option `templates` to a language.

import type { Range } from '../buffer/buffer'
import { delimitedBy } from './delimiters'
import { ERB } from './erb'
import { GO, goReader } from './go'
import { JINJA, JINJA_OPENER, jinjaReader, statementRole } from './jinja'
import { actionsAt, type Language } from './lexer'

/** The option `templates`: a language, a pair of delimiters, or `true` to have the language told from the file. */
export type Templates = boolean | 'go' | 'jinja' | 'erb' | readonly [open: string, close: string]

/** Whether a `{{ }}` action is Go's and cannot be Jinja's: it has a comment, a keyword, a `.field` or a `$variable`. */
function isGo(action: string): boolean {
  const code = action.slice(2, -2).replace(/^-|-$/g, '')
  if (/^\s*(?:\/\*|(?:if|with|range|define|block|template|include)\s+[^\s|]|(?:else|end)\b(?![.[(]))/.test(code))
    return true
  return /(?:^|[\s(])(?:\$|\.(?:[A-Za-z_]|\s|$))|`/.test(code.replace(/"[^"]*"|'[^']*'/g, '""'))
}

/** For a text that does not show whether it is Go or Jinja, or shows both: each action is read as what it looks like. */
const GO_OR_JINJA: Language = {
  actions(text) {
    const [go, jinja] = [goReader(text), jinjaReader(text)]
    return actionsAt(text, JINJA_OPENER, (start) => {
      const action = text[start + 1] === '{' ? go(start) : undefined
      return action && isGo(text.slice(start, action.end)) ? action : (jinja(start) ?? action)
    })
  },
  opener: JINJA_OPENER,
  readsYamlFirst: (text) => !GO.actions(text).some(({ start, end }) => isGo(text.slice(start, end))),
}

const NAMED = { go: GO, jinja: JINJA, erb: ERB }

/** The language that the option `templates` names; `undefined` if the text is no template. */
export function languageOf(templates: Templates | undefined): Language | undefined {
  if (!templates) return undefined
  if (templates === true) return GO_OR_JINJA
  return typeof templates === 'string' ? NAMED[templates] : delimitedBy(...templates)
}

const EXTENSIONS: [RegExp, Templates][] = [
  [/\.(?:j2|jinja2?|njk|sls)(?:\.ya?ml)?$/i, 'jinja'],
  [/\.erb(?:\.ya?ml)?$/i, 'erb'],
  [/\.(?:gotmpl|gotpl)(?:\.ya?ml)?$/i, 'go'],
]
const ANSIBLE_FOLDER = /(?:^|[/\\])(?:roles|playbooks|tasks|handlers|group_vars|host_vars)[/\\]/
const CHART_FOLDER = /(?:^|[/\\])templates[/\\]/

/** Whether an action stands in a quoted scalar and leaves its quotes whole, so that it may well be mere text. */
function isQuoted(text: string, { start, end }: Range): boolean {
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start)
  const [, quote] = /(?:^|[-:,[{])\s*(["'])(?:(?!\1).)*$/.exec(before.slice(-200)) ?? []
  return quote !== undefined && !text.slice(start, end).includes(quote)
}

/** How much of a text speaks for each language. Code of one language in a string of another is common, so all is counted. */
function evidenceIn(text: string): Record<keyof typeof NAMED, number> {
  const evidence = { go: 0, jinja: 0, erb: ERB.actions(text).filter((tag) => !isQuoted(text, tag)).length }
  // Jinja's lexer passes over the Go in a raw block or in a string.
  let raw = false
  for (const { start, end } of JINJA.actions(text)) {
    const action = text.slice(start, end)
    if (action[1] === '%') {
      raw = /^..[-+]?\s*raw\b/.test(action)
      if (statementRole(action.replace(/^..[-+]?/, ''))) evidence.jinja++
    } else if (action[1] === '#') evidence.jinja += Number(/^\{#[-\s]/.test(action))
    else if (!raw && isGo(action)) evidence.go++
    else if (!raw && /^[^"']*[\w\]][([]|^\{\{-?\s*\w+\.\w|^\{\{-?\s*\w+\s*\|/.test(action)) evidence.jinja++
  }
  return evidence
}

/** The settings that `templates: true` may stand for in a file, the likeliest first. The last is `true` itself. */
export function likelyLanguages(text: string, filename = ''): Templates[] {
  const named = EXTENSIONS.find(([extension]) => extension.test(filename))?.[1]
  const evidence = evidenceIn(text)
  const shown = (['go', 'jinja', 'erb'] as const)
    .filter((name) => evidence[name] > 0)
    .sort((first, second) => evidence[second] - evidence[first])
  const byFolder = ANSIBLE_FOLDER.test(filename) ? 'jinja' : CHART_FOLDER.test(filename) ? 'go' : undefined
  return [...new Set<Templates | undefined>([named, ...shown, byFolder, true])].filter((each) => each !== undefined)
}
