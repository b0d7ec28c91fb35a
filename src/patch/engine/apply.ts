import { commentsAround } from '../../ast/comments/gaps'
import { placeAt } from '../../ast/tree/locate'
import type { Entry } from '../../ast/tree/node'
import { YamlError } from '../../error'
import type { Edit } from '../../text/buffer'
import { graft } from './graft'
import { LinkWatch } from './links'
import type { Plan } from './plan'
import { applySplices } from './splice'
import { Mismatch, verifyComments, verifyEntries } from './verify'
import { widen, windowOf } from './window'

function rejection(plan: Plan, error: unknown, inKey: boolean): unknown {
  if (!(error instanceof Mismatch || (error instanceof YamlError && error.code === 'SYNTAX'))) return error
  const why = error instanceof YamlError ? error.reason : error.message
  const details = { ...placeAt(plan.parent.scope.source, (plan.splices[0] as Edit).start), cause: error }
  if (inKey && /implicit/i.test(why))
    return new YamlError('BAD_VALUE', 'A key without a ? must stay on one line of at most 1,024 characters', details)
  return new YamlError(
    'EDIT_REJECTED',
    `The edit was not made, because ${why}. This is a bug in yaml-splice: please report it`,
    details,
  )
}

/**
 * Carries out a plan: makes its splices, parses their window, verifies that against the plan, and grafts it into
 * the tree. On a mismatch nothing has changed. Call it inside `atomically`, and `settle` the document afterwards.
 */
export function apply(narrow: Plan): void {
  const { text } = narrow.parent
  const idle =
    narrow.count === narrow.entries.length &&
    narrow.splices.every(({ start, end, text: next }) => next === text.slice(start, end))
  if (idle && !narrow.reorders) return
  const plan = widen(narrow)
  const { parent, index, count, drops = [] } = plan
  const links = new LinkWatch(plan)
  const window = windowOf(plan)
  const old = commentsAround(text, parent.entries.slice(index, index + count), window.start, window.end)
  const kept = old.filter((comment) => !drops.some(({ start, end }) => comment.start >= start && comment.start < end))

  const { length } = text
  const undoText = applySplices(plan)
  let fresh: Entry[]
  try {
    fresh = window.read(text.length - length)
    verifyEntries(plan.entries, fresh)
    if (kept.length > 0)
      verifyComments(kept, commentsAround(text, fresh, window.start, window.end + text.length - length))
  } catch (error) {
    undoText()
    throw rejection(plan, error, plan !== narrow && narrow.parent.kind !== 'document')
  }
  graft(plan, fresh, undoText, links.onAlias)
  links.finish()
}
