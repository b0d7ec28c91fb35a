// The commands that edit their files, or standard input.
import { setFlagsFromString } from 'node:v8'
import { parse } from '../api/file'
import { diffNaming, obstacleTo } from '../codemod/diff-names'
import { asError } from '../codemod/failure'
import { findFiles } from '../codemod/find-files'
import { runJob } from '../codemod/threads'
import { loadTransform } from '../codemod/transform'
import { sniffEncoding } from '../text/encoding/encoding'
import type { Invocation } from './arguments'
import { type Codemod, codemodOf } from './codemod'
import { listFiles, readStdin, STDIN_NAME } from './inputs'
import { counted } from './messages'
import type { Terminal } from './terminal'

async function editStdin({ flags, parse: options }: Invocation, codemod: Codemod, terminal: Terminal): Promise<void> {
  const transform = await loadTransform(codemod.module)
  const bytes = await readStdin()
  try {
    const file = parse(bytes, { ...options, filename: STDIN_NAME })
    const result = await transform(file, codemod.data)
    const fault = codemod.fault?.([result])
    if (fault) terminal.error(fault)
    else if (!flags.check) terminal.print(file.toBytes())
    else if (file.changed) {
      process.exitCode = 1
      const encoding = options.encoding ?? sniffEncoding(bytes)
      terminal.diff(STDIN_NAME, { diff: file.diff(), encoding, obstacle: obstacleTo(STDIN_NAME, encoding) })
    }
    for (const note of codemod.notes([result])) await terminal.note(note)
  } catch (error) {
    terminal.error(codemod.explain(asError(error), STDIN_NAME))
  }
}

async function editFiles(invocation: Invocation, codemod: Codemod, terminal: Terminal): Promise<void> {
  const { command, operands, flags, threads } = invocation
  const { write = false, check = false } = flags
  const cwd = process.cwd()
  const listed = listFiles(invocation, terminal)
  // A patch that lies among the files is not applied to itself.
  const [operand] = command === 'merge' || command === 'patch' ? findFiles(operands, cwd).files : []
  const files = listed.files.filter(({ real }) => real !== operand?.real)
  const diff = write ? undefined : diffNaming(files, cwd)
  const counts = { changed: 0, unchanged: 0, failed: listed.failed }
  const results: unknown[] = []
  let done = 0
  await runJob(
    { files, cwd, parse: invocation.parse, data: codemod.data, write, diff },
    codemod.module,
    threads,
    ({ path }, outcome) => {
      counts[outcome.status]++
      if (outcome.status === 'failed') terminal.error(codemod.explain(outcome.error, path))
      else results.push(outcome.result)
      if (outcome.status === 'changed' && !write) terminal.diff(path, outcome)
      terminal.progress(++done, files.length)
    },
    // V8 compiles the code again for each thread, which takes cores from the work. That costs far less without
    // inlining.
    () => setFlagsFromString('--no-turbo-inlining'),
  )
  const { changed, unchanged, failed } = counts
  const fault = codemod.fault?.(results)
  if (fault) terminal.error(fault)
  if (check && changed > 0) process.exitCode ??= 1
  for (const note of codemod.notes(results)) await terminal.note(note)
  const tally = `${counted(changed, 'file')} ${write ? 'changed' : 'would change'}, ${unchanged} unchanged`
  const elsewhere = changed > 0 && diff && diff.base !== diff.cwd ? `. The diff is for ${diff.base}` : ''
  const advice = changed > 0 && !write && !check ? '. Give --write to apply' : ''
  await terminal.summary(`${tally}${failed > 0 ? `, ${failed} failed` : ''}${elsewhere}${advice}`)
}

/** Runs an editing command on its files, or on standard input. */
export default async function editCommand(invocation: Invocation, terminal: Terminal): Promise<void> {
  terminal.share()
  return (invocation.patterns.length === 0 ? editStdin : editFiles)(invocation, await codemodOf(invocation), terminal)
}
