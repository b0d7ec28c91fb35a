// The folder that a run's diff applies in. One file that git cannot take makes it refuse the whole diff, so such
// files are told apart here.
import { realpathSync } from 'node:fs'
import { dirname, isAbsolute, relative, resolve } from 'node:path'
import type { Encoding } from '../text/encoding/encoding'
import type { FoundFile } from './find-files'
import { repositoryOf } from './git'
import { withSlashes } from './patterns'

/** How a diff names files: by their way from the folder `base`. Both folders are real paths. */
export interface DiffNaming {
  cwd: string
  base: string
}

const leadsOut = (path: string): boolean => path.startsWith('../') || isAbsolute(path)

/** What a diff calls a file. */
export function diffName({ cwd, base }: DiffNaming, { real }: FoundFile): string {
  return base === cwd ? real : withSlashes(relative(base, resolve(cwd, real)))
}

/**
 * Names start from the working directory, unless no file lies in it: then they start from the root of the files'
 * repository, or else from the nearest folder that holds them all.
 */
export function diffNaming(files: readonly FoundFile[], workingDirectory: string): DiffNaming {
  const cwd = realpathSync.native(workingDirectory)
  const [first] = files
  if (!first || !files.every(({ real }) => leadsOut(real))) return { cwd, base: cwd }
  let base = dirname(resolve(cwd, first.real))
  for (const file of files)
    while (leadsOut(diffName({ cwd, base }, file)) && dirname(base) !== base) base = dirname(base)
  return { cwd, base: repositoryOf(base) ?? base }
}

/** Why `git apply` cannot take the diff of a file, which it calls `name`; `undefined` if it can. */
export function obstacleTo(name: string, encoding: Encoding): string | undefined {
  if (/^utf-(?:16|32)/.test(encoding)) return `git cannot apply a diff to ${encoding.toUpperCase()} text`
  return leadsOut(name) ? 'git cannot apply a diff to a file outside the working directory' : undefined
}
