// What every thread of a run does: claim the next file, transform it, and report.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { ParseOptions } from '../ast/options'
import { parse } from '../file'
import { unifiedDiff } from '../text/diff'
import { decodeBytes, type Encoding, sniffEncoding } from '../text/encoding'
import { asError } from './failure'
import type { FoundFile } from './find-files'
import { replaceFile } from './replace-file'
import type { Transform } from './transform'

/** The files of a run and what to do with them, as data that can go to another thread. */
export interface Job {
  files: readonly FoundFile[]
  cwd: string
  parse: ParseOptions
  data: unknown
  write: boolean
  /** Whether a changed file's outcome has its diff. */
  diff: boolean
}

/** What became of one file. */
export type Outcome =
  { status: 'unchanged' } | { status: 'changed'; diff: string; encoding: Encoding } | { status: 'failed'; error: Error }

async function transformFile(job: Job, { path, real }: FoundFile, transform: Transform<unknown>): Promise<Outcome> {
  try {
    const absolute = resolve(job.cwd, path)
    const bytes = readFileSync(absolute)
    const file = parse(bytes, { ...job.parse, filename: path })
    await transform(file, job.data)
    if (!file.changed) return { status: 'unchanged' }
    const encoding = job.parse.encoding ?? sniffEncoding(bytes)
    // A dry run encodes too, so that it fails where the write would.
    const edited = file.toBytes()
    const diff = job.diff ? unifiedDiff(real, decodeBytes(bytes, encoding), file.edits()) : ''
    if (job.write) replaceFile(absolute, path, bytes, edited)
    return { status: 'changed', diff, encoding }
  } catch (error) {
    return { status: 'failed', error: asError(error) }
  }
}

/** Works on files until none is left. `claimed` counts those that any thread has taken. */
export async function work(
  job: Job,
  transform: Transform<unknown>,
  claimed: Int32Array,
  report: (index: number, outcome: Outcome) => void | Promise<void>,
): Promise<void> {
  for (;;) {
    const index = Atomics.add(claimed, 0, 1)
    const file = job.files[index]
    if (!file) return
    await report(index, await transformFile(job, file, transform))
  }
}
