// The `%YAML` and `%TAG` lines of a document, in each version.

import { commentsInGap } from '../../ast/comments/gaps'
import { documentOf, type Entry, type Node } from '../../ast/tree/node'
import { entryStart, startOf } from '../../ast/tree/spans'
import type { Three } from '../../text/diff/merge-lines'
import { type Family, mapThree, type Versions } from './versions'

/** The directives of a document as one text, without comments and layout; `''` if it has none. */
export function directivesOf(document: Node | undefined): string {
  if (!document?.props) return ''
  const { text, entries } = document
  const [start, end] = [startOf(document), entryStart(entries[0] as Entry)]
  const comments = commentsInGap(text, start, end)
  const ends = [...comments.map((comment) => comment.start), end]
  const pieces = [start, ...comments.map((comment) => comment.end)].map((from, at) =>
    text.slice(from, ends[at] as number),
  )
  return pieces.join('').trim().replace(/\s+/g, ' ')
}

/** The document that a root is in each version. A lone document stays the same one, whatever happens to its root. */
export function documentsOf(root: Versions, { top }: Family): Three<Node | undefined> {
  const roots = mapThree(top as Required<Versions>, ({ children }) => children)
  const lone = Object.values(roots).every(({ length }) => length <= 1)
  return mapThree(roots, ([first], side) => {
    const part = lone ? first : root[side]
    return part && part.parent === top[side] ? documentOf(part.of) : undefined
  })
}
