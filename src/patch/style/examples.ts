// The examples that a choice of style is based on, best first: the value being replaced, its kin (the values of the
// same key elsewhere), its siblings, and the rest of the file.

import type { Defaults } from '../../ast/options'
import { ownEntries } from '../../ast/tree/keys'
import type { Entry, Kind, Node } from '../../ast/tree/node'
import { indexOf } from '../../ast/tree/spans'
import { nearestEntries, Surroundings, sampleOf, valuesOf } from './surroundings'

/** What one value shows of a habit; `undefined` if it shows nothing. */
export type Evidence<T> = (node: Node) => T | undefined

/** How many of the best examples of one rank have a vote. */
const VOTERS = 5
const FILE_VOTERS = 25
const MOST_PEERS = 12

/** What the first `count` nodes that show something show. */
export function votesOf<T>(nodes: Iterable<Node>, read: Evidence<T>, count = VOTERS): T[] {
  const votes: T[] = []
  for (const node of nodes) {
    const vote = read(node)
    if (vote !== undefined && votes.push(vote) === count) break
  }
  return votes
}

/** The commonest vote; of several, `onTie` if that is one of them, and else the first. */
export function winner<T>(votes: readonly T[], onTie?: T): T | undefined {
  const counts = new Map<T, number>()
  for (const vote of votes) counts.set(vote, (counts.get(vote) ?? 0) + 1)
  const most = Math.max(...counts.values())
  return counts.get(onTie as T) === most ? onTie : votes.find((vote) => counts.get(vote) === most)
}

function once<T>(make: () => T): () => T {
  let made: T | undefined
  return () => {
    made ??= make()
    return made
  }
}

/** What the first few of some mappings have under a key. */
function under(mappings: readonly Node[], name: string): Node[] {
  const entries: Entry[] = []
  for (const node of mappings) {
    const entry = node.kind === 'mapping' ? ownEntries(node, name).at(-1) : undefined
    if (entry && entries.push(entry) === MOST_PEERS) break
  }
  return valuesOf(entries)
}

function valuesIn(collections: readonly Node[]): Node[] {
  return collections.slice(0, MOST_PEERS).flatMap(sampleOf)
}

/** The examples for the value at one place. Each rank is found when it is first asked for. */
export class Examples {
  private constructor(
    readonly file: Surroundings,
    /** What the file has been found to do, by habit. The places inside one new value share it. */
    private readonly usual: Map<unknown, unknown>,
    /** The same key in the other items of the list, then elsewhere; for an item, the items of its list's kin. */
    readonly kin: () => readonly Node[],
    readonly siblings: () => readonly Node[],
    readonly replaced?: Node,
  ) {}

  /** For a new entry of `parent` before `index`, under the key `name` unless it is an item. */
  static forEntry(parent: Node, index: number, name: string | undefined, replaced?: Node): Examples {
    const file = new Surroundings(parent, index)
    const others = (node: Node): boolean => node !== replaced
    const around = (node: Node, at: number): Node[] => valuesOf(nearestEntries(node, at))
    const siblings = once(() => (parent.kind === 'document' ? [] : around(parent, index).filter(others)))
    const kin = once(() => {
      if (parent.kind === 'document') return []
      const { key, parent: outer } = parent.holder
      const namesakes = (): Node[] => (key ? file.named(key.value).filter((node) => node !== parent) : [])
      if (name === undefined)
        return siblings().length > 0 ? siblings() : valuesIn(namesakes().filter(({ kind }) => kind === 'sequence'))
      const peers = [...namesakes(), ...valuesOf(nearestEntries(outer, indexOf(parent.holder), MOST_PEERS))]
      return [...new Set([...under(peers, name), ...file.named(name)])].filter(others)
    })
    return new Examples(file, new Map(), kin, siblings, replaced)
  }

  /** What the caller wants written where there is no example. */
  get defaults(): Defaults {
    return this.file.source.options.defaults ?? {}
  }

  /** The collections that a new one here takes after: the replaced one, or else its kin, or else its siblings. */
  peers(kind: Kind): Node[] {
    const ranks = [() => (this.replaced ? [this.replaced] : []), this.kin, this.siblings]
    const found = new Set<Node>()
    for (const rank of ranks)
      for (const node of found.size < MOST_PEERS ? rank() : []) {
        if (node.kind === kind && node.entries.length > 0 && found.size < MOST_PEERS) found.add(node)
      }
    return [...found]
  }

  /** Gives the examples for each entry inside a new collection here, by its key. */
  inside(kind: Kind): (name: string | undefined) => Examples {
    const peers = once(() => this.peers(kind))
    const siblings = once(() => valuesIn(peers().slice(0, 3)))
    // One item of each peer, so that no single list outvotes the others.
    const firsts = once(() =>
      peers()
        .slice(0, 3)
        .flatMap((peer) => valuesIn([peer]).slice(0, 1)),
    )
    const items = new Examples(this.file, this.usual, firsts, siblings)
    const old = this.replaced ? [this.replaced] : []
    return (name) => {
      if (name === undefined) return items
      const kin = once(() => [...new Set([...under(peers(), name), ...this.file.named(name)])])
      return new Examples(this.file, this.usual, kin, siblings, under(old, name)[0])
    }
  }

  /** What the replaced value shows, or else most of its nearest kin. */
  byKin<T>(read: Evidence<T>, onTie?: T): T | undefined {
    return (this.replaced && read(this.replaced)) ?? winner(votesOf(this.kin(), read), onTie)
  }

  /** What most of the nearest siblings show. */
  bySiblings<T>(read: Evidence<T>, onTie?: T): T | undefined {
    return winner(votesOf(this.siblings(), read), onTie)
  }

  /** What the nearest values of the file show. `read` must be the same function for the same habit. */
  fileVotes<T>(read: Evidence<T>): T[] {
    if (!this.usual.has(read)) this.usual.set(read, votesOf(this.file, read, FILE_VOTERS))
    return this.usual.get(read) as T[]
  }

  /** The choice of the best rank that shows any. */
  choose<T>(read: Evidence<T>, onTie?: T): T | undefined {
    return this.byKin(read, onTie) ?? this.bySiblings(read, onTie) ?? winner(this.fileVotes(read), onTie)
  }
}
