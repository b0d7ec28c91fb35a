// Decides how many threads are worth starting. V8 compiles the code again for each, which takes seconds on a second
// core. So a run starts with one thread for every two cores, and uses the rest only if it turns out to be long.
import { statSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { resolve } from 'node:path'
import type { Job } from './job'

// A worker has to load and warm up the parser, so it pays only with this many files, or bytes, of its own.
const FILES_PER_THREAD = 500
const BYTES_PER_THREAD = 2 ** 20
// A thread that takes a core away from the compiler is worth it only if this much of the run is left.
const LONG_MS = 8000
const LOOK_EVERY_MS = 1000

/** The number of threads to start a job with. */
export function firstThreads({ files, cwd }: Job): number {
  const most = Math.min(Math.floor(availableParallelism() / 2), files.length)
  if (most < 2 || files.length >= most * FILES_PER_THREAD) return most
  let bytes = 0
  for (const { path } of files) bytes += statSync(resolve(cwd, path), { throwIfNoEntry: false })?.size ?? 0
  return Math.min(most, Math.floor(Math.max(files.length / FILES_PER_THREAD, bytes / BYTES_PER_THREAD)))
}

/**
 * Calls `fill` with the number of cores, once the pace of a run says that it will be long. `left` gives the number of
 * files that no thread has taken. Returns the function that ends the watch.
 */
export function whenLong(left: () => number, fill: (threads: number) => void): () => void {
  let last = { at: performance.now(), left: left(), long: false }
  const timer = setInterval(() => {
    const now = { at: performance.now(), left: left() }
    const long = now.left * (now.at - last.at) > LONG_MS * (last.left - now.left)
    // The first files are slow, and any single file can be. So the run must look long twice in a row.
    if (long && last.long) {
      clearInterval(timer)
      fill(availableParallelism())
    }
    last = { ...now, long }
  }, LOOK_EVERY_MS)
  return () => clearInterval(timer)
}
