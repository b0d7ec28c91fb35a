import { errorAt, errorPosition } from '../../../ast/tree/locate'
import { eachNode, isKey, type Node } from '../../../ast/tree/node'
import { valueRange } from '../../../ast/tree/value-range'
import type { Given } from '../../../codec/draft/adopt'
import { factsOf, isYaml } from '../../../codec/draft/same'
import { YamlError, type YamlErrorCode } from '../../../error'
import type { Edit, Range } from '../../../text/buffer/buffer'
import { dataOfGiven, given } from '../core/given'
import type { Rewrites } from './edit-string'

/** Gives the value of the expression inside one `${...}` of a scalar. */
export type Resolve = (expression: string, node: Node) => unknown

function errorIn(node: Node, { start, end }: Range, code: YamlErrorCode, reason: string, cause?: unknown): YamlError {
  return errorAt(node, code, reason, { ...errorPosition(node.scope.source, valueRange(node, start, end).start), cause })
}

/** Where the placeholder that opens at `start` ends. Braces inside it nest, and those in quotes do not count. */
function endOfPlaceholder(node: Node, start: number): number {
  const token = /"(?:[^"\\]|\\.)*"|(?<!\w)'(?:[^'\\]|\\.)*'|[{}]/gs
  token.lastIndex = start + 1
  let depth = 0
  for (let match = token.exec(node.value); match; match = token.exec(node.value)) {
    depth += Number(match[0] === '{') - Number(match[0] === '}')
    if (depth === 0) return token.lastIndex
  }
  throw errorIn(
    node,
    { start, end: start + 2 },
    'SYNTAX',
    'This ${ is never closed. Write $${ to mean the characters themselves',
  )
}

function valueFor(node: Node, range: Range, resolve: Resolve): Given {
  const placeholder = node.value.slice(range.start, range.end)
  try {
    const value = resolve(placeholder.slice(2, -1).trim(), node)
    if (value === undefined) throw new Error('the function gave undefined')
    return given(value, node)
  } catch (error) {
    const nested = error instanceof YamlError && error.line !== undefined ? `\n${error.message}` : undefined
    const why = nested ?? ` ${error instanceof Error ? error.message : error}`
    throw errorIn(
      node,
      range,
      error instanceof YamlError ? error.code : 'BAD_VALUE',
      `Cannot expand ${placeholder}:${why}`,
      error,
    )
  }
}

/** What a scalar expands to: a value if it is one placeholder, or else edits in its text. */
function expansionOf(node: Node, resolve: Resolve): Given | Edit[] {
  const edits: Edit[] = []
  const opener = /\$?\$\{/g
  for (let match = opener.exec(node.value); match; match = opener.exec(node.value)) {
    const start = match.index
    if (match[0] === '$${') {
      edits.push({ start, end: start + 1, text: '' })
      continue
    }
    const range = { start, end: endOfPlaceholder(node, start) }
    opener.lastIndex = range.end
    let found = valueFor(node, range, resolve)
    if (start === 0 && range.end === node.value.length && !isKey(node)) return found
    found = dataOfGiven(found)
    if (found.value.kind !== 'scalar' || found.value.data === null) {
      const what = found.value.kind === 'scalar' ? 'null' : `a ${found.value.kind}`
      throw errorIn(
        node,
        range,
        'BAD_VALUE',
        `${node.value.slice(start, range.end)} gives ${what}, which cannot be a part of a string or a key`,
      )
    }
    edits.push({
      ...range,
      text: (isYaml(found.value) ? factsOf(found.value).plain : undefined) ?? String(found.value.data),
    })
  }
  return edits
}

/** What each scalar of some nodes that has a `${...}` expands to. Nothing is edited, so `resolve` sees the text as it was. */
export function expansionsOf(nodes: readonly Node[], resolve: Resolve): Rewrites {
  const scalars: Node[] = []
  for (const node of nodes)
    eachNode(node, (each) => each.kind === 'scalar' && each.value.includes('${') && scalars.push(each))
  return new Map(scalars.map((node) => [node, expansionOf(node, resolve)]))
}
