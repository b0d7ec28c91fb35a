import { execFileSync } from 'node:child_process'
import { parse } from '../../src/index'

/** The documents that PyYAML's libyaml reads from each text; null for one that it refuses. */
export function libyamlTrees(texts) {
  const input = JSON.stringify(texts)
  return JSON.parse(execFileSync('/usr/bin/python3', ['test/oracles/libyaml-trees.py'], { input, maxBuffer: 2 ** 30 }))
}

function treeOf(node) {
  if (node.kind === 'alias') return ['alias', node.value]
  const props = [node.tagged ? node.longTag().replace(/^.*:(?:str|map|seq)$/, '') : '', node.anchor]
  return node.kind === 'scalar' ? [...props, node.style, node.value] : [...props, node.kind, node.content.map(treeOf)]
}

/** The documents of a file, in the form that `libyamlTrees` gives. */
export const treesOf = (file) => file.documents.map((document) => treeOf(document.content[0]))

/** A valid text with one value, if it has one that suits, written in a way that only libyaml's rules allow. */
export function loosen(text, { below, pick, chance }) {
  const nodes = [...parse(text).walk()]
  const margin = () => `\n${' '.repeat(pick([0, 0, 1, 2, below(8)]))}`
  const replace = ({ range }, next) => text.slice(0, range.start) + next + text.slice(range.end)
  const values = nodes.filter((node) => node.key && !node.anchor && !node.tagged && node.kind !== 'alias')
  const node = values.length > 0 && pick(values)
  if (!node || node.style === 'literal' || node.style === 'folded') return text.trimEnd()
  if (node.kind !== 'scalar') {
    const json = JSON.stringify(node.decode(), (_, value) => (typeof value === 'bigint' ? 0 : value), 1)
    const flow = chance(50) ? json : json.replace(/"([\w ]+)"/g, '$1')
    return replace(node, ` ${flow.replace(/\n */g, () => (chance(40) ? ' ' : pick(['', '', ' # note']) + margin()))}`)
  }
  const anchored = values.find((each) => each.kind === 'scalar' && each.range.end < node.key.range.start)
  if (anchored && chance(25)) {
    const keyed = replace(node.key, '*name')
    return `${keyed.slice(0, anchored.range.start)} &name ${keyed.slice(anchored.range.start)}`
  }
  const quote = pick(['"', "'"])
  const lines = [node.value.replace(/["'\\\n]/g, ''), pick(['b: two', '- item', '# text', '] more', ''])]
  return replace(node, ` ${quote}${lines.join(margin())}${quote}`)
}
