// Operations that write a value, or change how a node is written.

import { parse, raw } from '../../../src/index'
import { generate } from '../generate'
import { become, clone, dataOf, follow, keyName, readModel, replace, toModel } from '../model'
import { entryFor, hasMerge, isCollection, isKey, placeIn } from './places'
import { AWKWARD, RAW } from './samples'

export const VALUES = {
  set(node, { choose, value = choose.pick(AWKWARD) }) {
    const same = (model) => JSON.stringify(dataOf(model)) === JSON.stringify(value)
    const refusal = node.aliases.length > 0 ? 'BAD_VALUE' : undefined
    return {
      detail: value,
      run: () => node.encode(value),
      expect: (model) => same(model) || replace(model, value),
      drops: true,
      local: 'entry',
      refusal,
    }
  },
  raw(node, { choose }) {
    const text = choose.pick(RAW)
    // Text that brings a line comment replaces the one there.
    const expect = (model) =>
      Object.assign(become(model, readModel(text)[0]), text.includes('#') && { line: undefined })
    return {
      detail: text,
      run: () => node.encode(raw(text)),
      expect,
      drops: true,
      writes: true,
      refusal: node.aliases.length > 0 ? 'BAD_VALUE' : undefined,
    }
  },
  add(node, { choose, value = choose.pick(AWKWARD) }) {
    const place = isCollection(node) && placeIn(node, choose)
    if (!place) return undefined
    const { step, index, at } = place
    const blankLine = choose.pick([undefined, undefined, true, false])
    const expect = (model) => model.entries.splice(index, 0, entryFor(model, step, toModel(value)))
    return {
      detail: [step, value, at, blankLine],
      run: () => node.insert([step], value, { at, blankLine }),
      expect,
      local: node.content.length > 0 ? 'insertion' : 'entry',
    }
  },
  append(node, { choose, value = choose.pick(AWKWARD) }) {
    if (node.kind !== 'sequence' && node.tag !== '!!null') return undefined
    const expect = (model) =>
      become(model, {
        map: false,
        tag: model.entries && model.tag,
        entries: [...(model.entries ?? []), { value: toModel(value) }],
      })
    return {
      detail: value,
      run: () => node.append('', value),
      expect,
      local: node.content.length > 0 ? 'insertion' : 'entry',
    }
  },
  /** Adds a whole other file as a value. */
  adopt(node, { choose, file }) {
    const place = isCollection(node) && placeIn(node, choose)
    if (!place) return undefined
    const text = generate(choose, { documents: false, depth: 1, width: 2 })
    // In JSON a key that is a collection becomes a string, which the model spells otherwise.
    if (text.includes('? [') && /^\s*[[{]/.test(file.toString())) return undefined
    const { step, index, at } = place
    return {
      detail: [step, text, at],
      run: () => node.insert([step], parse(text), { at }),
      expect: (model) => model.entries.splice(index, 0, entryFor(model, step, readModel(text)[0])),
      writes: true,
    }
  },
  /** Sets a key that lies behind an alias or a `<<`. */
  setShared(node, { choose, modelOf, value = choose.pick(AWKWARD) }) {
    const mapping = follow(modelOf(node))
    if (!mapping.map || (node.kind !== 'alias' && !hasMerge(node))) return undefined
    const [key, target] = choose.pick([...node.entries(), []])
    if (key?.kind !== 'scalar' || key.value === '<<' || target.aliases.length > 0) return undefined
    if (JSON.stringify(dataOf(mapping)[key.value]) === JSON.stringify(value)) return undefined
    const expect = (model) => {
      const { entries } = model.ref ? become(model, clone(mapping)) : model
      const own = entries.findLast((entry) => keyName(entry.key) === key.value)
      if (own) replace(own.value, value)
      // An override may take the tag of the value that it hides.
      else entries.push(entryFor(model, key.value, { ...toModel(value), tag: undefined }))
    }
    const run = () => node.set([key.value], value)
    return { detail: [key.value, value], run, expect, drops: true, copies: true, unordered: true }
  },
  text(node, { choose }) {
    const text = choose.pick(AWKWARD)
    if (node.tag !== '!!str' || node.tagged || typeof text !== 'string' || text === 'off') return undefined
    const run = () => {
      node.value = text
    }
    return {
      detail: text,
      run,
      expect: (model) => become(model, { ...toModel(text), tag: model.tag }),
      keeps: true,
      local: 'entry',
    }
  },
  style(node, { choose }) {
    if (node.kind === 'alias') return undefined
    const style = choose.pick(
      isCollection(node) ? ['block', 'flow'] : ['plain', 'single', 'double', 'literal', 'folded'],
    )
    const run = () => {
      node.style = style
    }
    return { detail: style, run, keeps: true, refusal: 'BAD_VALUE', readBack: () => node.style === style }
  },
  anchor(node, { choose }) {
    if (node.kind === 'alias') return undefined
    const name = choose.pick(['', `n${choose.below(1e6)}`])
    const copies = name === '' && node.aliases.length > 0
    const run = () => {
      node.anchor = name
    }
    return { detail: name, run, copies, keeps: true, refusal: 'BAD_VALUE', readBack: () => node.anchor === name }
  },
  tag(node, { choose }) {
    if (!isCollection(node) && (node.tag !== '!!str' || node.tagged || node.style === 'plain')) return undefined
    const tag = choose.pick(['!custom', ''])
    const run = () => {
      node.tag = tag
    }
    return {
      detail: tag,
      run,
      expect: (model) => Object.assign(model, { tag }),
      keeps: true,
      refusal: 'BAD_VALUE',
      readBack: () => node.tagged === (tag !== ''),
    }
  },
  inline(node) {
    const target = node.kind === 'alias' ? node : hasMerge(node) ? node.get(['<<']) : undefined
    if (!target || (target !== node && target.key.style !== 'plain')) return undefined
    return { run: () => target.inline(), copies: true, drops: true, unordered: true }
  },
  expand(node, { choose }) {
    const holders = [...node.walk()].filter((each) => each.kind === 'scalar' && each.value.includes('${'))
    const known = (each) => each === node || (!isKey(each) && known(each.parent))
    if (
      holders.length === 0 ||
      !holders.every((each) => known(each) && /^(?:\$\{whole\}|in \$\{part\} \$\$\{not\})$/.test(each.value))
    )
      return undefined
    const values = {
      whole: choose.pick(AWKWARD),
      part: choose.pick(AWKWARD.filter((each) => typeof each === 'string')),
    }
    const expect = (model) => {
      if (model.entries) for (const { value } of model.entries) expect(value)
      else if (model.data === '${whole}') replace(model, values.whole)
      else if (model.data === 'in ${part} $${not}') replace(model, `in ${values.part} \${not}`)
    }
    return { detail: values, run: () => node.expand((name) => values[name]), expect }
  },
  /** The string must become what the same edit makes of it as a file of its own. */
  embedded(node, { choose, value = choose.pick(AWKWARD) }) {
    if (node.tag !== '!!str' || node.tagged || !/^inner: \d.*\nlist:\n {2}- a\n?$/.test(node.value)) return undefined
    const edit = choose.pick([
      (file) => file.set('inner', value),
      (file) => file.append('list', value),
      (file) => file.delete('list'),
    ])
    const alone = parse(node.value)
    edit(alone)
    return {
      detail: [String(edit), value],
      run: () => node.embedded(edit, { templates: false }),
      expect: (model) => become(model, toModel(alone.toString())),
      keeps: true,
      local: 'entry',
    }
  },
}
