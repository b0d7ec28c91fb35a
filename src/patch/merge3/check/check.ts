// Checks a merged text against its three versions. Each change that a side made must be in the text or in a conflict,
// and nothing else may have changed. It trusts the matching of the versions and the list of conflicts, but uses none of
// the merging code.

import { Breach } from '../../contract/terms'
import type { Audit } from './audit'
import { checkComments } from './comments'
import { checkOrder } from './order'
import { checkPresence } from './presence'
import { checkValues } from './values'

/** What is wrong with a merged text; `undefined` if it is right. */
export function faultIn(audit: Audit): string | undefined {
  try {
    for (const check of [checkValues, checkPresence, checkOrder, checkComments]) check(audit)
    return undefined
  } catch (error) {
    if (error instanceof Breach) return error.message
    throw error
  }
}
