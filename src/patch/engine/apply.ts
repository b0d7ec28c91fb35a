import { commentsAround } from '../../ast/comments/gaps'
import { errorPosition } from '../../ast/tree/locate'
import { type Entry, isKey, type Node } from '../../ast/tree/node'
import { endOf, startOf } from '../../ast/tree/spans'
import { LONGEST_KEY } from '../../codec/encode/flow'
import { rejected, YamlError } from '../../error'
import { NO_MARK } from '../../text/buffer/buffer'
import type { Intent, Plan } from '../edit-plan'
import { hostOf } from '../hosts/host'
import { boundsOf, verifySplices } from './bounds'
import { expectedComments, verifyComments } from './comment-check'
import { graft } from './graft'
import { LinkWatch } from './links'
import { observerOf } from './observer'
import { applySplices } from './splice'
import { Mismatch, verifyEntries, verifySeams } from './verify'
import { widen, windowOf } from './window'

/** Whether a plan makes a key that has no `?` span lines, or longer than such a key can be. */
function overfillsKey({ parent, splices }: Plan): boolean {
  const growth = splices.reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0)
  const breaks = splices.some(({ text }) => text.includes('\n'))
  for (let at: Node = parent; at.kind !== 'document'; at = at.holder.parent) {
    const implicit = isKey(at) && at.holder.lead === NO_MARK
    if (implicit && (breaks || endOf(at) - startOf(at) + growth >= LONGEST_KEY)) return true
  }
  return false
}

function rejection(plan: Plan, error: unknown): unknown {
  const unreadable = error instanceof YamlError && error.code === 'SYNTAX'
  if (!(unreadable || error instanceof Mismatch)) return error
  const details = { ...errorPosition(plan.parent.scope.source, plan.splices[0]?.start ?? 0), cause: error }
  if (overfillsKey(plan))
    return new YamlError('BAD_VALUE', 'A key without a ? must stay on one line of at most 1,024 characters', details)
  return rejected(unreadable ? error.reason : error.message, details)
}

/** Runs a step of the verification of a plan. */
function checking<T>(plan: Plan, work: () => T, undo?: () => void): T {
  try {
    return work()
  } catch (error) {
    undo?.()
    throw rejection(plan, error)
  }
}

/** A plan that changes no text is right only if the tree is as it wants already. */
function verifyIdle(plan: Plan, intent: Intent): void {
  const { parent, index, count } = plan
  verifyEntries(plan.entries, parent.entries.slice(index, index + count))
  if (!intent.writes && !intent.removes) return
  const { start, end } = boundsOf(plan)
  const present = commentsAround(parent.text, parent.entries.slice(index, index + count), start, end)
  verifyComments(expectedComments(plan, intent, present), present)
}

/**
 * Carries out a plan: makes its splices, parses their window, verifies that against the plan, and grafts it into
 * the tree. On a mismatch nothing has changed. Operations call it through `commit`, which mends the aliases too.
 */
export function apply(narrow: Plan, intent: Intent = {}): void {
  const { text } = narrow.parent
  const plan = widen(narrow)
  const { parent, index, count, splices } = plan
  const bounds = boundsOf(plan)
  checking(narrow, () => verifySplices(plan, bounds))
  if (
    splices.length === 0 ||
    (!plan.reorders && splices.every((each) => each.text === text.slice(each.start, each.end)))
  ) {
    checking(narrow, () => verifyIdle(plan, intent))
    return
  }
  const links = new LinkWatch(plan)
  const window = windowOf(plan, bounds)
  const old = parent.entries.slice(index, index + count)
  let comments = commentsAround(text, old, window.start, window.end)
  const expected = expectedComments(plan, intent, comments)
  const showResult = observerOf(parent.scope.source)?.({ parent, entries: old, comments }, expected.atRisk)

  const { length } = text
  const judge = hostOf(parent).watchPlan(plan)
  const undoText = applySplices(plan, intent)
  const read = (): Entry[] => {
    const growth = text.length - length
    const entries = window.read(growth)
    verifyEntries(plan.entries, entries)
    verifySeams(plan, entries)
    comments = commentsAround(text, entries, window.start, window.end + growth)
    verifyComments(expected, comments)
    return entries
  }
  const entries = checking(narrow, read, undoText)
  const objection = judge(entries)
  if (objection) {
    undoText()
    throw objection()
  }
  graft(plan, entries, undoText, links.onAlias)
  links.finish()
  showResult?.({ parent, entries, comments })
}
