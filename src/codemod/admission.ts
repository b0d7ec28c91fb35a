// Which entries of a folder a search may look at, whatever it is searching for.
import { join, sep } from 'node:path'
import { gitFiles, isRepository, repositoryOf } from './git'
import { type IgnoreRules, isIgnored, rulesBelow, rulesFrom, withOwnRules } from './gitignore'

/** What a search may look at in one folder. */
export interface Admission {
  hasFile(name: string): boolean
  /** The same for a subfolder; `undefined` if it is left out. */
  enter(name: string): Admission | undefined
}

const SKIPPED = new Set(['.git', 'node_modules'])

/** The files that git has listed. On macOS, it and the file system may compose the letters of a name differently. */
class Listed implements Admission {
  private readonly files = new Set<string>()
  private readonly folders = new Map<string, Listed>()

  /** git lists a nested repository without its files, so it stays empty here. */
  add(path: string): void {
    const slash = path.indexOf('/')
    if (slash < 0) this.files.add(path)
    else if (slash < path.length - 1) {
      const name = path.slice(0, slash)
      if (!this.folders.has(name)) this.folders.set(name, new Listed())
      this.folders.get(name)?.add(path.slice(slash + 1))
    }
  }

  hasFile(name: string): boolean {
    return this.files.has(name.normalize())
  }

  enter(name: string): Admission | undefined {
    return SKIPPED.has(name) ? undefined : this.folders.get(name.normalize())
  }
}

function byRules(folder: string, rules: IgnoreRules, inRepository: boolean): Admission {
  return {
    hasFile: (name) => name !== '.git' && !isIgnored(rules, name),
    enter(name) {
      if (SKIPPED.has(name) || isIgnored(rules, `${name}/`)) return undefined
      const inner = join(folder, name)
      if (isRepository(inner)) return inRepository ? undefined : admissionAt(inner, inner)
      return byRules(inner, withOwnRules(rulesBelow(rules, name), inner), inRepository)
    },
  }
}

/**
 * What a search may look at from the real path of a folder. In a repository that is what git would take. Outside one
 * it is what the .gitignore files leave, none of them above the working directory, and each
 * repository on the way is searched in its own right.
 */
export function admissionAt(folder: string, cwd: string): Admission {
  const root = repositoryOf(folder)
  if (root === undefined) return byRules(folder, rulesFrom(folder.startsWith(cwd + sep) ? cwd : folder, folder), false)
  const paths = gitFiles(folder, root)
  if (!paths) return byRules(folder, rulesFrom(root, folder), true)
  const listed = new Listed()
  for (const path of paths) listed.add(path.normalize())
  return listed
}

/** Whether a search would come to the file at a relative path, given as its parts. */
export function admits(admission: Admission | undefined, [name = '', ...rest]: readonly string[]): boolean {
  if (!admission || name === '..') return false
  return rest.length === 0 ? admission.hasFile(name) : admits(admission.enter(name), rest)
}
