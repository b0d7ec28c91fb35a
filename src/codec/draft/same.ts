// When two values are the same. Against plain data, a value is its data. Between two values that are both YAML, the tag
// counts too, and so does a spelling that another reader tells apart:
//   3.10 and 3.1     a program that wants a string gets two versions
//   no and "no"      YAML 1.1 reads false and a string

import { deref } from '../../ast/resolve/anchors'
import { effectiveEntries } from '../../ast/resolve/merges'
import { dataOf, type ScalarData } from '../../ast/resolve/scalars'
import { type Kind, Node } from '../../ast/tree/node'
import { isAmbiguous, momentOf } from '../encode/ambiguous'
import { mergedEntries } from './detach'
import type { Draft } from './draft'

/** How closely two values are compared. */
export type Sameness = 'data' | 'yaml'

/** A scalar, as far as it counts in a comparison. */
export interface ScalarFacts {
  data: ScalarData
  /** The written tag; `''` for none. */
  tag: string
  /** Its text, if it is plain. */
  plain: string | undefined
  /** Whether it is a `Date`. */
  moment?: boolean | undefined
}

/** The facts of a scalar in a tree or in a draft. */
export function factsOf(value: Node | Draft): ScalarFacts {
  const { tag, style } = value
  if (value instanceof Node) return { data: dataOf(value), tag, plain: style === 'plain' ? value.value : undefined }
  const { data, spelling } = value
  const text = typeof data === 'string' ? data : (spelling?.text ?? String(data))
  return { data, tag, plain: style === 'plain' ? text : undefined, moment: value.moment }
}

/** Whether a draft is YAML that was written already, and not plain data. */
export function isYaml(draft: Draft): boolean {
  return draft.origin !== undefined
}

/** The text of a plain scalar, if readers make different things of it. Null, `true` and `false` read alike everywhere. */
function tellingSpelling({ data, tag, plain }: ScalarFacts): string {
  if (plain === undefined || data === null) return ''
  if (typeof data === 'string') return tag === '' && plain !== '' && isAmbiguous(plain) ? plain : ''
  return typeof data === 'boolean' && plain.toLowerCase() === String(data) ? '' : plain
}

function dataPrint({ data, tag }: ScalarFacts): string {
  if (typeof data === 'string')
    return tag === '!!binary' ? `!!binary ${data.replace(/\s+/g, '')}` : JSON.stringify(data)
  if (Object.is(data, -0)) return '-0'
  return String(typeof data === 'number' && Number.isInteger(data) ? BigInt(data) : data)
}

/** A text that is equal for two scalars exactly if they are the same. */
export function scalarPrint(facts: ScalarFacts, sameness: Sameness): string {
  const spelling = sameness === 'yaml' && tellingSpelling(facts)
  return tagPrint(facts.tag, sameness) + dataPrint(facts) + (spelling ? `(${spelling})` : '')
}

function tagPrint(tag: string, sameness: Sameness): string {
  return sameness === 'yaml' && tag !== '' ? `${tag} ` : ''
}

/** The print of a collection, from the keys and the prints of its values. The order of keys does not count. */
export function collectionPrint(
  { kind, tag }: { kind: Kind; tag: string },
  children: readonly (readonly [name: string | undefined, print: string])[],
  sameness: Sameness,
): string {
  const inside =
    kind === 'mapping'
      ? `{${children.map(([name, print]) => `${JSON.stringify(name)}:${print}`).sort()}}`
      : `[${children.map(([, print]) => print)}]`
  return tagPrint(tag, sameness) + inside
}

/** A text that is equal for two values exactly if they are the same. A node is seen through its aliases and `<<`. */
export function printOf(start: Node | Draft, sameness: Sameness): string {
  const value = start instanceof Node ? deref(start) : start
  if (value.kind === 'alias') return `*${(value as Draft).data}`
  if (value.kind === 'scalar') return scalarPrint(factsOf(value), sameness)
  const entries: [string | undefined, { value: Node | Draft }][] =
    value.kind !== 'mapping'
      ? value.entries.map((item) => [undefined, item])
      : [...(value instanceof Node ? effectiveEntries(value) : mergedEntries(value))]
  const children = entries.map(([name, entry]) => [name, printOf(entry.value, sameness)] as const)
  return collectionPrint(value, children, sameness)
}

/** Whether a scalar is the same as a wanted one. A `Date` is the same as any timestamp of its moment. */
export function isSameScalar(found: ScalarFacts, wanted: ScalarFacts, sameness: Sameness): boolean {
  if (wanted.moment && typeof found.data === 'string' && momentOf(found.data)?.toISOString() === wanted.data)
    return true
  return scalarPrint(found, sameness) === scalarPrint(wanted, sameness)
}

/**
 * Whether a node is the same as a draft, key order aside. Each part of the draft is compared as what it is: YAML or
 * plain data. With `most` as `'data'`, all of it counts as data.
 */
export function isSame(start: Node, draft: Draft, most: Sameness = 'yaml'): boolean {
  if (draft.kind === 'alias') return start.kind === 'alias' && start.value === draft.data
  const node = deref(start)
  const sameness = isYaml(draft) ? most : 'data'
  const tagCounts = most === 'yaml' && (draft.tag !== '' || isYaml(draft))
  if (node.kind !== draft.kind || (tagCounts && draft.tag !== node.tag)) return false
  if (node.kind === 'scalar') return isSameScalar(factsOf(node), factsOf(draft), sameness)
  if (node.kind === 'sequence') {
    return (
      node.entries.length === draft.entries.length &&
      draft.entries.every(({ value }, index) => isSame(node.entries[index]?.value as Node, value, most))
    )
  }
  const present = effectiveEntries(node)
  const wanted = mergedEntries(draft)
  if (present.size !== wanted.size) return false
  for (const [name, { value }] of wanted) {
    const entry = present.get(name)
    if (!entry || !isSame(entry.value, value, most)) return false
  }
  return true
}
