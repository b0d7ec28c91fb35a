// The terms of the calls that, with `dottedKeys`, have to do with several spellings of a name or with indexed keys.
// They speak of properties, and not of the keys that spell them.

import { errorPosition } from '../../ast/tree/locate'
import { type Node, rootOf } from '../../ast/tree/node'
import { startOf } from '../../ast/tree/spans'
import type { Given } from '../../codec/draft/adopt'
import { type PathSegment, rejected } from '../../error'
import { keyOfParts } from '../../query/key-parts'
import type { Step } from '../../query/path'
import {
  eachProperty,
  idOfName,
  isUnder,
  type Name,
  nameOfSteps,
  type Spelled,
  spellingsOf,
} from '../../query/properties'
import { watchComments } from './comment-terms'
import type { Reading } from './reading'
import { type Following, pathDownTo } from './route'
import { demand, demandValue, type TermsOf, wentWithItsOwner } from './terms'
import { mayLoseTo } from './value-terms'

/** A property, and its value as it read before the edit or was given. */
interface Property {
  name: Name
  value: Reading
  /** Demands that its comments are on another node. */
  demandComments?: (node: Node) => void
}

/** What a call does to the properties under some names. */
export interface PropertyChange extends Following {
  /** All else stays as it is. */
  areas: Name[]
  /** The names that an old property has afterwards: none if it goes, and two if it is copied. */
  namesAfter(name: Name): Name[]
  /** A value that is written. */
  writes?: { name: Name; value: Given }
  prune?: boolean | undefined
  keepComments?: boolean | undefined
  writesComments?: boolean
}

/** The value of each property under some names that counts. */
function propertiesUnder(start: Node, areas: readonly Name[]): Map<string, Spelled> {
  const properties = new Map<string, Spelled>()
  for (const spelling of areas.flatMap((area) => spellingsOf(start, area)))
    eachProperty(spelling, (property) => properties.set(idOfName(property.name), property))
  return properties
}

function flattened(name: Name, value: Reading): Property[] {
  if (!value.children) return [{ name, value }]
  return [...value.children].flatMap(([key, child]) => flattened([...name, ...nameOfSteps([key])], child))
}

/** Afterwards, Spring reads under the names of a change just the properties that it should. */
export function propertyTerms(start: Node, change: PropertyChange): TermsOf {
  return (read, asked) => {
    const { areas, writes, shared } = change
    const root = rootOf(start)
    const above = nameOfSteps(pathDownTo(root) as PathSegment[])
    const old = [...propertiesUnder(start, areas).values()].flatMap(({ name, node }): Property[] => {
      for (const part of name) asked.add(part)
      const [value, demandComments] = [read.node(node), watchComments(node)]
      return change.namesAfter(name).map((each) => ({ name: each, value, demandComments }))
    })
    const wanted = [...old, ...(writes ? flattened(writes.name, read.given(writes.value.value)) : [])]
    const isShared = root.scope.aliases.size > 0
    return {
      owns: (path, node) =>
        node.scope === root.scope && areas.some((area) => isUnder(nameOfSteps(path), [...above, ...area])),
      reachesAnchors: shared === 'anchor',
      empties: change.prune ?? false,
      mayLose: change.keepComments ? undefined : writes ? mayLoseTo(writes.value) : wentWithItsOwner,
      writesComments: change.writesComments || writes?.value.adopted !== undefined || isShared,
      check() {
        // An edit of an anchored value can change several of the properties at once, so they are not checked.
        if (shared === 'anchor' && isShared) return undefined
        const found = propertiesUnder(start, areas)
        // If a value cannot be known in advance, only its name is checked.
        const untold = wanted.filter(({ value }) => value.kind === 'any').map(({ name }) => name)
        const ids = new Set<string>()
        for (const { name, value, demandComments } of wanted.filter((each) => each.value.kind !== 'any')) {
          const node = found.get(idOfName(name))?.node
          demand(node, `the property ${keyOfParts(name)} would be missing`)
          demandValue(node, value)
          if (!isShared) demandComments?.(node)
          ids.add(idOfName(name))
        }
        for (const [id, { name }] of found)
          demand(
            ids.has(id) || untold.some((each) => isUnder(name, each)),
            `the property ${keyOfParts(name)} would be there`,
          )
        return areas.flatMap((area) => spellingsOf(start, area)).map(({ node }) => node)
      },
    }
  }
}

/** Rejects keys that do not spell a name. The terms of a plain call take such keys at their word. */
export function checkSpelling(start: Node, keys: readonly Step[], name: Name): void {
  const spelled = nameOfSteps(keys.filter((key) => typeof key !== 'object'))
  if (idOfName(spelled) !== idOfName(name))
    throw rejected(
      `it would write ${keyOfParts(spelled)} for ${keyOfParts(name)}`,
      errorPosition(start.scope.source, startOf(rootOf(start))),
    )
}
