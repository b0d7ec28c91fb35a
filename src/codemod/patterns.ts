// What a name, a folder or a glob selects.
import { existsSync } from 'node:fs'
import { relative, resolve, sep } from 'node:path'
import picomatch from 'picomatch'

/** What a search takes from a folder. Paths are relative to where the search began. */
export interface Filter {
  takes(path: string): boolean
  /** The filter for a subfolder; `undefined` if nothing in it can match. */
  below(path: string): Filter | undefined
}

/** A pattern, as the path that it starts with and the glob below that, if any. */
export interface Pattern {
  base: string
  glob: string | undefined
  /** Whether the glob ends with a slash. */
  foldersOnly: boolean
}

// With `posix`, `[!a]` is the opposite of `[a]`, as in a shell.
const AS_A_SHELL = { dot: true, posix: true }

/** A path with forward slashes. */
export const withSlashes = (path: string): string => (sep === '/' ? path : path.replaceAll(sep, '/'))

/** Splits a pattern. A name that exists is taken as it is, whatever characters it holds. */
export function splitPattern(pattern: string, cwd: string): Pattern {
  const literal = { base: pattern, glob: undefined, foldersOnly: false }
  if (existsSync(resolve(cwd, pattern))) return literal
  const whole = withSlashes(pattern)
  const { base, glob, isGlob } = picomatch.scan(whole.replace(/(?<=.)\/+$/, ''), { unescape: true })
  return isGlob ? { base, glob, foldersOnly: whole.endsWith('/') } : literal
}

/**
 * The filter for a pattern that starts at a folder. From a folder, the files that match `names` are taken. That
 * includes a folder that the glob matches, just as if a shell had expanded the glob.
 */
export function filterOf({ glob, foldersOnly }: Pattern, names: RegExp): Filter {
  const matches = glob === undefined ? () => false : picomatch(glob, AS_A_SHELL)
  const depth = glob === undefined || glob.includes('**') ? Infinity : glob.split('/').length
  const takes = (path: string): boolean => !foldersOnly && matches(path)
  const inside: Filter = { takes: (path) => names.test(path) || takes(path), below: () => inside }
  const outside: Filter = {
    takes,
    below: (path) => (matches(path) ? inside : path.split('/').length < depth ? outside : undefined),
  }
  return glob === undefined || (glob === '**' && foldersOnly) ? inside : outside
}

/** Tells whether a path is one that a pattern names, or lies in a folder that it names. */
export function excluder({ base, glob, foldersOnly }: Pattern, cwd: string): (path: string) => boolean {
  const start = resolve(cwd, base)
  const matches =
    glob === undefined ? () => true : picomatch([`${glob}/**/*`, ...(foldersOnly ? [] : [glob])], AS_A_SHELL)
  return (path) => {
    const way = withSlashes(relative(start, resolve(cwd, path)))
    return way !== '..' && !way.startsWith('../') && matches(way)
  }
}
