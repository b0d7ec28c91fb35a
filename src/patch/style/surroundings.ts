// The part of a file that new text learns from. It is bounded, so that an edit costs the same in a file of any size.
import { type Entry, isCollection, type Node } from '../../ast/tree/node'
import { indexOf } from '../../ast/tree/spans'
import { YamlError } from '../../error'

/** How many entries around a place count as the file. */
const MOST_ENTRIES = 1500
/** How many entries on either side of a place count as its siblings. */
const REACH = 100
/** How many entries of any other collection are looked at. */
const SAMPLE = { mapping: 60, sequence: 16 }

/** An entry's value; `undefined` if a lazy opening finds it broken, which is no concern of an edit elsewhere. */
export function readable(entry: Entry): Node | undefined {
  try {
    return entry.value
  } catch (error) {
    if (error instanceof YamlError) return undefined
    throw error
  }
}

/** The entries of a collection on both sides of the gap before `index`, nearest first, and the upper of two first. */
export function* nearestEntries({ entries }: Node, index: number, reach = REACH): Generator<Entry> {
  for (let distance = 0; distance < reach && (distance < index || index + distance < entries.length); distance++) {
    const [above, below] = [entries[index - 1 - distance], entries[index + distance]]
    if (above) yield above
    if (below) yield below
  }
}

/** Some entries that stand for a collection: its last ones, from the bottom up. */
export function sampleOf(node: Node): Entry[] {
  return isCollection(node) ? node.entries.slice(-SAMPLE[node.kind as keyof typeof SAMPLE]).reverse() : node.entries
}

/** The values of a level and then what they hold, from the place outwards, level by level. */
function* valuesAround(start: Node, first: number): Generator<Node> {
  let from: Node | undefined
  for (
    let [parent, index] = [start, first];
    ;
    [from, parent, index] = [parent, parent.holder.parent, indexOf(parent.holder)]
  ) {
    const stack: Node[] = []
    for (const entry of nearestEntries(parent, index)) {
      const value = readable(entry)
      if (value) yield value
      if (value && value !== from && value.entries.length > 0) stack.push(value)
    }
    stack.reverse()
    for (let node = stack.pop(); node; node = stack.pop()) {
      const values = sampleOf(node).flatMap((entry) => readable(entry) ?? [])
      yield* values
      for (const value of values.reverse()) if (value.entries.length > 0) stack.push(value)
    }
    if (!parent.holder) return
  }
}

/** The values around one place, nearest first. They are read only as far as they are asked for. */
export class Surroundings implements Iterable<Node> {
  private readonly seen: Node[] = []
  private readonly rest: Iterator<Node>
  private byKey: Map<string, Node[]> | undefined
  private byText: Map<string, Node> | undefined

  constructor(parent: Node, index: number) {
    this.rest = valuesAround(parent, index)
  }

  *[Symbol.iterator](): Iterator<Node> {
    for (let at = 0; at < MOST_ENTRIES; at++) {
      const node: Node | undefined = this.seen[at] ?? this.rest.next().value
      if (!node) return
      this.seen[at] = node
      yield node
    }
  }

  /** The nearest value that is this text, in quotes and without a tag. */
  quoted(text: string): Node | undefined {
    this.byText ??= new Map(
      [...this]
        .filter(({ style, tag }) => (style === 'single' || style === 'double') && !tag)
        .reverse()
        .map((node) => [node.value, node]),
    )
    return this.byText.get(text)
  }

  /** The values that stand under a key. */
  named(name: string): readonly Node[] {
    if (!this.byKey) {
      this.byKey = new Map()
      for (const node of this) {
        const { key } = node.holder
        if (key && !this.byKey.get(key.value)?.push(node)) this.byKey.set(key.value, [node])
      }
    }
    return this.byKey.get(name) ?? []
  }
}
