import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { checkParseOptions, type ParseOptions, resolveLimits } from '../ast/options'
import { YamlError } from '../error'
import { diffNaming } from './diff-names'
import type { Failure } from './failure'
import { findFiles } from './find-files'
import { runJob } from './threads'
import type { Transform } from './transform'

/** Options of `runCodemod`. */
export interface CodemodOptions<Data = undefined> {
  /** Files, folders and globs. One that starts with `!` leaves files out. */
  files: string | readonly string[]
  /** A function, or the path or URL of a module whose default export is one. Only a module can run on workers. */
  transform: Transform<Data> | string | URL
  /** Write the changed files. Default: nothing is written. */
  write?: boolean | undefined
  /** The transform's second argument. A module gets a fresh copy for each file. */
  data?: Data | undefined
  /** What paths are relative to. Default: the working directory. */
  cwd?: string | undefined
  /** How each file is opened. */
  parse?: Omit<ParseOptions, 'filename'> | undefined
  /** How many threads run a module, the calling one included. Default: as many as the job and the machine warrant. */
  threads?: number | undefined
}

/** What a run did, or without `write` would do. Paths are relative to `cwd`, and sorted. */
export interface CodemodResult {
  changed: string[]
  unchanged: string[]
  failed: Failure[]
  /** The changes to all files as one unified diff. A file that `git apply` would refuse is only named in it. */
  diff: string
}

function check<Data>({ files, transform, write = false, threads = 1, parse = {} }: CodemodOptions<Data>): void {
  const refuse = (reason: string): never => {
    throw new YamlError('BAD_VALUE', reason)
  }
  if (![files].flat().every((pattern) => typeof pattern === 'string' && pattern !== ''))
    refuse('files must be a path or a glob, or a list of them, and none may be empty')
  if (typeof transform !== 'function' && typeof transform !== 'string' && !(transform instanceof URL))
    refuse('transform must be a function, or the path or URL of a module')
  if (typeof write !== 'boolean') refuse('write must be true or false')
  if (!Number.isInteger(threads) || threads < 1) refuse('threads must be a whole number, 1 or more')
  checkParseOptions(parse)
  resolveLimits(parse.limits)
}

function moduleUrl(module: string | URL, cwd: string): string {
  return module instanceof URL || module.startsWith('file:') ? String(module) : pathToFileURL(resolve(cwd, module)).href
}

/** Runs a transform on many files. One that fails is listed and left as it was, and the rest go on. */
export async function runCodemod<Data = undefined>(options: CodemodOptions<Data>): Promise<CodemodResult> {
  check({ ...options })
  const { transform, data, threads, write = false, parse = {} } = options
  const cwd = resolve(options.cwd ?? '.')
  const { files, failed } = findFiles([options.files].flat(), cwd, parse.frontMatter)
  const result: CodemodResult = { changed: [], unchanged: [], failed, diff: '' }
  await runJob(
    { files, cwd, parse, data, write, diff: diffNaming(files, cwd) },
    typeof transform === 'function' ? (transform as Transform<unknown>) : { url: moduleUrl(transform, cwd) },
    threads,
    ({ path }, outcome) => {
      if (outcome.status === 'failed') failed.push({ path, error: outcome.error })
      else result[outcome.status].push(path)
      if (outcome.status !== 'changed') return
      // git passes over a line that is no part of a file's diff.
      result.diff += outcome.obstacle ? `Left out: ${JSON.stringify(path)}, as ${outcome.obstacle}\n` : outcome.diff
    },
  )
  failed.sort((first, second) => (first.path < second.path ? -1 : 1))
  return result
}
