// The part of a file that new text learns from. It is bounded, so that an edit costs the same in a file of any size.

import type { Entry, Node, Source } from '../../ast/tree/node'
import { indexOf } from '../../ast/tree/spans'
import { YamlError } from '../../error'

/** How many entries around a place count as the file. */
const MOST_ENTRIES = 500
/** How many entries on either side of a place count as its siblings. */
const REACH = 100
/** How many entries of any other collection are looked at. */
const SAMPLE = { mapping: 60, sequence: 16 }

/** What `read` gives; `undefined` if a lazy opening finds broken text on the way, which is no concern of an edit elsewhere. */
export function unlessBroken<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof YamlError) return undefined
    throw error
  }
}

/** An entry's value; `undefined` if it is broken. */
export function readable(entry: Entry): Node | undefined {
  return typeof entry.content === 'function' ? unlessBroken(() => entry.value) : entry.content
}

/** The entries of a collection on both sides of the gap before `index`, nearest first, and the upper of two first. */
export function nearestEntries({ entries }: Node, index: number, reach = REACH): Entry[] {
  const near: Entry[] = []
  for (let distance = 0; distance < reach && (distance < index || index + distance < entries.length); distance++) {
    if (distance < index) near.push(entries[index - 1 - distance] as Entry)
    if (index + distance < entries.length) near.push(entries[index + distance] as Entry)
  }
  return near
}

/** The values of some entries, but those that cannot be read. */
export function valuesOf(entries: readonly Entry[]): Node[] {
  const values: Node[] = []
  for (const entry of entries) {
    const value = readable(entry)
    if (value) values.push(value)
  }
  return values
}

/** Some values that stand for a collection: its last ones, from the bottom up. */
export function sampleOf(node: Node): Node[] {
  return valuesOf(nearestEntries(node, node.entries.length, node.kind === 'mapping' ? SAMPLE.mapping : SAMPLE.sequence))
}

/** The values around one place, nearest first: its siblings, what they hold, and so on level by level outwards. */
export class Surroundings implements Iterable<Node> {
  readonly source: Source
  private readonly seen: Node[] = []
  /** The collections that have been seen and not yet looked into, the nearest last. */
  private readonly waiting: Node[] = []
  /** The level to go on with, and the one inside it that is done. */
  private level: Node | undefined
  private done: Node | undefined
  private readonly byKey = new Map<string, Node[]>()

  constructor(
    parent: Node,
    private readonly index: number,
  ) {
    this.level = parent
    this.source = parent.scope.source
  }

  /** Reads one more collection. Returns whether there was one within reach. */
  private grow(): boolean {
    const { level, done, seen, waiting } = this
    const inner = waiting.pop()
    if (seen.length >= MOST_ENTRIES || !(inner ?? level)) return false
    const values = inner
      ? sampleOf(inner)
      : valuesOf(nearestEntries(level as Node, done ? indexOf(done.holder) : this.index))
    if (!inner) [this.done, this.level] = [level, level?.holder?.parent]
    for (const value of values) seen.push(value)
    for (const value of values.reverse()) if (value !== done && value.entries.length > 0) waiting.push(value)
    return true
  }

  private all(): readonly Node[] {
    while (this.grow());
    return this.seen
  }

  *[Symbol.iterator](): Iterator<Node> {
    for (let at = 0; at < this.seen.length || this.grow(); ) if (at < this.seen.length) yield this.seen[at++] as Node
  }

  /** The nearest value that is this text, in quotes and without a tag. */
  quoted(text: string): Node | undefined {
    return this.all().find(
      ({ style, value, props }) => (style === 'single' || style === 'double') && value === text && !props?.tag,
    )
  }

  /** The values that stand under a key. */
  named(name: string): readonly Node[] {
    const found = this.byKey.get(name) ?? this.all().filter(({ holder }) => holder.key?.value === name)
    this.byKey.set(name, found)
    return found
  }
}
