// What the order of a draft's keys says. JavaScript lists the integer keys of an object first, from low to high,
// whatever their order was, so their place among the other keys says nothing.

import type { DraftEntry } from '../../codec/draft/draft'
import type { Part } from './part'

/** Whether JavaScript would list a key before the others. */
export function isIntegerKey(name: string): boolean {
  return /^(?:0|[1-9]\d{0,9})$/.test(name) && Number(name) < 2 ** 32 - 1
}

const counts = new WeakMap<Part, number>()

/** How many of a mapping's first keys may stand there only because they are integers. */
export function countHoisted(mapping: Part<DraftEntry>): number {
  let count = counts.get(mapping)
  if (count === undefined) {
    const integers = mapping.children.filter(({ name }) => name !== undefined && isIntegerKey(name))
    const hoisted = integers.every(({ index, name, of: { key } }, at) => {
      const ascends = at === 0 || Number(integers[at - 1]?.name) < Number(name)
      return index === at && ascends && typeof key?.data === 'string' && !key.origin
    })
    count = hoisted ? integers.length : 0
    counts.set(mapping, count)
  }
  return count
}

/** Whether a key may stand where it does only because it is an integer. */
export function isHoisted({ parent, index }: Part<DraftEntry>): boolean {
  return parent !== undefined && index < countHoisted(parent)
}
