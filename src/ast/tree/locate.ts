import { type ErrorDetails, excerptOf, type PathSegment, YamlError, type YamlErrorCode } from '../../error'
import { lineEnd, lineStart, positionAt } from '../../text/buffer/lines'
import { nameOf } from './keys'
import type { Node, Source } from './node'
import { indexOf, startOf } from './spans'

/** The path from its document's root to a node. A key has the path of its entry. */
export function pathOf(node: Node): PathSegment[] {
  const path: PathSegment[] = []
  for (let at = node; at.kind !== 'document' && at.holder.parent.kind !== 'document'; at = at.holder.parent) {
    path.push(at.holder.key ? nameOf(at.holder) : indexOf(at.holder))
  }
  return path.reverse()
}

/** A place in a file, as errors show it. */
export interface ErrorPosition {
  filename: string | undefined
  line: number
  column: number
  excerpt: string
}

/** The place of an offset. */
export function errorPosition({ text, options, lineOffset }: Source, offset: number): ErrorPosition {
  const at = Math.max(0, Math.min(offset, text.length))
  const { line, column } = positionAt(text, at)
  const start = Math.max(lineStart(text, at), at - 100)
  const shown = text.slice(start, Math.min(lineEnd(text, at), at + 100))
  const excerpt = excerptOf(shown, Math.max(0, at - start), line + lineOffset)
  return { filename: options.filename, line: line + lineOffset, column, excerpt }
}

/** An error that points at a node. */
export function errorAt(node: Node, code: YamlErrorCode, reason: string, details: ErrorDetails = {}): YamlError {
  return new YamlError(code, reason, {
    ...errorPosition(node.scope.source, startOf(node)),
    path: pathOf(node),
    ...details,
  })
}

/** A node's kind with its article, for messages. */
export function describeKind(node: Node): string {
  return node.kind === 'alias' ? 'an alias' : `a ${node.kind}`
}
