// Lets the contract of a call see what each plan does to the tree, whoever has made that plan.

import type { Comment } from '../../ast/comments/gaps'
import type { Entry, Node, Source } from '../../ast/tree/node'

/** A run of entries, with the comments in and around it. */
export interface Run {
  parent: Node
  entries: readonly Entry[]
  comments: readonly Comment[]
}

/**
 * Is called before a run of entries changes, with the comments that may go with it. The function that it returns is
 * called with the new run.
 */
export type Observer = (old: Run, atRisk: readonly Comment[]) => (fresh: Run) => void

const observers = new WeakMap<Source, Observer | undefined>()

/** Runs `work` with an observer on a source. An edit that a caller's function makes meanwhile has its own. */
export function observing<T>(source: Source, observer: Observer, work: () => T): T {
  const outer = observers.get(source)
  observers.set(source, observer)
  try {
    return work()
  } finally {
    observers.set(source, outer)
  }
}

/** The observer of a source, if it has one. */
export function observerOf(source: Source): Observer | undefined {
  return observers.get(source)
}
