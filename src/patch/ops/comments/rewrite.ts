// Puts new comment lines in place of old ones. A directive among the old outlasts them.

import type { Comment } from '../../../ast/comments/gaps'
import { directiveAt, directiveIn, SCHEMA } from '../../../ast/comments/kinds'
import type { Node } from '../../../ast/tree/node'
import type { Range } from '../../../text/buffer/buffer'
import { startsLine } from '../../../text/buffer/lines'
import { rewriteComments } from '../../plan/comments'
import { eraseComments } from '../../plan/erase-comments'
import { commitTrivia } from '../core/commit'

/** Puts `lines` in place of the first of `ranges`, and removes the others. Ranges with only blank lines between count as one. */
function overwrite({ text, scope }: Node, ranges: readonly Range[], lines: readonly string[]): void {
  const runs: Range[] = []
  for (const { start, end } of ranges) {
    const last = runs.at(-1)
    if (last && !/\S/.test(text.view(last.end, start))) last.end = end
    else runs.push({ start, end })
  }
  for (const [index, run] of [...runs.entries()].reverse()) {
    const writes = index === 0 ? lines : []
    const splice = writes.length > 0 ? rewriteComments(text, run, writes) : eraseComments(scope.source, run)
    commitTrivia(scope.source, splice, { writes, removes: [run] })
  }
}

/** The names of the directives among some new lines. */
export function directivesAmong(lines: readonly string[]): Set<string | undefined> {
  return new Set(lines.flatMap((line, at) => directiveIn(line, at === 0)?.name ?? []))
}

// A directive is replaced only by a new one for the same tool. A directive for an entry also goes if the comment is
// removed altogether:
//   #cloud-config            #cloud-config
//   # Old.              ->   # New.
//   # prettier-ignore        # prettier-ignore
/** Puts `lines`, each with its `#`, in place of the comments `present`, of which there is at least one. */
export function rewrite(node: Node, present: readonly Comment[], lines: readonly string[]): void {
  const { text, scope } = node
  const restated = directivesAmong(lines)
  const directives = new Map(
    present.map((each) => [each, startsLine(text, each.start) ? directiveAt(text, each.start) : undefined]),
  )
  const fresh = [...lines]
  const staying = present.filter((comment) => {
    const directive = directives.get(comment)
    if (!directive || (directive.about === 'entry' && lines.length === 0)) return false
    // A directive that works only at its position stays there, wherever the new lines repeat it.
    const pinned = directive.opens || (directive.about === 'entry' && directive.name !== SCHEMA)
    if (!pinned || !fresh.includes(comment.text)) return !restated.has(directive.name)
    fresh.splice(fresh.indexOf(comment.text), 1)
    return true
  })
  const going = present.filter((comment) => !staying.includes(comment))
  if (going.length > 0) overwrite(node, going, fresh)
  else if (fresh.length > 0) {
    const below = staying.find((comment) => directives.get(comment)?.about === 'entry')
    const beside = below ?? (staying.at(-1) as Comment)
    const together = below ? [...fresh, beside.text] : [beside.text, ...fresh]
    commitTrivia(scope.source, rewriteComments(text, beside, together), { writes: fresh })
  }
}
