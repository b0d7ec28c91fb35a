// Decides whether a new value keeps its style from the rewritten text, or follows the file's habits. A style that no
// tool uses by itself was somebody's choice, and is kept. Any other style is kept only if the values nearby use it too.
// So a plain string stays plain among plain and quoted ones, but gets quotes where all the others have them.

import { deref } from '../../ast/resolve/anchors'
import { dataOf } from '../../ast/resolve/scalars'
import { eachNode, isBlockScalar, isKey, type Node, type Style } from '../../ast/tree/node'
import { bodyStart, endOf } from '../../ast/tree/spans'
import { fitsPlain } from '../../codec/encode/scalar'
import { isQuotedByChoice, quotesOf } from '../style/quotes'
import type { Counterparts, TextPart } from './counterparts'

/** Whether a value has a style that a dumper would not give it. */
export function hasChosenStyle(node: Node): boolean {
  if (node.style === 'flow') return node.entries.length > 0
  if (!node.tag) return isQuotedByChoice(node) === true
  return quotesOf(node) !== undefined && fitsPlain(node.value, node.holder.parent.style === 'flow')
}

/**
 * Whether a tool has wrapped a plain or quoted string over several lines. That is ignored: the file decides how long
 * strings are written.
 */
function isWrapped(node: Node): boolean {
  return node.kind === 'scalar' && !isBlockScalar(node) && node.text.view(bodyStart(node), endOf(node)).includes('\n')
}

/**
 * Names the group of values whose styles are comparable with this one's. `undefined` if it has no choice of style, as
 * for a number.
 */
function peersOf(node: Node): string | undefined {
  if (node.kind !== 'scalar') return node.entries.length > 0 ? node.kind : undefined
  if (node.tag || isKey(node) || typeof dataOf(node) !== 'string') return undefined
  if (isBlockScalar(node)) return 'block scalar'
  return isQuotedByChoice(node) === undefined ? 'needs quotes' : 'needs none'
}

/** The styles that the values of the original have. */
export class Styles {
  private readonly inside = new Map<Node, Map<string | undefined, Set<string>>>()

  constructor(private readonly counterparts: Counterparts) {}

  /** The style for a new value, or for a string that replaces `old`; `undefined` leaves it to the file's habits. */
  styleOf(part: TextPart, old?: Node): Style | undefined {
    const node = deref(part.of)
    // A string that changes keeps its style, but a plain one may get quotes.
    if (old && (old.style !== 'plain' || !quotesOf(node))) return undefined
    if (hasChosenStyle(node)) return node.style as Style
    const peers = isWrapped(node) ? undefined : peersOf(node)
    return peers && (this.around(part.parent, peers)?.has(node.style) ?? true) ? (node.style as Style) : undefined
  }

  /** The styles that comparable values have in the original, from the nearest enclosing collection that has any. */
  private around(part: TextPart | undefined, peers: string): Set<string> | undefined {
    if (!part) return undefined
    const old = this.counterparts.pairs.get(part)
    return (old && this.stylesIn(deref(old.of)).get(peers)) ?? this.around(part.parent, peers)
  }

  private stylesIn(collection: Node): Map<string | undefined, Set<string>> {
    const known = this.inside.get(collection)
    if (known) return known
    const found = new Map<string | undefined, Set<string>>()
    eachNode(collection, (node) => {
      const peers = node === collection ? undefined : peersOf(node)
      found.set(peers, (found.get(peers) ?? new Set<string>()).add(node.style))
    })
    this.inside.set(collection, found)
    return found
  }
}
