// A snapshot of a value's data, called a reading. It is kept apart from the tree, so that a node can be compared with
// it after the edit.
import type { Dialect } from '../../ast/options'
import { deref } from '../../ast/resolve/anchors'
import { effectiveEntries } from '../../ast/resolve/merges'
import { isStandardTag } from '../../ast/resolve/scalars'
import { type Entry, type Node, targetOf } from '../../ast/tree/node'
import { isMerge } from '../../codec/draft/detach'
import { type Draft, draftKeyText } from '../../codec/draft/draft'
import { factsOf, isSameScalar, type ScalarFacts } from '../../codec/draft/same'
import { fitsPlain } from '../../codec/encode/scalar'
import { type PathSegment, YamlError } from '../../error'
import { hostOf } from '../hosts/host'

/**
 * A value with its aliases followed and its `<<` merged. Kind `'any'` stands for a value that cannot be known, and
 * matches every node.
 */
export interface Reading {
  kind: 'scalar' | 'mapping' | 'sequence' | 'any'
  tag: string
  /** The dialect that it was written in; `undefined` for plain data. */
  dialect?: Dialect | undefined
  scalar?: ScalarFacts
  /** The values of a mapping by key, or the items of a list by index. */
  children?: Map<PathSegment, Reading>
  /** The keys that a mapping has through an alias or a `<<`. */
  shared?: Set<PathSegment>
}

/** The reading that fits every node. */
export const ANY: Reading = { kind: 'any', tag: '' }

/** The values inside a node, by key or by index. */
export function childrenOf(node: Node): Map<PathSegment, Entry> {
  return node.kind === 'mapping' ? effectiveEntries(node) : new Map(node.entries.entries())
}

/** Takes readings. The tree must not change between two that one reader takes. */
export class Reader {
  private readonly known = new Map<Node, Reading>()

  constructor(
    /** Gets the text of each plain scalar that is read, and of each key that is no string. */
    private readonly asked: Set<string>,
    /** What an anchored node read as, if an edit has taken it away from its aliases. */
    private readonly former: (anchored: Node) => Reading | undefined = () => undefined,
  ) {}

  /** The reading of a node. */
  node(start: Node, depth = 0): Reading {
    const node = start.kind === 'alias' ? targetOf(start) : start
    // An alias in raw text names an anchor of the file that it has yet to go into.
    if (!node) return ANY
    const former = node === start ? undefined : this.former(node)
    if (former) return former
    if (node.kind === 'alias' || depth > node.scope.source.limits.depth) return ANY
    const { kind, tag, scope } = node
    if (kind === 'scalar') {
      if (node.style === 'plain') this.asked.add(node.value)
      return { kind, tag, dialect: scope.dialect, scalar: factsOf(node) }
    }
    // While a collection is being read, an alias inside it that leads back to it cannot be told.
    if (!this.known.has(node)) this.known.set(node, ANY).set(node, this.collection(node, depth))
    return this.known.get(node) as Reading
  }

  /** The reading of a caller's value. Of a node in it, the node itself is read, and not its copy. */
  given(draft: Draft): Reading {
    const { kind, tag, origin, entries } = draft
    if (origin) return this.node(origin)
    if (kind === 'alias') return ANY
    if (kind === 'scalar') {
      const scalar = factsOf(draft)
      if (scalar.plain !== undefined) this.asked.add(scalar.plain)
      return { kind, tag, scalar }
    }
    const children = new Map<PathSegment, Reading>()
    let told = true
    for (const [index, { key, value }] of entries.entries()) {
      if (key) {
        this.given(key)
        if (typeof key.data !== 'string') this.asked.add(String(key.data))
        // For any other kind of key, we cannot know which text it will be written as.
        told &&=
          key.kind === 'scalar' &&
          (typeof key.data === 'string' || Number.isSafeInteger(key.data)) &&
          !isMerge({ key, value })
      }
      children.set(key ? draftKeyText(key) : index, this.given(value))
    }
    return told ? { kind, tag, children } : ANY
  }

  private collection(node: Node, depth: number): Reading {
    const children = new Map<PathSegment, Reading>()
    const shared = new Set<PathSegment>()
    for (const { key } of node.entries) if (key) this.node(key, depth + 1)
    try {
      for (const [name, { parent, key, value }] of childrenOf(node)) {
        if (parent !== node && key) this.node(key, depth + 1)
        if (parent !== node || value.kind === 'alias') shared.add(name)
        children.set(name, this.node(value, depth + 1))
      }
    } catch (error) {
      // Its `<<` names an anchor that is not there yet, or leads too deep.
      if (!(error instanceof YamlError)) throw error
      return ANY
    }
    return { kind: node.kind as 'mapping' | 'sequence', tag: node.tag, dialect: node.scope.dialect, children, shared }
  }
}

/** Whether a scalar reads as it should. A spelling counts only where it can be kept: in its dialect, and if flow allows it. */
function scalarFits({ scalar, dialect }: Reading, node: Node, takesYaml: boolean): boolean {
  const wanted = takesYaml ? (scalar as ScalarFacts) : { ...(scalar as ScalarFacts), tag: '' }
  const needsQuotes = node.holder.parent.style === 'flow' && !fitsPlain(wanted.plain ?? '', true)
  const spelled = takesYaml && dialect === node.scope.dialect && !needsQuotes
  return isSameScalar(factsOf(node), wanted, spelled ? 'yaml' : 'data')
}

/** The path to the first place where a node does not read as `wanted`; `undefined` if it does. */
export function firstDifference(wanted: Reading, start: Node): PathSegment[] | undefined {
  const { takesYaml } = hostOf(start)
  const met = new Map<Reading, Set<Node>>()
  const visit = (reading: Reading, at: Node): PathSegment[] | undefined => {
    if (reading.kind === 'any') return undefined
    const node = deref(at)
    // A collection that is edited in place keeps a tag such as `!!seq`, which only says what it is.
    const tag = reading.tag === '' && reading.children && isStandardTag(node.tag) ? '' : node.tag
    if (node.kind !== reading.kind || (reading.dialect && takesYaml && tag !== reading.tag)) return []
    if (!reading.children) return scalarFits(reading, node, takesYaml) ? undefined : []
    const nodes = met.get(reading) ?? new Set()
    if (nodes.has(node)) return undefined
    met.set(reading, nodes.add(node))
    const found = childrenOf(node)
    if (found.size !== reading.children.size) return []
    for (const [name, child] of reading.children) {
      const entry = found.get(name)
      const path = entry ? visit(child, entry.value) : []
      if (path) return [name, ...path]
    }
    return undefined
  }
  return visit(wanted, start)
}
