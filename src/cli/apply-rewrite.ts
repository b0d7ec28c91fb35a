// The transform behind `pipe` and `update`. It is built as a module of its own, for workers to load.

import { spawnSync } from 'node:child_process'
import { sourceOf, type YamlFile } from '../api/file'
import { pastLimit } from '../ast/options'
import { isNull } from '../ast/resolve/scalars'
import { rootOf, type Source } from '../ast/tree/node'
import { YamlError } from '../error'
import { type Reconciling, reconcileSource } from '../patch/reconcile/reconcile'
import { holdsContent, openRewritten, type Rewritten } from '../patch/reconcile/rewritten'
import { textStart } from '../text/buffer/lines'
import { describeError } from './messages'

/** Where the rewritten text of each file comes from, and how it is taken. It can go to another thread. */
export type Rewrite = Reconciling & ({ filter: readonly string[] } | { text: Uint8Array })

function holdsData({ stream }: Source): boolean {
  return stream.entries.some(({ value }) => !isNull(rootOf(value)))
}

/** The output of a filter for a file, and what it has said on standard error. Throws if it has failed. */
function filtered(source: Source, [program = '', ...args]: readonly string[]): [output: Rewritten, said: string] {
  const { text, limits, options } = source
  // Whatever the file's encoding, a filter gets UTF-8. Of a file with front matter it gets only that.
  const input = text.slice(textStart(text), text.length)
  const { error, status, signal, stdout, stderr } = spawnSync(program, args, { input, maxBuffer: limits.size })
  const code = (error as NodeJS.ErrnoException | undefined)?.code
  if (code === 'ENOBUFS') throw new YamlError('LIMIT', `${program} has printed too much. ${pastLimit('size', limits)}`)
  // A filter is free to stop reading.
  if (error && code !== 'EPIPE') throw new Error(`${program} cannot be started: ${describeError(error)}`)
  const said = String(stderr).trimEnd()
  const failure = (reason: string): Error => new Error(said ? `${reason}\n${said}` : reason)
  if (signal) throw failure(`${program} was ended by ${signal}`)
  if (status !== 0) throw failure(`${program} has failed with status ${status}`)
  let output: Rewritten
  try {
    output = openRewritten(stdout, { ...options, encoding: undefined, filename: `the output of ${program}` }, source)
  } catch (fault) {
    throw failure(describeError(fault as Error))
  }
  if (holdsContent(source) && !holdsContent(output.source)) throw failure(`${program} has printed nothing`)
  // yq and jq print this for a path that is not there.
  if (holdsData(source) && !holdsData(output.source)) throw failure(`${program} has printed only null`)
  return [output, said]
}

/** Reconciles a file with its rewritten text, and returns the notes to print. */
export default function applyRewrite(file: YamlFile, rewrite: Rewrite): string[] {
  const source = sourceOf(file)
  const [rewritten, said] =
    'filter' in rewrite ? filtered(source, rewrite.filter) : [openRewritten(rewrite.text, source.options, source), '']
  reconcileSource(source, rewritten, rewrite)
  return said ? [`${file.filename}: ${said}`] : []
}
