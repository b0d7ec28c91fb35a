// The terms of the calls that write one value.

import { deref } from '../../ast/resolve/anchors'
import { dataOf, sameScalar } from '../../ast/resolve/scalars'
import { isKey, Node } from '../../ast/tree/node'
import type { Given } from '../../codec/draft/adopt'
import { holdsComments, isCommented, scalarDraft } from '../../codec/draft/draft'
import { find } from '../../query/find'
import type { Step } from '../../query/path'
import type { Edit } from '../../text/buffer/buffer'
import { applyEdits } from '../../text/buffer/edits'
import { firstDifference } from './reading'
import { type Following, Route } from './route'
import { demand, demandValue, type LostComment, type TermsOf, wentWithItsOwner } from './terms'

/** How a value is written, as far as the terms go. */
interface Writing extends Following {
  style?: string | undefined
}

/** A number in a path is asked for as a key. */
export function askSteps(steps: readonly unknown[], asked: Set<string>): void {
  for (const step of steps) if (typeof step === 'number') asked.add(String(step))
}

/** Whether a comment may go where a caller's value is written: with what is replaced, or for a line comment that the value brings. */
export function mayLoseTo(value: Given): (comment: LostComment) => boolean {
  const brings = value.adopted !== undefined && (isCommented(value) || holdsComments(value.value))
  return (comment) => wentWithItsOwner(comment) || (brings && comment.endsLine)
}

function writeTerms(route: Route, steps: readonly Step[], value: Given, { style, shared }: Writing): TermsOf {
  return (read, asked) => {
    const wanted = read.given(value.value)
    askSteps(steps, asked)
    if (style === 'plain') asked.add(String(value.value.data))
    return {
      reachesAnchors: shared === 'anchor' && (route.isShared || route.found?.kind === 'alias'),
      writesComments: value.adopted !== undefined,
      check(result) {
        const node = route.now(result instanceof Node ? result : undefined)
        // A key is known by its text, so a number and a string can be one key.
        if (node && isKey(node) && wanted.scalar && !wanted.dialect)
          demand(
            node.value === String(wanted.scalar.data) || !firstDifference(wanted, node),
            'the key would have another text',
          )
        else demandValue(node, wanted)
        return [node as Node]
      },
    }
  }
}

/** `set`: the path has the value. An anchor there stays, so that its aliases follow. */
export function setTerms(start: Node, steps: readonly Step[], value: Given, writing: Writing): TermsOf {
  return (read, asked) => {
    const route = new Route(start, steps, writing)
    const { check, reachesAnchors, writesComments } = writeTerms(route, steps, value, writing)(read, asked)
    const anchored = route.found?.anchor && !route.isShared ? route.found : undefined
    return {
      reachesAnchors,
      writesComments,
      owns: route.owns,
      mayLose: mayLoseTo(value),
      check(result) {
        demand(!anchored || anchored.anchor || anchored.kind === 'alias', 'the anchor of the value would be lost')
        return check?.(result)
      },
    }
  }
}

/** `insert`: the path has the value, and all that was there still is. */
export function insertTerms(start: Node, steps: readonly Step[], value: Given, writing: Writing): TermsOf {
  return (read, asked) => writeTerms(new Route(start, steps, writing), steps, value, writing)(read, asked)
}

/** `append`: as `insert`, at the end of the list. */
export function appendTerms(start: Node, steps: readonly Step[], value: Given, writing: Writing): TermsOf {
  const found = find(start, steps)
  return insertTerms(start, [...steps, found ? deref(found).entries.length : 0], value, writing)
}

/**
 * `update`: the path has the value. With `shared: 'anchor'`, one edit can show in two places of that value, so only the
 * comments are checked.
 */
export function updateTerms(start: Node, steps: readonly Step[], value: Given, { shared }: Following): TermsOf {
  return (read, asked) => {
    const route = new Route(start, steps, { shared })
    const wanted = read.given(value.value)
    askSteps(steps, asked)
    return {
      owns: route.owns,
      reachesAnchors: shared === 'anchor',
      mayLose: mayLoseTo(value),
      writesComments: value.adopted !== undefined,
      check() {
        const node = route.now()
        if (shared === 'anchor' && start.scope.aliases.size > 0) return undefined
        demandValue(node, wanted)
        return [node]
      },
    }
  }
}

/** `expand` and `embedded`: each of some scalars has its new value, or its text with some edits. */
export function rewriteTerms(rewrites: ReadonlyMap<Node, Given | Edit[]>): TermsOf {
  return (read) => {
    const values = new Map<Node, Given>()
    for (const [node, rewrite] of rewrites) {
      if (!Array.isArray(rewrite)) values.set(node, rewrite)
      else if (rewrite.length > 0) values.set(node, { key: null, value: scalarDraft(applyEdits(node.value, rewrite)) })
    }
    const wanted = Array.from(values, ([node, { value }]) => [node, read.given(value)] as const)
    const losses = [...values.values()].filter(({ adopted }) => adopted).map(mayLoseTo)
    return {
      owns: (_, node) => values.has(node),
      mayLose: (comment) => losses.some((mayLose) => mayLose(comment)),
      writesComments: losses.length > 0,
      check() {
        for (const [node, reading] of wanted) {
          if (isKey(node)) demand(node.value === reading.scalar?.data, 'a key would have another text')
          else demandValue(node, reading)
        }
        return [...values.keys()]
      },
    }
  }
}

/** An assignment to a field of a node: the field has that value, and the node is the same in all else. */
export function assignTerms(node: Node, field: 'style' | 'tag' | 'value' | 'anchor', text: string): TermsOf {
  return (read, asked) => {
    const { value, tag, kind } = node
    const data = field === 'style' && kind === 'scalar' ? dataOf(node) : undefined
    if (kind === 'scalar') read.node(node)
    if (field !== 'anchor') asked.add(field === 'value' ? text : value)
    return {
      owns: (_, each) => each === node && field !== 'anchor' && (kind === 'scalar' || field === 'value'),
      retags: field === 'tag' ? node : undefined,
      check() {
        if (field !== 'tag') demand(node[field] === text, `the ${field} would not be ${JSON.stringify(text)}`)
        else if (text === '' || /^![\w-]+$/.test(text))
          demand(node.tag === text, `the tag would not be ${JSON.stringify(text)}`)
        if (field === 'style' && data !== undefined)
          demand(node.tag === tag && sameScalar(dataOf(node), data), 'the value would change')
        if (field === 'tag') demand(node.value === value, 'the value would change')
        return undefined
      },
    }
  }
}
