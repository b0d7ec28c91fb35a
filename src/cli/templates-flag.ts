// `--templates`, the one flag whose value may be left out.
import { existsSync } from 'node:fs'
import { commandNamed } from './commands'
import { looksLikeTemplates } from './flag-values'

const FLAG = '--templates'

/**
 * Whether the command line is still complete if the word after `--templates` is taken as its value. The `rest` must
 * have all operands, without using a FILE as one.
 */
function canSpare(all: readonly string[], [name = '', ...rest]: readonly string[]): boolean {
  const operands = commandNamed(name)?.operands ?? []
  if (rest.length !== operands.length) return rest.length > operands.length
  const last = all.at(-1) as string
  const namesFile = /^(?:OTHER|PATCH|NEW|CODEMOD|THEIRS)$/.test(operands.at(-1) ?? '') && last === rest.at(-1)
  return namesFile || !existsSync(last)
}

/** The arguments, with each `--templates` joined to its value, which may be empty. `wordsOf` gives those that are no flags. */
export function joinTemplates(args: readonly string[], wordsOf: (args: string[]) => string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length
  const at = args.slice(0, end).indexOf(FLAG)
  if (at < 0) return [...args]
  const next = args[at + 1] ?? ''
  const bare = joinTemplates(args.with(at, `${FLAG}=`), wordsOf)
  if (!looksLikeTemplates(next)) return bare
  const joined = joinTemplates(args.toSpliced(at, 2, `${FLAG}=${next}`), wordsOf)
  return canSpare(wordsOf(bare), wordsOf(joined)) ? joined : bare
}
