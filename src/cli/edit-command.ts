// `set`, `delete`, `merge`, `patch` and `run`.

import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { setFlagsFromString } from 'node:v8'
import { diffNaming } from '../codemod/diff-names'
import { asError } from '../codemod/failure'
import { findFiles } from '../codemod/find-files'
import { runJob } from '../codemod/threads'
import { loadTransform } from '../codemod/transform'
import { parse } from '../file'
import { sniffEncoding } from '../text/encoding'
import type { Invocation } from './arguments'
import { listFiles, readStdin, STDIN_NAME } from './inputs'
import { counted, describeError, frameIn } from './messages'
import { requestOf } from './request'
import type { Terminal } from './terminal'

/** The module that makes a command's edit, its second argument, and the message for an error of it. */
interface Codemod {
  url: string
  data: unknown
  explain(error: Error, path: string): string
}

function codemodOf(invocation: Invocation): Codemod {
  if (invocation.command !== 'run')
    return {
      url: new URL('apply-request.js', import.meta.url).href,
      data: requestOf(invocation),
      explain: describeError,
    }
  const module = resolve(invocation.operands[0] as string)
  const url = pathToFileURL(module).href
  const explain = (error: Error, path: string): string =>
    [describeError(error, path), frameIn(error, [url, module]) ?? []].flat().join('\n')
  return { url, data: undefined, explain }
}

async function editStdin({ flags, parse: options }: Invocation, codemod: Codemod, terminal: Terminal): Promise<void> {
  const transform = await loadTransform(codemod)
  const bytes = await readStdin()
  try {
    const file = parse(bytes, { ...options, filename: STDIN_NAME })
    await transform(file, codemod.data)
    if (!flags.check) terminal.print(file.toBytes())
    else if (file.changed) {
      process.exitCode = 1
      terminal.diff(STDIN_NAME, file.diff(), options.encoding ?? sniffEncoding(bytes))
    }
  } catch (error) {
    terminal.error(codemod.explain(asError(error), STDIN_NAME))
  }
}

async function editFiles(invocation: Invocation, { url, data, explain }: Codemod, terminal: Terminal): Promise<void> {
  const { command, operands, flags, threads } = invocation
  const { write = false, check = false } = flags
  const cwd = process.cwd()
  const listed = listFiles(invocation, terminal)
  // A patch that lies among the files is not applied to itself.
  const [operand] = command === 'merge' || command === 'patch' ? findFiles(operands, cwd).files : []
  const files = listed.files.filter(({ real }) => real !== operand?.real)
  const counts = { changed: 0, unchanged: 0, failed: listed.failed }
  let done = 0
  await runJob(
    { files, cwd, parse: invocation.parse, data, write, diff: write ? undefined : diffNaming(files, cwd) },
    { url },
    threads,
    ({ path }, outcome) => {
      counts[outcome.status]++
      if (outcome.status === 'failed') terminal.error(explain(outcome.error, path))
      else if (outcome.status === 'changed' && !write) terminal.diff(path, outcome.diff, outcome.encoding)
      terminal.progress(++done, files.length)
    },
    // Each thread compiles the code for itself, on the cores that the work needs. Without inlining that costs far less.
    () => setFlagsFromString('--no-turbo-inlining'),
  )
  const { changed, unchanged, failed } = counts
  if (check && changed > 0) process.exitCode ??= 1
  const tally = `${counted(changed, 'file')} ${write ? 'changed' : 'would change'}, ${unchanged} unchanged`
  const advice = changed > 0 && !write && !check ? '. Give --write to apply' : ''
  await terminal.summary(`${tally}${failed > 0 ? `, ${failed} failed` : ''}${advice}`)
}

/** Runs an editing command on its files, or on standard input. */
export function editCommand(invocation: Invocation, terminal: Terminal): Promise<void> {
  return (invocation.patterns.length === 0 ? editStdin : editFiles)(invocation, codemodOf(invocation), terminal)
}
