// How `get` and `query` print a node.

import { deref } from '../ast/resolve/anchors'
import { errorPosition, pathOf } from '../ast/tree/locate'
import type { Node } from '../ast/tree/node'
import { startOf } from '../ast/tree/spans'
import { TREE_NODE } from '../codec/draft/adopt'
import { toJson } from '../codec/encode/convert-json'
import { stringify } from '../codec/encode/stringify'
import { YamlError } from '../error'
import type { Flags } from './flags'

function yamlOf(node: Node): string {
  return stringify({ [TREE_NODE]: () => node }, { limits: node.scope.source.limits })
}

/** A node as one line of JSON, with every digit of its numbers. */
function jsonOf(node: Node): string {
  const { dialect, source } = node.scope
  const { templates, limits } = source.options
  try {
    return toJson(yamlOf(node), { indent: 0, dialect, templates, limits }).trimEnd()
  } catch (error) {
    if (!(error instanceof YamlError)) throw error
    const { filename, line, column } = errorPosition(source, startOf(node))
    throw new YamlError(error.code, error.reason, { filename, line, column })
  }
}

/** The lines for a node. If `named`, each starts with the name of its file. */
export function show(node: Node, { json, positions }: Flags, named: boolean): string {
  const { source } = node.scope
  const file = source.options.filename
  const value = deref(node)
  const place = positions ? errorPosition(source, startOf(node)) : undefined
  if (json) {
    if (!place) return `${jsonOf(value)}\n`
    const head = JSON.stringify({ file, line: place.line, column: place.column, path: pathOf(node) })
    return `${head.slice(0, -1)},"value":${jsonOf(value)}}\n`
  }
  const text = value.kind === 'scalar' ? value.value : yamlOf(value)
  const prefix = place ? `${file}:${place.line}:${place.column}: ` : named ? `${file}: ` : ''
  const lines = text.replace(/\n$/, '').split('\n')
  return lines.map((line) => `${prefix}${line}\n`).join('')
}
