// What the operations ask of a node, and where they put new entries.
import { clone, toModel } from '../model'
import { KEYS } from './samples'

export const isCollection = (node) => node.kind === 'mapping' || node.kind === 'sequence'
export const isKey = (node) => node.parent.kind === 'mapping' && !node.key
export const isRoot = (node) => node.parent.kind === 'document'
export const documentOf = (node) => (node.parent ? documentOf(node.parent) : node)
export const isWithin = (node, outer) => node !== undefined && (node === outer || isWithin(node.parent, outer))
export const indexOf = (node) => node.parent.content.indexOf(node) >> Number(node.parent.kind === 'mapping')
export const hasMerge = (node) => node.kind === 'mapping' && node.has(['<<'])

/** Whether a node's path leads to it, and to no inherited or repeated key beside it. */
export function isAddressable(node) {
  if (isRoot(node) || documentOf(node).get(node.path) !== node || hasMerge(node.parent)) return false
  return (
    !node.key || node.parent.content.filter((each) => each.key && each.path.at(-1) === node.path.at(-1)).length === 1
  )
}

/** The nodes that can be edited as values: those outside keys and `<<` entries. */
export function valueNodes(file) {
  const nodes = []
  file.walk((node) => {
    if (node.kind === 'document') return true
    if (isKey(node) || node.key?.value === '<<') return false
    return nodes.push(node)
  })
  return nodes
}

export function modelAt(roots, file, node) {
  if (isRoot(node)) return roots[file.documents.indexOf(node.parent)]
  return modelAt(roots, file, node.parent).entries[indexOf(node)].value
}

export function freshKey(mapping, { pick }) {
  const key = pick(KEYS)
  // `yaml` misreads an explicit key with no value above an entry with no key.
  return mapping.has([key]) || (key.length > 1000 && mapping.has([''])) ? undefined : key
}

/** A place for a new entry in a collection: the step, the options, and the index that it must get. */
export function placeIn(node, choose) {
  const size = node.content.length >> Number(node.kind === 'mapping')
  if (node.kind === 'sequence') {
    const index = choose.below(size + 1)
    return { step: index, index }
  }
  const step = freshKey(node, choose)
  const index = choose.below(size + 1)
  const beside = node.content[2 * Math.min(index, size - 1) + 1]
  if (step === undefined) return undefined
  if (index === size || index === 0 || !isAddressable(beside))
    return { step, index: index === 0 ? 0 : size, at: index === 0 ? 'first' : 'last' }
  return choose.chance(50)
    ? { step, index, at: { before: beside.path.at(-1) } }
    : { step, index: index + 1, at: { after: beside.path.at(-1) } }
}

export const entryFor = (parent, step, value) => (parent.map ? { key: toModel(step), value } : { value })

export function reaches(node, target, seen = new Set()) {
  if (node === target) return true
  if (seen.has(node)) return false
  seen.add(node)
  return [node.ref, ...(node.entries ?? []).map(({ value }) => value)].some(
    (next) => next && reaches(next, target, seen),
  )
}

/** A model in which no alias leads back to `place`: such an alias would make a cycle there, and becomes a copy. */
export function withoutCycles(node, place) {
  if (node.ref) return reaches(node.ref, place) ? withoutCycles(clone(node.ref), place) : node
  for (const entry of node.entries ?? []) entry.value = withoutCycles(entry.value, place)
  return node
}

export function destination(node, nodes, choose) {
  const fits = (each) =>
    isCollection(each) && documentOf(each) === documentOf(node) && (isRoot(each) || isAddressable(each))
  const target = choose.pick(nodes.filter(fits))
  const place = target && placeIn(target, choose)
  return place && { target, ...place }
}

/** Whether an alias stands for a node or for anything in it. */
export const isShared = (node) => [...node.walk()].some((each) => each.anchor && each.aliases.length > 0)
