import { dataOf, sameScalar } from '../../ast/resolve/scalars'
import { type Entry, Node, startsWithColon } from '../../ast/tree/node'
import { NO_MARK } from '../../text/buffer/buffer'
import type { Plan, Wanted, WantedEntry } from '../edit-plan'

/** The text after an edit does not read as the edit meant. */
export class Mismatch extends Error {}

function sameContent(wanted: Wanted, found: Node): boolean {
  if (wanted instanceof Node) return wanted.value === found.value && wanted.style === found.style
  if (wanted.value !== undefined) return wanted.value === found.value
  return found.kind === 'alias'
    ? wanted.data === found.value
    : found.kind !== 'scalar' || sameScalar(wanted.data, dataOf(found))
}

function verifyNode(wanted: Wanted, found: Node): void {
  if (wanted.kind !== found.kind) throw new Mismatch(`a ${wanted.kind} would read as a ${found.kind}`)
  if (wanted.tag !== found.tag || wanted.anchor !== found.anchor) throw new Mismatch('a tag or an anchor would change')
  if (!sameContent(wanted, found))
    throw new Mismatch(`a value would read as ${JSON.stringify(found.value.slice(0, 60))}`)
  verifyEntries(wanted.entries, found.entries)
}

/** Compares freshly parsed entries with what they must be: data, order, tags and anchors. */
export function verifyEntries(wanted: readonly WantedEntry[], found: readonly Entry[]): void {
  if (wanted.length !== found.length) throw new Mismatch(`${wanted.length} entries would read as ${found.length}`)
  wanted.forEach(({ key, value }, index) => {
    const entry = found[index] as Entry
    if (Boolean(key) !== Boolean(entry.key)) throw new Mismatch('a key would come or go')
    if (key && entry.key) verifyNode(key, entry.key)
    verifyNode(value, entry.value)
  })
}

// The two would read as one entry, though each reads rightly alone:
//   ? a
//   : b
/** Makes sure that a plan puts no entry with an empty key right below a `?` key that has no colon. */
export function verifySeams({ parent, index, count }: Plan, fresh: readonly Entry[]): void {
  if (parent.kind !== 'mapping' || parent.style !== 'block') return
  const [above, below] = [parent.entries[index - 1], parent.entries[index + count]]
  const wouldJoin = (first: Entry | undefined, second: Entry | undefined): boolean =>
    first?.colon === NO_MARK && second !== undefined && startsWithColon(second)
  if (wouldJoin(above, fresh[0] ?? below) || wouldJoin(fresh.at(-1), below))
    throw new Mismatch('a value would go to the key above it')
}
