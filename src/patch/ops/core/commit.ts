// Every change of an operation is made here, so that no operation has to think of the aliases that it disturbs.
import type { Node, Source } from '../../../ast/tree/node'
import type { Draft } from '../../../codec/draft/draft'
import type { Edit } from '../../../text/buffer/buffer'
import type { Intent, Plan } from '../../edit-plan'
import { apply } from '../../engine/apply'
import { unsettledIn } from '../../engine/links'
import { hostOf } from '../../hosts/host'
import { planTrivia } from '../../plan/gap'
import { mendAliases, planOverwrite, rewriteAnchor } from './mend-aliases'
import { Reflowing } from './reflow'

/** The sources that are in the middle of a step, each with what that has done to its lines. */
const stepping = new WeakMap<Source, Reflowing>()

/**
 * Runs several changes as one step. An alias may be without its anchor in between, as when an anchored entry is taken
 * out and put in again. At the end of the outermost step, every alias again stands for the node that it stood for,
 * and in a formatted file every value has the lines that the formatter gives it.
 */
export function asOneStep<T>(source: Source, work: () => T): T {
  if (stepping.has(source)) return work()
  const reflowing = new Reflowing()
  stepping.set(source, reflowing)
  try {
    const check = hostOf(source).watchStep(source)
    const result = work()
    const documents = unsettledIn(source)
    for (const [scope, state] of documents) {
      mendAliases(state)
      documents.delete(scope)
    }
    for (const plan of reflowing.plans()) apply(plan)
    check()
    return result
  } finally {
    stepping.delete(source)
  }
}

/** Carries out a plan, as a step of its own or as a part of the one that is under way. Call it inside `atomically`. */
export function commit(plan: Plan, intent?: Intent): void {
  const { source } = plan.parent.scope
  asOneStep(source, () => {
    const noteResult = stepping.get(source)?.watch(plan)
    apply(plan, intent)
    noteResult?.()
  })
}

/** Makes a splice that changes only comments and white space. */
export function commitTrivia(source: Source, splice: Edit, intent: Intent): void {
  commit(planTrivia(source, splice), intent)
}

/** Puts a draft, as it is spelled, in place of a node, which lives on as it. */
export function overwrite(node: Node, draft: Draft): void {
  commit(planOverwrite(node, draft))
}

/** Gives an anchor another name, and its aliases with it. */
export function renameAnchor(node: Node, name: string): void {
  asOneStep(node.scope.source, () => rewriteAnchor(node, name))
}
