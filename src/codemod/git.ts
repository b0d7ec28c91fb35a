// What git says of a folder. Only it knows which files are tracked, and every place that a pattern can come from.
import { type SpawnSyncReturns, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** Whether a folder is the root of a repository. */
export function isRepository(folder: string): boolean {
  return existsSync(join(folder, '.git'))
}

/** The root of the repository that a real path lies in, if there is one. */
export function repositoryOf(folder: string): string | undefined {
  if (isRepository(folder)) return folder
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder))
}

function git(folder: string, root: string, args: string[]): SpawnSyncReturns<string> {
  // In a hook, these name the repository that runs it, which need not be the one that is searched.
  const { GIT_DIR, GIT_WORK_TREE, GIT_INDEX_FILE, GIT_COMMON_DIR, ...env } = process.env
  // A repository's configuration can name a program as its monitor, which a search has no business starting.
  return spawnSync('git', ['-c', 'core.fsmonitor=false', ...args], {
    cwd: folder,
    env: { ...env, GIT_CEILING_DIRECTORIES: dirname(root) },
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'ignore'],
  })
}

/**
 * The files below a folder that git tracks or would add, relative to it. `undefined` if the folder is itself ignored,
 * or if git is absent or refuses the repository at `root`.
 */
export function gitFiles(folder: string, root: string): string[] | undefined {
  if (folder !== root && git(root, root, ['check-ignore', '--quiet', '--no-index', folder]).status !== 1)
    return undefined
  const { status, stdout } = git(folder, root, ['ls-files', '-z', '--cached', '--others', '--exclude-standard'])
  return status === 0 ? stdout.split('\0') : undefined
}

/** A setting of git for the working directory; `''` if it has none, or git is absent. It includes those of a running `git -c`. */
export function gitSetting(name: string): string {
  return (
    spawnSync('git', ['config', '--get', name], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
    }).stdout?.trim() ?? ''
  )
}
