// Holds a merged text against its three versions: each change of a side is in the text or in a conflict, and nothing
// else has changed. It trusts the links between the versions and the list of conflicts, and none of the merging.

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
