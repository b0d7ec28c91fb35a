// Operations that take entries away, or give them another place.
import { become, clone, keyName, mergeSources, toModel } from '../model'
import {
  destination,
  documentOf,
  entryFor,
  freshKey,
  hasMerge,
  indexOf,
  isAddressable,
  isCollection,
  isKey,
  isRoot,
  isWithin,
  reaches,
  withoutCycles,
} from './places'
import { AWKWARD, KEYS } from './samples'

/** Puts another model node in the place of a node's. The old one stays as it is, for its aliases. */
function putInPlace(node, { roots, file, modelOf }) {
  const [holder, name] = isRoot(node)
    ? [roots, file.documents.indexOf(node.parent)]
    : [modelOf(node.parent).entries[indexOf(node)], 'value']
  return (model) => {
    holder[name] = model
  }
}

/** An entry keeps its line comment when it gets another value, also one that holds the old. */
function withLineOf(old, value) {
  const { line } = old
  old.line = undefined
  return Object.assign(value, { line })
}

const BANNER_OR_FENCE = /^[ \t]*#.*(?:[-=*~_+#]{3}|##[ \t]*$|\b(?:begin|start|end|off|disable)\b)/im

const isAloneIn = (node, outer) =>
  node === outer || (!isRoot(node) && Object.keys(node.parent.decode()).length === 1 && isAloneIn(node.parent, outer))
const isMerged = (node) => node.aliases.length > 0

export const STRUCTURE = {
  delete(node, { choose }) {
    if (isRoot(node)) return undefined
    const index = indexOf(node)
    const keepComments = isAddressable(node) && choose.chance(30)
    const run = () => (isAddressable(node) ? documentOf(node).delete(node.path, { keepComments }) : node.remove())
    return {
      detail: { keepComments },
      run,
      expect: (_, parent) => parent.entries.splice(index, 1),
      drops: !keepComments,
      local: keepComments ? undefined : 'removal',
    }
  },
  rename(node, { choose }) {
    const key = node.key && isAddressable(node) ? freshKey(node.parent, choose) : undefined
    if (key === undefined || node.key.kind !== 'scalar' || node.key.aliases.length > 0) return undefined
    const index = indexOf(node)
    return {
      detail: key,
      run: () => documentOf(node).rename(node.path, key),
      expect: (_, parent) => become(parent.entries[index].key, toModel(key)),
      keeps: true,
    }
  },
  move(node, { choose, nodes, modelOf }) {
    const place = isAddressable(node) && destination(node, nodes, choose)
    if (!place || isWithin(place.target, node) || node.key?.anchor) return undefined
    const { target, step, at } = place
    // At the index of an item that holds nothing else, the entry takes its place. That is `unwrap`.
    if (target.kind === 'sequence' && target !== node.parent && isAloneIn(node, target.content[step])) return undefined
    const from = indexOf(node)
    const within = target === node.parent
    if (within && (at ? typeof at === 'object' : step === from)) return undefined
    const index = Math.min(place.index, (target.content.length >> Number(target.kind === 'mapping')) - Number(within))
    const into = modelOf(target)
    const expect = (model, parent) => {
      const moved = model.ref ? withoutCycles(model, into) : model
      if (!model.ref) withoutCycles(model, into)
      const [{ head }] = parent.entries.splice(from, 1)
      into.entries.splice(index, 0, { ...entryFor(into, step, moved), head })
    }
    const to = [...target.path, step]
    const cyclic = reaches(modelOf(node), into)
    return {
      detail: [to, at],
      run: () => documentOf(node).move(node.path, to, { at }),
      expect,
      usesNodes: true,
      copies: cyclic,
      keeps: !cyclic,
    }
  },
  copy(node, { choose, nodes, modelOf }) {
    const place = isAddressable(node) && destination(node, nodes, choose)
    if (!place) return undefined
    const { target, step, at, index } = place
    const into = modelOf(target)
    const from = indexOf(node)
    const expect = (model, parent) => {
      const copy = Object.assign(withoutCycles(clone(model), into), { line: model.line })
      into.entries.splice(index, 0, { ...entryFor(into, step, copy), head: parent.entries[from].head })
    }
    const to = [...target.path, step]
    return {
      detail: [to, at],
      run: () => documentOf(node).copy(node.path, to, { at }),
      expect,
      copies: true,
      usesNodes: true,
    }
  },
  sort(node, { choose }) {
    if (!isCollection(node) || node.content.length < 2) return undefined
    const values = node.content.filter((each) => !isKey(each))
    // The model knows no stretches between banners and fences. Among equal ranks, though, none shows.
    const parted = BANNER_OR_FENCE.test(node.text)
    const ranks = values.map(() => (parted ? 0 : choose.below(100)))
    const expect = (model) => {
      const names = model.map ? model.entries.map(({ key }) => keyName(key)) : []
      const rank = (entry) => (mergeSources(entry) ? -1 : ranks[model.entries.indexOf(entry)])
      if (new Set(names).size === names.length)
        model.entries = model.entries.toSorted((first, second) => rank(first) - rank(second))
    }
    return {
      detail: ranks,
      run: () => node.sort('', { by: (each) => ranks[values.indexOf(each)] }),
      expect,
      keeps: true,
      unordered: hasMerge(node) || node.entries().length < values.length,
    }
  },
  /** Moves an only entry up beside its parent, which goes. */
  prune(node, { choose, modelOf }) {
    const { parent } = node
    if (!isAddressable(node) || !isAddressable(parent) || !parent.key || node.key?.anchor) return undefined
    const key = freshKey(parent.parent, choose)
    if (key === undefined || parent.content.length > (node.key ? 2 : 1)) return undefined
    const [outer, index] = [modelOf(parent.parent), indexOf(parent)]
    const expect = (model, emptied) => {
      const head = [...(outer.entries[index].head ?? []), ...(emptied.entries[0].head ?? [])]
      emptied.entries = []
      outer.entries = [...outer.entries.toSpliced(index, 1), { ...entryFor(outer, key, model), head }]
    }
    const run = () => documentOf(node).move(node.path, [...parent.parent.path, key], { prune: true })
    return { detail: key, run, expect, drops: parent, copies: isMerged(parent) }
  },
  wrap(node, context) {
    const { pick, below } = context.choose
    const steps = Array.from({ length: 1 + below(2) }, () => pick([0, 'in', pick(KEYS)]))
    if (steps.includes('<<')) return undefined
    const put = putInPlace(node, context)
    const around = (value, step) => ({
      map: step !== 0,
      tag: '',
      entries: [entryFor({ map: step !== 0 }, step, value)],
    })
    return {
      detail: steps,
      run: () => node.move('', steps),
      expect: (model) => put(steps.reduceRight(around, model)),
      keeps: true,
    }
  },
  unwrap(node, context) {
    const only = isCollection(node) && node.content.at(-1)
    if (!only || node.content.length > (only.key ? 2 : 1) || !isAddressable(only)) return undefined
    const put = putInPlace(node, context)
    const copies = isMerged(node) || (only.key && isMerged(only.key))
    return { run: () => node.move(only.path.slice(-1), ''), expect: (model) => put(model.entries[0].value), copies }
  },
  toMapping(node, { choose }) {
    if (node.kind !== 'sequence') return undefined
    const items = [...node.content]
    const pairs = items.map((_, index) => [
      `${choose.pick(KEYS)}${index}k`,
      choose.chance(60) ? undefined : choose.pick(AWKWARD),
    ])
    const pair = (item) => {
      const [key, value = item] = pairs[items.indexOf(item)]
      return [key, value]
    }
    const expect = (model) => {
      const entries = pairs.map(([key, value], index) => ({
        head: model.entries[index].head,
        key: toModel(key),
        value:
          value === undefined ? model.entries[index].value : withLineOf(model.entries[index].value, toModel(value)),
      }))
      become(model, { map: true, entries })
    }
    const run = () => node.toMapping('', pair)
    return { detail: pairs, run, expect, local: 'entry', refusal: isMerged(node) ? 'BAD_VALUE' : undefined }
  },
  toList(node, { choose }) {
    const values = node.content.filter((each) => each.key)
    if (node.kind !== 'mapping' || !values.every(isAddressable)) return undefined
    const shapes = values.map(() =>
      choose.pick([(value) => value, (value) => ({ value }), (value) => [value], () => 'x\n']),
    )
    const expect = (model) => {
      const entries = model.entries.map(({ head, value }, index) => ({
        head,
        value: withLineOf(value, toModel(shapes[index](value), value)),
      }))
      become(model, { map: false, entries })
    }
    const run = () => node.toList('', (value) => shapes[values.indexOf(value)](value))
    return {
      detail: shapes.map(String),
      run,
      expect,
      local: 'entry',
      refusal: isMerged(node) ? 'BAD_VALUE' : undefined,
    }
  },
}
