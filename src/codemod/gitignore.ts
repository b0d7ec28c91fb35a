// The rules of .gitignore files, for where git cannot be asked.
import { existsSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import ignore, { type Ignore } from 'ignore'

/** One .gitignore file, and the way from its folder to the folder at hand: `''` or `'a/b/'`. */
interface Layer {
  patterns: Ignore
  prefix: string
}

/** The .gitignore files that apply in a folder, nearest first. */
export type IgnoreRules = readonly Layer[]

const newPatterns = (): Ignore => ignore({ ignorecase: false, allowRelativePaths: true })

/** Whether the rules leave out an entry of their folder. A folder's name ends with `/`. */
export function isIgnored(rules: IgnoreRules, name: string): boolean {
  for (const { patterns, prefix } of rules) {
    const { ignored, unignored } = patterns.test(prefix + name)
    if (ignored || unignored) return ignored
  }
  return false
}

/** The rules as they apply in a subfolder. One that is entered counts as included, whatever a rule says of it. */
export function rulesBelow(rules: IgnoreRules, name: string): IgnoreRules {
  return rules.map(({ patterns, prefix: above }) => {
    const prefix = `${above}${name}/`
    if (!patterns.ignores(prefix)) return { patterns, prefix }
    const exception = `!/${prefix.replace(/[\\*?[\]]/g, '\\$&')}`
    return { patterns: newPatterns().add(patterns).add(exception), prefix }
  })
}

function withFile(rules: IgnoreRules, path: string): IgnoreRules {
  if (!existsSync(path) || !statSync(path).isFile()) return rules
  return [{ patterns: newPatterns().add(readFileSync(path, 'utf8')), prefix: '' }, ...rules]
}

/** The rules with those of the folder itself. */
export function withOwnRules(rules: IgnoreRules, folder: string): IgnoreRules {
  return withFile(rules, join(folder, '.gitignore'))
}

/** The rules that apply in a folder, from those of `top` down. `top` may be the root of a repository. */
export function rulesFrom(top: string, folder: string): IgnoreRules {
  if (folder !== top) return withOwnRules(rulesBelow(rulesFrom(top, dirname(folder)), basename(folder)), folder)
  return withOwnRules(withFile([], join(top, '.git/info/exclude')), top)
}
