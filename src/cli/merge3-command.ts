// `merge3`, by hand or as git's merge driver.
import { basename } from 'node:path'
import { merge3 } from '../api/merge3'
import { type ParseOptions, pastLimit, resolveLimits } from '../ast/options'
import { openSource } from '../ast/parse/open'
import { asError } from '../codemod/failure'
import { gitSetting } from '../codemod/git'
import { replaceFile } from '../codemod/replace-file'
import { describePath, restate, YamlError } from '../error'
import type { CarriedEdit } from '../patch/merge3/followed'
import { mapThree } from '../patch/merge3/versions'
import { type Marking, mergeLines } from '../text/diff/merge-lines'
import type { Invocation } from './arguments'
import { count, listMode } from './flag-values'
import type { Flags } from './flags'
import { counted, describeError } from './messages'
import { readNamed } from './operand'
import type { Terminal } from './terminal'

type Sides<Side> = Record<'base' | 'ours' | 'theirs', Side>

/** What both ways of merging are told. */
interface Settling extends Marking {
  labels: Sides<string | undefined>
  resolve: 'ours' | 'theirs' | undefined
}

/** The bytes of a result, and the line and description of each open conflict. */
interface Merged {
  bytes: Uint8Array
  conflicts: { line: number; what: string }[]
  carried?: CarriedEdit[]
}

/** git's own merge, which takes any bytes. Latin-1 gives each its own character. */
function byLines({ base, ours, theirs }: Sides<Uint8Array>, settling: Settling): Merged {
  const read = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1')
  const labels = mapThree(settling.labels, (label) => label && read(Buffer.from(label)))
  const { text, conflicts } = mergeLines(
    { base: read(base), ours: read(ours), theirs: read(theirs) },
    { ...settling, labels },
  )
  return { bytes: Buffer.from(text, 'latin1'), conflicts: conflicts.map((line) => ({ line, what: 'Conflict' })) }
}

/** Throws the error of a side that cannot be read, under the name of its own file. */
function checkSides(sides: Sides<Uint8Array>, paths: readonly string[], options: ParseOptions): void {
  for (const [at, [side, bytes]] of Object.entries(sides).entries()) {
    try {
      openSource(bytes, { ...options, filename: paths[at] })
    } catch (error) {
      throw error instanceof YamlError ? restate(error, `In ${side}: ${error.reason}`) : error
    }
  }
}

/** Before 2.44, git does not know the placeholders of its labels, and passes them as they are. */
function labelsOf(flags: Flags): Sides<string | undefined> {
  const label = (given: string | undefined, placeholder: string): string | undefined =>
    given === placeholder ? undefined : given
  return {
    base: label(flags['base-label'], '%S'),
    ours: label(flags['ours-label'], '%X'),
    theirs: label(flags['theirs-label'], '%Y'),
  }
}

/** Merges THEIRS into OURS, and prints the result or writes it there. */
export default async function merge3Command({ operands, flags, parse }: Invocation, terminal: Terminal): Promise<void> {
  const [basePath = '', path = '', theirPath = ''] = operands
  const name = flags.name ?? path
  const lists = listMode(flags, ['set'])
  // git names the files that it gives a driver so.
  const isDriver = flags.name !== undefined || basename(path).startsWith('.merge_file_')
  const settling: Settling = {
    labels: labelsOf(flags),
    diff3: flags.diff3 ?? (isDriver && /^z?diff3$/.test(gitSetting('merge.conflictStyle'))),
    markerSize: count(flags, 'marker-size', 1),
    resolve: flags.ours ? 'ours' : flags.theirs ? 'theirs' : undefined,
  }
  const sides = { base: readNamed(basePath), ours: readNamed(path), theirs: readNamed(theirPath) }
  let merged: Merged
  try {
    const follow = !flags['no-follow']
    const { bytes, conflicts, carried } = merge3(sides, { ...parse, ...settling, lists, follow, filename: name })
    merged = {
      bytes,
      carried,
      conflicts: conflicts.map((each) => ({ line: each.line, what: `Conflict at ${describePath(each.path)}` })),
    }
  } catch (error) {
    if (!isDriver) checkSides(sides, operands, parse)
    // git merges no file with a NUL by lines, and neither do we. The limit on size holds for lines too.
    const limits = resolveLimits(parse.limits)
    if (!isDriver || Object.values(sides).some((bytes) => bytes.includes(0))) throw error
    if (Object.values(sides).some(({ length }) => length > limits.size))
      throw new YamlError('LIMIT', pastLimit('size', limits), { filename: name })
    await terminal.note(`Merging by lines. ${describeError(asError(error), name).split('\n')[0]}`)
    merged = byLines(sides, settling)
    // The files are YAML, and the merge of them has failed its check. Nothing shows that their lines merge any better.
    if (error instanceof YamlError && error.code === 'EDIT_REJECTED' && merged.conflicts.length === 0)
      merged.conflicts.push({ line: 1, what: 'Merged by lines only, so read the result' })
  }
  const { bytes, conflicts, carried = [] } = merged
  if (!flags.write) terminal.print(bytes)
  else if (Buffer.compare(bytes, sides.ours) !== 0) replaceFile({ path, name: path, expected: sides.ours, bytes })
  for (const { document, from, to } of carried) {
    const where = document > 0 ? ` in document ${document}` : ''
    await terminal.note(`${name}: Carried the edit of ${describePath(from)} to ${describePath(to)}${where}`)
  }
  if (conflicts.length === 0) return
  process.exitCode = 1
  const lines = conflicts.map(({ line, what }) => `${name}:${line}: ${what}\n`)
  await terminal.summary(`${lines.join('')}${counted(conflicts.length, 'conflict')} left open`)
}
