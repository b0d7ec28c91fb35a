import { withinStack } from '../../error'
import type { Source } from './node'

/** The undo steps of each source that has an operation under way. */
const journals = new WeakMap<Source, (() => void)[]>()

/** Notes how to undo a change that has just been made. */
export function record(source: Source, undo: () => void): void {
  journals.get(source)?.push(undo)
}

/** Returns a function that undoes all that is recorded from now on. Use it inside `atomically`. */
function savepoint(source: Source): () => void {
  const journal = journals.get(source) as (() => void)[]
  const { length } = journal
  return () => {
    while (journal.length > length) journal.pop()?.()
  }
}

/** Runs `work`. If it throws, text and tree are as they were before. Calls can be nested. */
export function atomically<T>(source: Source, work: () => T): T {
  const outermost = !journals.has(source)
  if (outermost) journals.set(source, [])
  const rollBack = savepoint(source)
  try {
    return withinStack(work)
  } catch (error) {
    rollBack()
    throw error
  } finally {
    if (outermost) journals.delete(source)
  }
}

/** Runs `prepare` and then `work`, and tells whether `work` changed anything. If not, what `prepare` changed is undone. */
export function onlyIfChanged<P>(source: Source, prepare: () => P, work: (prepared: P) => void): boolean {
  const rollBack = savepoint(source)
  const prepared = prepare()
  const journal = journals.get(source) as (() => void)[]
  const { length } = journal
  work(prepared)
  if (journal.length > length) return true
  rollBack()
  return false
}
