// `--templates`, the one flag whose value may be left out.
import { existsSync } from 'node:fs'
import type { ParseOptions } from '../ast/options'
import { commandNamed } from './commands'
import { UsageError } from './usage-error'

const FLAG = '--templates'
const LANGUAGES = ['go', 'jinja', 'erb'] as const

/** The delimiters in `@ @`, `@,@` or `["@", "@"]`. */
function pairIn(text: string): [string, string] | undefined {
  const match = /^\[\s*(["'])(.+)\1\s*,\s*(["'])(.+)\3\s*\]$/.exec(text)
  if (match) return [match[2] as string, match[4] as string]
  const [open, close, more] = text.split(/\s/.test(text) ? /,?\s+/ : ',')
  return open && close && more === undefined ? [open, close] : undefined
}

/** Whether the word after the flag has the look of its value, and not of a path, a value or a file. */
function looksLikeValue(word: string): boolean {
  return LANGUAGES.some((language) => language === word) || (!/[\p{L}\d]/u.test(word) && pairIn(word) !== undefined)
}

/** Whether a command line can do without one of its words: the `rest` lack no operand, and take no FILE for one. */
function canSpare(all: readonly string[], [name = '', ...rest]: readonly string[]): boolean {
  const operands = commandNamed(name)?.operands ?? []
  if (rest.length !== operands.length) return rest.length > operands.length
  const last = all.at(-1) as string
  const namesFile = /^(?:OTHER|PATCH|CODEMOD|THEIRS)$/.test(operands.at(-1) ?? '') && last === rest.at(-1)
  return namesFile || !existsSync(last)
}

/** The arguments, with each `--templates` joined to its value, which may be empty. `wordsOf` gives those that are no flags. */
export function joinTemplates(args: readonly string[], wordsOf: (args: string[]) => string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length
  const at = args.slice(0, end).indexOf(FLAG)
  if (at < 0) return [...args]
  const next = args[at + 1] ?? ''
  const bare = joinTemplates(args.with(at, `${FLAG}=`), wordsOf)
  if (!looksLikeValue(next)) return bare
  const joined = joinTemplates(args.toSpliced(at, 2, `${FLAG}=${next}`), wordsOf)
  return canSpare(wordsOf(bare), wordsOf(joined)) ? joined : bare
}

/** The option `templates` for the value of the flag. */
export function templatesOf(value: string | undefined): ParseOptions['templates'] {
  if (value === undefined) return undefined
  const templates = value === '' || (LANGUAGES.find((language) => language === value) ?? pairIn(value))
  if (templates) return templates
  throw new UsageError(`${FLAG} takes go, jinja, erb or two delimiters such as '@ @', not ${JSON.stringify(value)}`)
}
