// `get` and `query`.
import { readFileSync } from 'node:fs'
import { relative } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import type { Node } from '../ast/tree/node'
import { nodeBehind } from '../codec/draft/adopt'
import { toJson } from '../codec/encode/convert-json'
import { stringify } from '../codec/encode/stringify'
import { asError } from '../codemod/failure'
import { YamlError } from '../error'
import { parse } from '../file'
import type { YamlNode } from '../node'
import { compileQuery } from '../query/jsonpath'
import type { Invocation } from './arguments'
import { chosenDocuments, documentChoice } from './documents'
import { listFiles, readStdin, STDIN_NAME } from './inputs'
import { counted, describeError } from './messages'
import { checkPath, isJsonPath } from './path-argument'
import type { Terminal } from './terminal'

/** A node as one line of JSON, with every digit of its numbers. */
function jsonOf(node: YamlNode): string {
  const { dialect, source } = (nodeBehind(node) as Node).scope
  const { templates, limits } = source.options
  try {
    return toJson(stringify(node, { limits }), { indent: 0, dialect, templates, limits }).trimEnd()
  } catch (error) {
    if (!(error instanceof YamlError)) throw error
    throw new YamlError(error.code, error.reason, {
      filename: source.options.filename,
      line: node.line,
      column: node.column,
    })
  }
}

function show(node: YamlNode, path: string, { flags, parse: { limits } }: Invocation, named: boolean): string {
  const value = node.alias ?? node
  if (flags.json) {
    if (!flags.positions) return `${jsonOf(value)}\n`
    const place = JSON.stringify({ file: path, line: node.line, column: node.column, path: node.path })
    return `${place.slice(0, -1)},"value":${jsonOf(value)}}\n`
  }
  const text = value.kind === 'scalar' ? value.value : stringify(value, { limits })
  const prefix = flags.positions ? `${path}:${node.line}:${node.column}: ` : named ? `${path}: ` : ''
  const lines = text.replace(/\n$/, '').split('\n')
  return lines.map((line) => `${prefix}${line}\n`).join('')
}

/** Prints what a path or a JSONPath selects in each file. */
export async function readCommand(invocation: Invocation, terminal: Terminal): Promise<void> {
  const {
    command,
    operands: [path = ''],
    patterns,
    flags,
  } = invocation
  if (command === 'query') compileQuery(path)
  else checkPath(path)
  const choices = (flags.doc ?? []).map(documentChoice)
  const select = (document: YamlNode): YamlNode[] =>
    isJsonPath(path) ? document.query(path) : [document.get(path) ?? []].flat()

  const stdin = patterns.length === 0 ? await readStdin() : undefined
  let { files, failed } = stdin ? { files: [{ path: STDIN_NAME }], failed: 0 } : listFiles(invocation, terminal)
  // As with grep, lines carry the file's name unless one file was named.
  const named =
    patterns.length > 1 || patterns.some((each) => relative('.', each) !== relative('.', files[0]?.path ?? ''))
  let matches = 0
  let matching = 0
  for (const [index, { path: filename }] of files.entries()) {
    try {
      const file = parse(stdin ?? readFileSync(filename), { ...invocation.parse, filename })
      const nodes = chosenDocuments(file, choices).flatMap(select)
      if (nodes.length > 0) terminal.print(nodes.map((node) => show(node, filename, invocation, named)).join(''))
      matches += nodes.length
      matching += Math.sign(nodes.length)
    } catch (error) {
      failed++
      terminal.error(describeError(asError(error), filename))
    }
    terminal.progress(index + 1, files.length)
    // A closed pipe shows only on a turn of the event loop.
    await setImmediate()
  }
  if (matches === 0) process.exitCode ??= 1
  if (!named && (matches > 0 || failed > 0)) return
  const found = matches === 0 ? `No match in` : `${counted(matches, 'match', 'matches')} in ${matching} of`
  await terminal.summary(`${found} ${counted(files.length, 'file')}${failed > 0 ? `, ${failed} failed` : ''}`)
}
