import { errorPosition, pathOf } from '../../ast/tree/locate'
import type { Node } from '../../ast/tree/node'
import { startOf } from '../../ast/tree/spans'
import { type DecodeIssue, describePath, type PathSegment, YamlError } from '../../error'

/** Something wrong with the data: the node to point at, and the path from the node that is being decoded. */
export interface DecodeFault {
  node: Node
  path: PathSegment[]
  message: string
}

// The message shows this many issues; `issues` has them all.
const MOST_SHOWN = 20

/** One `DECODE` error for all the faults in `start`, in text order. */
export function decodeError(start: Node, faults: readonly DecodeFault[]): YamlError {
  const { source } = start.scope
  const base = pathOf(start)
  const issues = faults
    .toSorted((first, second) => startOf(first.node) - startOf(second.node))
    .map(({ node, path, message }): DecodeIssue => {
      const { line, column, excerpt } = errorPosition(source, startOf(node))
      return { path: [...base, ...path], line, column, message, excerpt }
    })
  const { filename } = source.options
  const shown = issues.slice(0, MOST_SHOWN).map(({ path, line, column, message, excerpt }) => {
    return `${filename ? `${filename}:` : ''}${line}:${column}: ${describePath(path)}: ${message}\n${excerpt}`
  })
  if (issues.length > MOST_SHOWN) shown.push(`…and ${issues.length - MOST_SHOWN} more`)
  const { line, column, path } = issues[0] as DecodeIssue
  const reason = `The data has ${issues.length === 1 ? '1 fault' : `${issues.length} faults`}\n\n${shown.join('\n\n')}`
  return new YamlError('DECODE', reason, { filename, line, column, path, issues })
}
