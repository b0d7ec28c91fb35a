// `get` and `query`. They work on the tree and not through `YamlFile`, which would bring all the editing code along.
import { readFileSync } from 'node:fs'
import { relative } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { openSource } from '../ast/parse/open'
import type { Node } from '../ast/tree/node'
import { asError } from '../codemod/failure'
import { withinStack } from '../error'
import { findGrouped } from '../query/dotted'
import { compileQuery, runQuery } from '../query/jsonpath'
import { parsePath } from '../query/path'
import type { Invocation } from './arguments'
import { chosenDocuments, documentChoice } from './documents'
import { listFiles, readStdin, STDIN_NAME } from './inputs'
import { counted, describeError } from './messages'
import { isJsonPath } from './path-argument'
import { show } from './show'
import type { Terminal } from './terminal'

function selector({ command, operands: [path = ''] }: Invocation): (document: Node) => Node[] {
  if (command === 'query' || isJsonPath(path)) {
    const query = compileQuery(path)
    return (document) => runQuery(document, query).map(({ node }) => node)
  }
  const steps = parsePath(path)
  return (document) => [withinStack(() => findGrouped(document, steps)) ?? []].flat()
}

/** Prints what a path or a JSONPath selects in each file. */
export default async function readCommand(invocation: Invocation, terminal: Terminal): Promise<void> {
  const { patterns, flags } = invocation
  const select = selector(invocation)
  const choices = (flags.doc ?? []).map(documentChoice)
  const stdin = patterns.length === 0 ? await readStdin() : undefined
  let { files, failed } = stdin ? { files: [{ path: STDIN_NAME }], failed: 0 } : listFiles(invocation, terminal)
  // As with grep, lines carry the file's name unless one file was named.
  const named =
    patterns.length > 1 || patterns.some((each) => relative('.', each) !== relative('.', files[0]?.path ?? ''))
  let matches = 0
  let matching = 0
  for (const [index, { path: filename }] of files.entries()) {
    // A closed pipe shows only on a turn of the event loop.
    if (index > 0) await setImmediate()
    try {
      const { stream } = openSource(stdin ?? readFileSync(filename), { ...invocation.parse, filename })
      const documents = stream.entries.map(({ value }) => value)
      const nodes = chosenDocuments(documents, choices, filename).flatMap(select)
      if (nodes.length > 0) terminal.print(nodes.map((node) => show(node, flags, named)).join(''))
      matches += nodes.length
      matching += Math.sign(nodes.length)
    } catch (error) {
      failed++
      terminal.error(describeError(asError(error), filename))
    }
    terminal.progress(index + 1, files.length)
  }
  if (matches === 0) process.exitCode ??= 1
  if (!named && (matches > 0 || failed > 0)) return
  const found = matches === 0 ? `No match in` : `${counted(matches, 'match', 'matches')} in ${matching} of`
  await terminal.summary(`${found} ${counted(files.length, 'file')}${failed > 0 ? `, ${failed} failed` : ''}`)
}
