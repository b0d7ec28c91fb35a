import { existsSync, readFileSync } from 'node:fs'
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

/** The rules with those of the folder itself. The root of a repository inherits none. */
export function withOwnRules(rules: IgnoreRules, folder: string, has: (name: string) => boolean): IgnoreRules {
  const inherited = has('.git') ? [] : rules
  if (!has('.gitignore')) return inherited
  return [{ patterns: newPatterns().add(readFileSync(join(folder, '.gitignore'), 'utf8')), prefix: '' }, ...inherited]
}

/** The rules that a folder inherits from the folders above it, up to the root of its repository. */
export function inheritedRules(folder: string): IgnoreRules {
  const parent = dirname(folder)
  if (parent === folder || existsSync(join(folder, '.git'))) return []
  const rules = withOwnRules(inheritedRules(parent), parent, (name) => existsSync(join(parent, name)))
  return rulesBelow(rules, basename(folder))
}
