import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { join, relative, resolve, sep } from 'node:path'
import { type Admission, admissionAt, admits } from './admission'
import type { Failure } from './failure'
import { excluder, type Filter, filterOf, type Pattern, splitPattern, withSlashes } from './patterns'

/** A file to work on. Both paths are relative to the working directory, with forward slashes. */
export interface FoundFile {
  path: string
  /** The path with symbolic links resolved, which is the one that a diff has to name. */
  real: string
}

/** The folder that a search began in, by its real path. */
interface Tree {
  top: string
  admission: Admission
}

const YAML_NAME = /\.ya?ml$/i
const MARKDOWN_NAME = /\.(?:md|mdx|markdown)$/i

const below = (folder: string, name: string): string => (folder === '' ? name : `${folder}/${name}`)

class Search {
  readonly files: FoundFile[] = []
  readonly failed: Failure[] = []
  private readonly realCwd: string

  constructor(
    private readonly cwd: string,
    private readonly names: RegExp,
  ) {
    this.realCwd = realpathSync.native(cwd)
  }

  add(pattern: Pattern): void {
    const start = resolve(this.cwd, pattern.base)
    if (pattern.glob !== undefined && !existsSync(start)) return
    this.attempt(start, () => {
      if (statSync(start).isDirectory()) {
        const top = realpathSync.native(start)
        const admission = admissionAt(top, this.realCwd)
        this.walk({ top, admission }, this.locate(start), '', admission, filterOf(pattern, this.names))
      } else if (pattern.glob === undefined) this.files.push(this.locate(start))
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

  /** A link is followed only to a file that the search could have come to by itself. */
  private follow({ top, admission }: Tree, link: string): void {
    const way = relative(top, realpathSync.native(link))
    if (statSync(link).isFile() && admits(admission, way.split(sep))) this.files.push(this.locate(link))
  }

  private walk(tree: Tree, folder: FoundFile, way: string, admission: Admission, filter: Filter): void {
    const absolute = resolve(this.cwd, folder.path)
    for (const entry of readdirSync(absolute, { withFileTypes: true })) {
      const { name } = entry
      const inner = below(way, name)
      const found = { path: below(folder.path, name), real: below(folder.real, name) }
      if (entry.isDirectory()) {
        this.attempt(join(absolute, name), () => {
          const next = filter.below(inner)
          const admitted = next && admission.enter(name)
          if (admitted) this.walk(tree, found, inner, admitted, next)
        })
      } else if (filter.takes(inner) && admission.hasFile(name)) {
        if (entry.isFile()) this.files.push(found)
        else if (entry.isSymbolicLink())
          this.attempt(join(absolute, name), () => this.follow(tree, join(absolute, name)))
      }
    }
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
  const search = new Search(cwd, frontMatter ? MARKDOWN_NAME : YAML_NAME)
  const excluders: ((path: string) => boolean)[] = []
  for (const pattern of patterns) {
    if (/^!(?!\()./.test(pattern) && !existsSync(resolve(cwd, pattern)))
      excluders.push(excluder(splitPattern(pattern.slice(1), cwd), cwd))
    else search.add(splitPattern(pattern, cwd))
  }
  const kept = ({ path }: { path: string }): boolean => !excluders.some((excludes) => excludes(path))
  const byTarget = new Map<string, FoundFile>()
  for (const file of search.files.filter(kept))
    if (file.path === file.real || !byTarget.has(file.real)) byTarget.set(file.real, file)
  const files = [...byTarget.values()].sort((first, second) => (first.path < second.path ? -1 : 1))
  return { files, failed: search.failed.filter(kept) }
}
