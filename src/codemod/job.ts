// What every thread of a run does: claim the next file, transform it, and report.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { parse } from '../api/file'
import type { ParseOptions } from '../ast/options'
import { unifiedDiff } from '../text/diff/diff'
import { decodeBytes, type Encoding, sniffEncoding } from '../text/encoding/encoding'
import { type DiffNaming, diffName, obstacleTo } from './diff-names'
import { asError } from './failure'
import type { FoundFile } from './find-files'
import { type Replacement, replaceFileAside } from './replace-file'
import type { Transform } from './transform'

/** The files of a run and what to do with them, as data that can go to another thread. */
export interface Job {
  files: readonly FoundFile[]
  cwd: string
  parse: ParseOptions
  data: unknown
  write: boolean
  /** Without it, a changed file's outcome has no diff. */
  diff: DiffNaming | undefined
}

/** A file that the transform has changed. */
export interface ChangedFile {
  status: 'changed'
  diff: string
  encoding: Encoding
  /** Why `git apply` would refuse the diff, if it would. */
  obstacle: string | undefined
}

/** What became of one file. `result` is what the transform returned. */
export type Outcome =
  (({ status: 'unchanged' } | ChangedFile) & { result: unknown }) | { status: 'failed'; error: Error }

// Flushing a file to disk can take longer than editing one, so later files are edited meanwhile. The number of pending
// writes grows with the run, so a short run writes strictly in order.
const MOST_WAITING = 16
const WRITES_PER_WAITING = 4

const failure = (error: unknown): Outcome => ({ status: 'failed', error: asError(error) })

async function transformFile(
  job: Job,
  found: FoundFile,
  transform: Transform<unknown>,
): Promise<[Outcome, Replacement?]> {
  const path = resolve(job.cwd, found.path)
  const expected = readFileSync(path)
  const file = parse(expected, { ...job.parse, filename: found.path })
  const result = await transform(file, job.data)
  if (!file.changed) return [{ status: 'unchanged', result }]
  const encoding = job.parse.encoding ?? sniffEncoding(expected)
  // A dry run encodes too, so that it fails where the write would.
  const bytes = file.toBytes()
  const name = job.diff ? diffName(job.diff, found) : found.real
  const diff = job.diff ? unifiedDiff(name, decodeBytes(expected, encoding), file.edits()) : ''
  const change: Outcome = { status: 'changed', diff, encoding, obstacle: obstacleTo(name, encoding), result }
  return job.write ? [change, { path, name: found.path, expected, bytes }] : [change]
}

/** Works on files until none is left. `claimed` counts those that any thread has taken. `pause` is awaited after each. */
export async function work(
  job: Job,
  transform: Transform<unknown>,
  claimed: Int32Array,
  report: (index: number, outcome: Outcome) => void,
  pause?: () => Promise<void>,
): Promise<void> {
  const waiting: Promise<void>[] = []
  let writes = 0
  for (;;) {
    const index = Atomics.add(claimed, 0, 1)
    const file = job.files[index]
    if (!file) break
    const [outcome, replacement] = await transformFile(job, file, transform).catch((error) => [failure(error)] as const)
    if (replacement) {
      const written = replaceFileAside(replacement).then(() => outcome, failure)
      waiting.push(written.then((final) => report(index, final)))
      if (waiting.length > Math.min(MOST_WAITING, Math.floor(writes++ / WRITES_PER_WAITING))) await waiting.shift()
    } else report(index, outcome)
    await pause?.()
  }
  await Promise.all(waiting)
}
