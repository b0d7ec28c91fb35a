// Checks that a call did what the caller asked. The engine only checks that the text matches a plan, which could itself
// be wrong. So this shares no code with the operations, the style or the planners, and no plan can switch it off.

import { atomically } from '../../ast/tree/journal'
import { errorAt, errorPosition } from '../../ast/tree/locate'
import type { Node } from '../../ast/tree/node'
import { startOf } from '../../ast/tree/spans'
import { rejected } from '../../error'
import { hasDottedKeys } from '../../query/properties'
import { observing } from '../engine/observer'
import { Definitions } from './defined-once'
import { checkAliases, checkFrame } from './frame'
import { Ledger } from './ledger'
import { checkPlainText } from './plain-text'
import { Reader } from './reading'
import { RepeatedKeys } from './repeated-keys'
import { Breach, Refusal, type TermsOf } from './terms'

/** Runs the edit of one call, which starts from a node or the stream. If its result breaks the terms, it is undone and `EDIT_REJECTED`. */
export function underContract<Result>(start: Node, termsOf: TermsOf<Result>, edit: () => Result): Result {
  const { source } = start.scope
  const asked = new Set<string>()
  const terms = termsOf(new Reader(asked), asked)
  const ledger = new Ledger(terms, asked)
  const definitions = hasDottedKeys(start) ? new Definitions(ledger) : undefined
  const repeats = new RepeatedKeys((definitions ?? ledger).observer)
  try {
    return atomically(source, () => {
      const result = observing(source, repeats.observer, edit)
      checkAliases(ledger)
      definitions?.check()
      repeats.check()
      const placed = terms.check?.(result) ?? []
      if (!terms.reachesAnchors) checkFrame(ledger, terms, placed)
      ledger.comments.check(terms.mayLose, Boolean(terms.writesComments) || ledger.copiedShared)
      if (!terms.keepsSpelling) checkPlainText(ledger, asked)
      return result
    })
  } catch (error) {
    if (error instanceof Refusal) throw errorAt(error.node.removed ? start : error.node, error.code, error.message)
    if (!(error instanceof Breach)) throw error
    throw rejected(error.message, { ...errorPosition(source, start.holder ? startOf(start) : 0), cause: error })
  }
}
