// What a merge does with two lists, and how its items are told apart.

import type { PathSegment } from '../../error'
import { byField } from './items'
import type { Identity } from './pairing'
import type { Part } from './part'

/** What a merge does with two lists: take the new one, add its items, add those not there yet, or merge items by their fields. */
export type ListMode = 'replace' | 'append' | 'unique' | { key: string | readonly string[] }

/** One mode for all lists, or a function that gives the mode of the list at a path. */
export type ListModes = ListMode | ((path: readonly PathSegment[]) => ListMode)

/** The mode of the list at a path. */
export function modeAt(modes: ListModes, path: readonly PathSegment[]): ListMode {
  return typeof modes === 'function' ? modes(path) : modes
}

/** The same modes, for paths that start at the end of `way`. */
export function modesBelow(modes: ListModes, way: readonly PathSegment[]): ListModes {
  return typeof modes === 'function' ? (path) => modes([...way, ...path]) : modes
}

/** The path to a part from the top of its value. */
export function pathOfPart({ parent, name, index }: Part): PathSegment[] {
  return parent ? [...pathOfPart(parent), name ?? index] : []
}

/** The mode of an old list. */
export function modeOf(modes: ListModes, list: Part): ListMode {
  return typeof modes === 'function' ? modes(pathOfPart(list)) : modes
}

/**
 * Identifies items by the fields in `key`. An item needs at least one of them. Two items match only if they lack the
 * same fields and agree in the others.
 */
export function byKey(key: string | readonly string[], { children }: Part): Identity {
  // If the new list is YAML, `3.10` is not `3.1`.
  const sameness = children.every((item) => item.sameness === 'yaml') ? 'yaml' : 'data'
  const fields = [key].flat().map((field) => byField(field, sameness))
  return (item) => {
    const prints = fields.map((field) => field(item))
    return prints.some((print) => print !== undefined) ? JSON.stringify(prints) : undefined
  }
}
