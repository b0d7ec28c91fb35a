// The terms of the calls that take entries away, or give them another place.

import { commentsAround } from '../../ast/comments/gaps'
import { deref } from '../../ast/resolve/anchors'
import { entryNamed, hasMergeKey, inheritedEntry } from '../../ast/resolve/merges'
import { nameOf, ownEntries } from '../../ast/tree/keys'
import { documentOf, type Entry, isKey, type Node } from '../../ast/tree/node'
import { entryStart, nextToken, previousToken } from '../../ast/tree/spans'
import { collectionDraft, type DraftEntry, draftKeyText, scalarDraft } from '../../codec/draft/draft'
import type { PathSegment } from '../../error'
import { keyBeside } from '../../query/dotted'
import { find } from '../../query/find'
import type { Step } from '../../query/path'
import { comparer } from '../../query/sort-order'
import { startsLine } from '../../text/buffer/lines'
import { watchComments } from './comment-terms'
import { Reader, type Reading } from './reading'
import { type Following, indexAt, Route } from './route'
import { demand, demandValue, type TermsOf, wentWithItsOwner } from './terms'
import { askSteps } from './value-terms'

interface Leaving extends Following {
  prune?: boolean | undefined
  keepComments?: boolean | undefined
}

/**
 * Call it before an entry leaves its collection. The function that it returns checks that the entry has left, and that
 * `arrived` others have come.
 */
function watchLeaving(route: Route): (arrived?: number) => void {
  const { found, parent } = route
  const { length } = parent.entries
  return (arrived = 0) => {
    const now = found && route.rest.length > 0 ? route.now(undefined, 1) : undefined
    if (!now || deref(now).kind !== parent.kind) return
    if (parent.kind === 'mapping') demand(!route.now(), 'the key would still be there')
    else demand(deref(now).entries.length === length - 1 + arrived, 'the list would have the wrong number of items')
  }
}

/** `delete`: the entry is gone from the data, and nothing else is. */
export function deleteTerms(start: Node, steps: readonly Step[], { shared, prune, keepComments }: Leaving): TermsOf {
  return () => {
    const route = new Route(start, steps, { shared })
    const demandLeft = watchLeaving(route)
    return {
      owns: route.owns,
      reachesAnchors: shared === 'anchor',
      empties: prune ?? false,
      mayLose: keepComments ? undefined : wentWithItsOwner,
      check() {
        // If the path leads through an alias and an item is pruned, the next item takes its index. The path then still
        // finds something.
        if (!(prune && route.isShared)) demandLeft()
        return undefined
      },
    }
  }
}

/** `commentOut`: as `delete`, and the entry's text comes back as comments. */
export function commentOutTerms(start: Node, steps: readonly Step[], leaving: Leaving): TermsOf {
  return (read, asked) => ({ ...deleteTerms(start, steps, leaving)(read, asked), writesComments: true })
}

/** `remove`: the node's own entry goes, or its document. */
export function removeTerms(node: Node): TermsOf {
  return () => {
    const { holder } = node
    const gone = holder.parent.kind === 'document' ? documentOf(node) : holder.value
    return {
      owns: (_, each) => each === gone || each === holder.key,
      mayLose: wentWithItsOwner,
      check: () => void demand(gone.removed, 'the node would still be there'),
    }
  }
}

/** `rename`: the entry has the new key, and is otherwise as it was. */
export function renameTerms(start: Node, steps: readonly Step[], key: string | number, { shared }: Following): TermsOf {
  return (_, asked) => {
    const route = new Route(start, steps, { shared })
    const { found } = route
    askSteps([key], asked)
    const old = found?.holder.key ? nameOf(found.holder) : ''
    const name = found && String(keyBeside(found.holder.parent, old, key))
    return {
      owns: (path, node) => isKey(node) && route.owns(path, node),
      reachesAnchors: shared === 'anchor',
      check() {
        const parent = steps.length > 0 ? route.now(undefined, 1) : found?.holder.parent
        demand(parent && entryNamed(deref(parent), name as string), 'the new key would be missing')
        demand(old === name || ownEntries(deref(parent), old).length === 0, 'the old key would still be there')
        return undefined
      },
    }
  }
}

/** `copy`: the destination holds the source's value, with its comments, and the source stays. */
export function copyTerms(
  start: Node,
  from: readonly Step[],
  to: readonly Step[],
  following: Following,
): TermsOf<Node> {
  return (read, asked) => {
    const source = find(start, from)
    const route = new Route(start, to, following)
    if (!source) return {}
    const wanted = read.node(source)
    const demandComments = watchComments(source)
    if (source.holder.key) read.node(source.holder.key)
    askSteps(to, asked)
    return {
      reachesAnchors: following.shared === 'anchor' && route.isShared,
      writesComments: true,
      check(result) {
        const node = route.now(result)
        demandValue(node, wanted)
        demandComments(node)
        return [node]
      },
    }
  }
}

function startsWith(path: readonly PathSegment[], prefix: readonly PathSegment[]): boolean {
  return prefix.length <= path.length && prefix.every((step, at) => String(step) === String(path[at]))
}

/** The route of a move's destination. An index in the item's own list is the one that the item gets. */
function destinationOf(start: Node, source: Route, to: readonly Step[], following: Following): Route {
  const { found, parent } = source
  const route = new Route(start, to, following)
  const { at } = following
  const direct = route.parent === parent && parent.kind === 'sequence' && found?.holder.parent === parent
  if (!direct || (following.shared !== 'anchor' && !startsWith(route.path, source.path.slice(0, -1)))) return route
  const last = route.found ? route.rest.length - 1 : route.rest.length - (route.path.length - source.path.length) - 1
  const index = new Route(start, to, { shared: following.shared }).rest[last]
  if (typeof index === 'number') {
    const own = route.found === found
    route.rest[last] = !at
      ? Math.min(index, parent.entries.length - 1)
      : own
        ? indexAt(parent, at, found.holder)
        : undefined
  }
  return route
}

/** `move`: the destination holds the source's value, with its comments, and the source has left its place. No comment goes. */
export function moveTerms(start: Node, from: readonly Step[], to: readonly Step[], moving: Leaving): TermsOf {
  return (read, asked) => {
    const source = new Route(start, from, { shared: moving.shared })
    const { found } = source
    if (!found) return {}
    const route = destinationOf(start, source, to, moving)
    const wraps = to.length > from.length && startsWith(route.path, source.path)
    const lifts = to.length < from.length && startsWith(source.path, route.path)
    // If the key has an anchor, the value may hold an alias to it, and so changes when the key does.
    const wanted = found.holder.key?.anchor ? undefined : read.node(found)
    const demandComments = watchComments(found)
    const wasAlias = found.kind === 'alias'
    const lives = !source.isShared || moving.shared === 'anchor'
    if (found.holder.key) read.node(found.holder.key)
    askSteps(to, asked)
    const destination = (): Node | undefined => {
      if (!wraps && !lifts) return route.now(found)
      if (from.length === 0 || to.length === 0 || (lifts && moving.at)) return lives ? found : undefined
      const outer = wraps ? source.now() : route.now()
      return outer && find(outer, to.slice(from.length))
    }
    return {
      owns: source.owns,
      reachesAnchors: moving.shared === 'anchor',
      // An alias that gives way to a copy gets the comments in it.
      writesComments: start.scope.aliases.size > 0,
      empties: Boolean(moving.prune) || lifts,
      check() {
        const node = destination()
        // Inside a copy of shared text, the indexes on the way can have shifted.
        if (!lives && (!node || route.isShared) && route.rest.slice(0, -1).some((step) => typeof step !== 'string'))
          return []
        if ((!lives || found.removed) && !node && (route.rest.includes(undefined) || wraps || lifts)) return []
        // An alias that would come to stand inside its own anchor gives way to a copy.
        demand(
          node && (!lives || node === found || (found.removed && wasAlias)),
          'the entry would not be at its new place',
        )
        if (wanted) demandValue(node, wanted)
        if (!wraps && !lifts) demandComments(node)
        return [node]
      },
    }
  }
}

/**
 * Demands that each two neighbours are in order. A comment line in or beside them may bound a section that is sorted by itself, and
 * `<<` and repeated keys stand where their meaning needs them.
 */
function demandOrder(collection: Node, by: string | readonly string[] | undefined): void {
  const { entries, text } = collection
  const compare = comparer(entries, by)
  const isBound = (entry: Entry): boolean =>
    entry.key !== null &&
    (hasMergeKey(entry) ||
      ownEntries(collection, nameOf(entry)).length > 1 ||
      !!inheritedEntry(collection, nameOf(entry)))
  for (const [index, below] of entries.slice(1).entries()) {
    const above = entries[index] as Entry
    if (compare(above, below) <= 0 || isBound(above) || isBound(below)) continue
    const around = commentsAround(text, [above, below], entryStart(above), nextToken(collection, index + 2))
    demand(
      around.some(({ start }) => startsLine(text, start)),
      'the entries would not be in order',
    )
  }
}

/**
 * `sort`: the entries of one collection come into order, each with its comments. No other list changes its order. A function
 * is not asked again, so its order is taken on trust.
 */
export function sortTerms(start: Node, steps: readonly Step[], { shared }: Following, by: unknown): TermsOf {
  return () => {
    const route = new Route(start, steps, { shared })
    const { found } = route
    const commented =
      found?.style === 'block' &&
      !route.isShared &&
      found.text.view(previousToken(found, 0), nextToken(found, found.entries.length)).includes('#')
    const watched = commented ? found.entries.map(({ value }) => [value, watchComments(value)] as const) : []
    return {
      reorders: (list) => list.kind === 'sequence' && list === deref(route.now() ?? list),
      check() {
        for (const [node, demandComments] of watched) if (!node.removed) demandComments(node)
        const sorted = route.now()
        if (sorted && typeof by !== 'function') demandOrder(deref(sorted), by as string | string[] | undefined)
        return undefined
      },
    }
  }
}

/** `toMapping` and `toList`: the collection holds what the caller's function has `made`, entry by entry. No comment goes. */
export function convertTerms(start: Node, steps: readonly Step[], { shared }: Following, made: Made): TermsOf {
  return (_, asked) => {
    const route = new Route(start, steps, { shared })
    const readings: [name: string | undefined, Reading][] = []
    made.listen = ({ key, value }) => {
      const read = new Reader(asked)
      if (key) read.given(collectionDraft('mapping', [{ key, value: scalarDraft(null) }]))
      readings.push([
        key && (typeof key.data === 'string' || key.origin) ? draftKeyText(key) : undefined,
        read.given(value),
      ])
    }
    return {
      owns: route.owns,
      reachesAnchors: shared === 'anchor',
      writesComments: true,
      check() {
        const node = route.now()
        demand(node, 'the collection would be gone')
        const { entries } = deref(node)
        demand(readings.length === 0 || entries.length === readings.length, 'an entry would be lost')
        for (const [at, [name, reading]] of readings.entries()) {
          const entry = entries[at] as Entry
          demand(name === undefined || (entry.key && nameOf(entry) === name), 'a key would have another text')
          demandValue(entry.value, reading)
        }
        return [node]
      },
    }
  }
}

/** Lets the terms of `toMapping` and `toList` see each entry that the caller's function returns. */
export interface Made {
  listen?: (entry: DraftEntry) => void
}

/** A list gets another order: its items are those that stood at `indexes`, each with its comments. */
export function orderTerms(
  start: Node,
  steps: readonly Step[],
  following: Following,
  indexes: readonly number[],
): TermsOf {
  return (read, asked) => {
    const { check, ...terms } = sortTerms(start, steps, following, () => indexes)(read, asked)
    const route = new Route(start, steps, following)
    const { entries } = deref(route.found as Node)
    const wanted = indexes.map((index) => read.node((entries[index] as Entry).value))
    return {
      ...terms,
      check(result) {
        const list = deref(route.now() as Node)
        for (const [at, item] of wanted.entries()) demandValue(list.entries[at]?.value, item)
        return check?.(result)
      },
    }
  }
}
