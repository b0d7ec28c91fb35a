// Shares a job between the calling thread and workers. Each claims one file at a time, so all end together, and a
// worker that is slow to start, or cannot start, only takes fewer files.
import { statSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { resolve } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import { YamlError } from '../error'
import { asError, type PackedError, unpackError } from './failure'
import type { FoundFile } from './find-files'
import { type Job, type Outcome, work } from './job'
import { loadTransform, type Transform, type TransformModule } from './transform'

/** What a worker is started with. */
export interface WorkerInput {
  job: Job
  module: TransformModule
  claimed: Int32Array
}

/** What a worker sends for each file. */
export type WorkerReport = [index: number, outcome: Outcome | PackedError]

// A worker has to load and warm up the parser, so it pays only with this many files, or bytes, of its own.
const FILES_PER_THREAD = 500
const BYTES_PER_THREAD = 2 ** 20
// The calling thread attends to its event loop at least this often.
const PAUSE_EVERY_MS = 50

function worthwhileThreads({ files, cwd }: Job): number {
  const most = Math.min(availableParallelism(), files.length)
  if (most < 2 || files.length >= most * FILES_PER_THREAD) return most
  let bytes = 0
  for (const { path } of files) bytes += statSync(resolve(cwd, path), { throwIfNoEntry: false })?.size ?? 0
  return Math.min(most, Math.floor(Math.max(files.length / FILES_PER_THREAD, bytes / BYTES_PER_THREAD)))
}

function startWorker(workerData: WorkerInput): Worker {
  // The build puts the worker beside this code, in each module format.
  const entry = new URL(import.meta.url.endsWith('.cjs') ? 'worker.cjs' : 'worker.js', import.meta.url)
  return new Worker(entry, { workerData })
}

function checkCloneable(data: unknown): void {
  try {
    structuredClone(data)
  } catch (cause) {
    const reason = `With a module as the transform, data must be fit for structuredClone: ${asError(cause).message}`
    throw new YamlError('BAD_VALUE', reason, { cause })
  }
}

/**
 * Runs a job, and gives `deliver` every outcome in the order of the files. `transform` is a function, which runs on
 * this thread alone, or a module.
 */
export async function runJob(
  job: Job,
  transform: Transform<unknown> | TransformModule,
  threads: number | undefined,
  deliver: (file: FoundFile, outcome: Outcome) => void,
  beforeWorkers?: () => void,
): Promise<void> {
  const claimed = new Int32Array(new SharedArrayBuffer(4))
  const waiting = new Map<number, Outcome>()
  let delivered = 0
  const accept = (index: number, outcome: Outcome): void => {
    waiting.set(index, outcome)
    for (let next = waiting.get(delivered); next; next = waiting.get(delivered)) {
      waiting.delete(delivered)
      deliver(job.files[delivered++] as FoundFile, next)
    }
  }

  const own = typeof transform !== 'function' ? await loadTransform(transform) : transform
  const exits: Promise<unknown>[] = []
  let crash = 'The transform ended the thread, or never finished'
  if (typeof transform !== 'function') {
    checkCloneable(job.data)
    const count = Math.min(threads ?? worthwhileThreads(job), job.files.length)
    if (count > 1) beforeWorkers?.()
    while (exits.length < count - 1) {
      const worker = startWorker({ job, module: transform, claimed })
      worker.on('message', ([index, outcome]: WorkerReport) =>
        accept(index, 'status' in outcome ? outcome : { status: 'failed', error: unpackError(outcome) }),
      )
      worker.on('error', (error) => {
        crash = asError(error).message
      })
      exits.push(new Promise((done) => worker.on('exit', done)))
    }
  }

  let paused = performance.now()
  await work(job, own, claimed, accept, async () => {
    if (performance.now() - paused < PAUSE_EVERY_MS) return
    await setImmediate()
    paused = performance.now()
  })
  await Promise.all(exits)
  while (delivered < job.files.length)
    accept(delivered, { status: 'failed', error: new Error(`A worker thread stopped at this file: ${crash}`) })
}
