// Shares a job between the calling thread and workers. Each claims one file at a time, so all end together, and a
// worker that is slow to start, or cannot start, only takes fewer files.
import { setImmediate } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import { YamlError } from '../error'
import { asError, type PackedError, unpackError } from './failure'
import type { FoundFile } from './find-files'
import { type Job, type Outcome, work } from './job'
import { firstThreads, whenLong } from './thread-count'
import { loadTransform, type Transform, type TransformModule } from './transform'

/** What a worker is started with. */
export interface WorkerInput {
  job: Job
  module: TransformModule
  claimed: Int32Array
}

/** What a worker sends for each file. */
export type WorkerReport = [index: number, outcome: Outcome | PackedError]

// The calling thread attends to its event loop at least this often.
const PAUSE_EVERY_MS = 50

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
  let endWatch: (() => void) | undefined
  if (typeof transform !== 'function') {
    checkCloneable(job.data)
    const left = (): number => Math.max(0, job.files.length - Atomics.load(claimed, 0))
    const addWorkers = (count: number): void => {
      for (let more = Math.min(count - 1 - exits.length, left()); more > 0; more--) {
        if (exits.length === 0) beforeWorkers?.()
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
    addWorkers(Math.min(threads ?? firstThreads(job), job.files.length))
    if (threads === undefined) endWatch = whenLong(left, addWorkers)
  }

  let paused = performance.now()
  await work(job, own, claimed, accept, async () => {
    if (performance.now() - paused < PAUSE_EVERY_MS) return
    await setImmediate()
    paused = performance.now()
  }).finally(endWatch)
  await Promise.all(exits)
  while (delivered < job.files.length)
    accept(delivered, { status: 'failed', error: new Error(`A worker thread stopped at this file: ${crash}`) })
}
