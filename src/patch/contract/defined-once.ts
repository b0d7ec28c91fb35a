// With `dottedKeys`, no call may define a property a second time, or change which of two definitions counts.

import { inheritedEntry, mergedBy } from '../../ast/resolve/merges'
import { nameOf } from '../../ast/tree/keys'
import { documentOf, type Entry, eachNodeIn, type Node, rootOf } from '../../ast/tree/node'
import { type PathSegment, YamlError } from '../../error'
import { addToGroup } from '../../lists'
import { keyOfParts } from '../../query/key-parts'
import { eachProperty, isProperty, nameOfSteps, placesOn, type Spelled } from '../../query/properties'
import type { Observer, Run } from '../engine/observer'
import type { Ledger } from './ledger'
import { pathDownTo } from './route'
import { Refusal } from './terms'

/** A property, with every definition of its name in the order in which they are read. */
interface Defined {
  property: Spelled
  definitions: Node[]
}

/** The properties in some entries that are defined more than once. */
function definedTwice(entries: readonly Entry[]): Defined[] {
  const found: Defined[] = []
  for (const entry of entries) {
    const node = rootOf(entry.value)
    const root = documentOf(node)
    const keys = pathDownTo(node) as PathSegment[]
    const visit = (property: Spelled): void => {
      const own = placesOn(root, property.name).filter(
        (each) => each.name.length === property.name.length && isProperty(each),
      )
      if (own.length > 1) found.push({ property, definitions: own.map((each) => each.node) })
    }
    for (const source of mergedBy(entry) ?? [node]) eachProperty({ keys, node: source, name: nameOfSteps(keys) }, visit)
  }
  return found
}

/** The keys that override a `<<` in a run. Spring reads them where that stands, so they move when it goes. */
function overridesOf({ parent, entries }: Run): Entry[] {
  const merges = entries.filter(mergedBy)
  return merges.length > 0 ? parent.entries.filter((entry) => inheritedEntry(parent, nameOf(entry), merges)) : []
}

/** Follows the plans of one call, and hands them on to its ledger. */
export class Definitions {
  /** For each node, all the definitions of its property as they were when the call first touched one. */
  private readonly before = new Map<Node, Node[][]>()
  /** The nodes that the call has written, and the true copies of shared text, which define nothing new. */
  private readonly written = new Set<Node>()
  private readonly copies = new Set<Node>()
  private readonly values = new Set<Node>()

  constructor(private readonly ledger: Ledger) {}

  readonly observer: Observer = (old, atRisk) => {
    const { ledger, written } = this
    const overrides = overridesOf(old)
    this.note([...old.entries, ...overrides])
    const showResult = ledger.observer(old, atRisk)
    return (fresh) => {
      showResult(fresh)
      for (const { value } of [...fresh.entries, ...overrides]) this.values.add(value)
      eachNodeIn(fresh.entries, (node) =>
        (ledger.born.has(node) || ledger.touched.has(node) ? written : this.copies).add(node),
      )
    }
  }

  private note(entries: readonly Entry[]): void {
    const { before, written } = this
    try {
      for (const { property, definitions } of definedTwice(entries)) {
        const old = written.has(property.node) ? [] : definitions.filter((node) => !written.has(node))
        for (const node of old) addToGroup(before, node, old)
      }
    } catch (error) {
      // In the middle of a step, an alias can be without its anchor.
      if (!(error instanceof YamlError)) throw error
    }
  }

  /** Throws a `Refusal` unless each property that the call has written is defined once, or as it was before. */
  check(): void {
    const { before, written, copies } = this
    const entries = [...this.values].filter((node) => !node.removed).map(({ holder }) => holder)
    for (const { property, definitions } of definedTwice(entries)) {
      const last = definitions.at(-1) as Node
      const known = (before.get(last) ?? []).filter((nodes) => definitions.every((node) => nodes.includes(node)))
      const stillCounts = known.some((nodes) => nodes.findLast((node) => definitions.includes(node)) === last)
      if (stillCounts || (copies.has(property.node) && !written.has(property.node))) continue
      const name = keyOfParts(property.name)
      if (known.length > 0)
        throw new Refusal(
          last,
          'AMBIGUOUS',
          `The property ${name} is defined twice, and the edit would change which value counts. Set it anew after deleting it`,
        )
      const other = definitions.find((node) => !written.has(node)) ?? last
      throw new Refusal(
        other,
        'KEY_EXISTS',
        `The edit would define the property ${name} twice. Use set or merge to change it`,
      )
    }
  }
}
