import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { join, relative, resolve, sep } from 'node:path'
import picomatch from 'picomatch'
import type { Failure } from './failure'
import { type IgnoreRules, inheritedRules, isIgnored, rulesBelow, withOwnRules } from './gitignore'

/** A file to work on. Both paths are relative to the working directory, with forward slashes. */
export interface FoundFile {
  path: string
  /** The path with symbolic links resolved, which is the one that a diff has to name. */
  real: string
}

/** What a search takes from a folder. Paths are relative to where the search began. */
interface Filter {
  takes(path: string): boolean
  /** The filter for a subfolder; `undefined` if nothing in it can match. */
  below(path: string): Filter | undefined
}

const SKIPPED = new Set(['.git', 'node_modules'])
const YAML_NAME = /\.ya?ml$/i
const MARKDOWN_NAME = /\.(?:md|mdx|markdown)$/i

const withSlashes = (path: string): string => (sep === '/' ? path : path.replaceAll(sep, '/'))
const below = (folder: string, name: string): string => (folder === '' ? name : `${folder}/${name}`)

function nameFilter(names: RegExp): Filter {
  const filter: Filter = { takes: (path) => names.test(path), below: () => filter }
  return filter
}

/** A folder that the glob matches is searched as one that was named, as it is when a shell expands the glob. */
function globFilter(glob: string, inFolders: Filter): Filter {
  const takes = picomatch(glob, { dot: true })
  const depth = glob.includes('**') ? Infinity : glob.split('/').length
  const filter: Filter = {
    takes: (path) => takes(path),
    below: (path) => {
      if (depth === Infinity && glob.endsWith('*')) return filter
      if (takes(path)) return inFolders
      return path.split('/').length < depth ? filter : undefined
    },
  }
  return filter
}

class Search {
  readonly files: FoundFile[] = []
  readonly failed: Failure[] = []
  private readonly realCwd: string

  constructor(
    private readonly cwd: string,
    private readonly inFolders: Filter,
  ) {
    this.realCwd = realpathSync.native(cwd)
  }

  add(pattern: string): void {
    const { base, glob, isGlob } = splitGlob(pattern, this.cwd)
    const start = resolve(this.cwd, base)
    if (isGlob && !existsSync(start)) return
    this.attempt(start, () => {
      if (statSync(start).isDirectory()) {
        const filter = isGlob ? globFilter(glob, this.inFolders) : this.inFolders
        this.walk(this.locate(start), '', inheritedRules(realpathSync.native(start)), filter)
      } else if (!isGlob) this.files.push(this.locate(start))
    })
  }

  private attempt(path: string, work: () => void): void {
    try {
      work()
    } catch (error) {
      this.failed.push({ path: withSlashes(relative(this.cwd, path)) || '.', error: error as Error })
    }
  }

  private locate(absolute: string): FoundFile {
    const path = withSlashes(relative(this.cwd, absolute))
    // A pipe, as from `<(command)`, can be read though it has no real path.
    if (statSync(absolute).isFIFO()) return { path, real: path }
    return { path, real: withSlashes(relative(this.realCwd, realpathSync.native(absolute))) }
  }

  private walk(folder: FoundFile, way: string, inherited: IgnoreRules, filter: Filter): void {
    const absolute = resolve(this.cwd, folder.path)
    const entries: Dirent[] = readdirSync(absolute, { withFileTypes: true })
    const rules = withOwnRules(inherited, absolute, (wanted) => entries.some(({ name }) => name === wanted))
    for (const entry of entries) {
      const { name } = entry
      if (SKIPPED.has(name)) continue
      const inner = below(way, name)
      const found = { path: below(folder.path, name), real: below(folder.real, name) }
      if (entry.isDirectory()) {
        const next = filter.below(inner)
        if (next && !isIgnored(rules, `${name}/`))
          this.attempt(join(absolute, name), () => this.walk(found, inner, rulesBelow(rules, name), next))
      } else if (filter.takes(inner) && !isIgnored(rules, name)) {
        const path = entry.isSymbolicLink() ? join(absolute, name) : undefined
        if (entry.isFile()) this.files.push(found)
        else if (path) this.attempt(path, () => statSync(path).isFile() && this.files.push(this.locate(path)))
      }
    }
  }
}

/** A name that exists is taken as it is, whatever characters it holds. */
function splitGlob(pattern: string, cwd: string): { base: string; glob: string; isGlob: boolean } {
  const scanned = picomatch.scan(withSlashes(pattern).replace(/(?<=.)\/+$/, ''), { unescape: true })
  return scanned.isGlob && !existsSync(resolve(cwd, pattern)) ? scanned : { base: pattern, glob: '', isGlob: false }
}

/** Tells whether a path is one that `pattern` names, or lies in a folder that it names. */
function excluder(pattern: string, cwd: string): (path: string) => boolean {
  const { base, glob, isGlob } = splitGlob(pattern, cwd)
  const start = resolve(cwd, base)
  const matches = isGlob ? picomatch([glob, `${glob}/**`], { dot: true }) : () => true
  return (path) => {
    const way = withSlashes(relative(start, resolve(cwd, path)))
    return way !== '..' && !way.startsWith('../') && matches(way)
  }
}

/**
 * The files that names, folders and globs stand for, sorted and each once, and the names that could not be read.
 * A pattern that starts with `!` leaves files out.
 */
export function findFiles(
  patterns: readonly string[],
  cwd: string,
  frontMatter = false,
): { files: FoundFile[]; failed: Failure[] } {
  const search = new Search(cwd, nameFilter(frontMatter ? MARKDOWN_NAME : YAML_NAME))
  const excluders: ((path: string) => boolean)[] = []
  for (const pattern of patterns) {
    if (/^!(?!\()./.test(pattern) && !existsSync(resolve(cwd, pattern))) excluders.push(excluder(pattern.slice(1), cwd))
    else search.add(pattern)
  }
  const kept = ({ path }: { path: string }): boolean => !excluders.some((excludes) => excludes(path))
  const byTarget = new Map<string, FoundFile>()
  for (const file of search.files.filter(kept))
    if (file.path === file.real || !byTarget.has(file.real)) byTarget.set(file.real, file)
  const files = [...byTarget.values()].sort((first, second) => (first.path < second.path ? -1 : 1))
  return { files, failed: search.failed.filter(kept) }
}
