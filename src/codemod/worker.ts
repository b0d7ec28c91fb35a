// The entry point of a worker thread.
import { parentPort, workerData } from 'node:worker_threads'
import { packError } from './failure'
import { work } from './job'
import type { WorkerInput, WorkerReport } from './threads'
import { loadTransform } from './transform'

async function main({ job, module, claimed }: WorkerInput): Promise<void> {
  await work(job, await loadTransform(module), claimed, (index, outcome) => {
    const report: WorkerReport = [index, outcome.status === 'failed' ? packError(outcome.error) : outcome]
    parentPort?.postMessage(report)
  })
  // What the transform has logged gets out first; a timer or a socket that it left open does not hold up the run.
  for (const stream of [process.stdout, process.stderr]) await new Promise((done) => stream.write('', done))
  process.exit()
}

void main(workerData)
