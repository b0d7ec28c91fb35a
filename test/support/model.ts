// A plain-object model of a YAML text, read by the `yaml` package alone. Edits are checked against it.
import { CST, isAlias, isMap, isScalar, Lexer, parseAllDocuments } from 'yaml'

// The two number forms of the default dialect that `yaml`'s core schema lacks.
const integer = (test, resolve) => ({ tag: 'tag:yaml.org,2002:int', default: true, test, resolve })
const V3_NUMBERS = [
  integer(/^-?0[0-7]+$/, (text) => Number.parseInt(text, 8)),
  integer(/^-?\d[\d_]*_\d+$/, (text) => Number(text.replaceAll('_', ''))),
]
const OPTIONS = { uniqueKeys: false, resolveKnownTags: false, customTags: (tags) => [...V3_NUMBERS, ...tags] }

function modelOf(node, anchors) {
  if (!node) return { data: null, text: '' }
  if (isAlias(node)) {
    if (!anchors.has(node.source)) throw new Error(`dangling alias *${node.source}`)
    return { ref: anchors.get(node.source) }
  }
  const model = {}
  if (node.anchor) anchors.set(node.anchor, model)
  if (isScalar(node)) {
    const merge = node.source === '<<' && node.type === 'PLAIN'
    const data =
      typeof node.value === 'object' || typeof node.value === 'symbol' ? node.value && node.source : node.value
    return Object.assign(model, { data, text: node.source, merge })
  }
  const map = isMap(node)
  const entries = node.items.map((item) =>
    map ? { key: modelOf(item.key, anchors), value: modelOf(item.value, anchors) } : { value: modelOf(item, anchors) },
  )
  return Object.assign(model, { map, entries })
}

/** The root of each document. A collection is `{ map, entries }`, a scalar `{ data, text }`, an alias `{ ref }`. */
export function readModel(text) {
  const documents = parseAllDocuments(text.replace(/^\uFEFF/, '').replace(/\r(?!\n)/g, '\n'), OPTIONS)
  // `yaml` reports IMPOSSIBLE for a comment above a key in flow form, and reads it right.
  for (const error of documents.flatMap(({ errors }) => errors)) if (error.code !== 'IMPOSSIBLE') throw error
  const written = ({ contents, directives }) =>
    directives.docStart || contents.range[1] > contents.range[0] || contents.tag || contents.anchor
  return documents.filter(written).map((document) => modelOf(document.contents, new Map()))
}

/** The model of a JavaScript value. */
export function toModel(value) {
  if (Array.isArray(value)) return { map: false, entries: value.map((item) => ({ value: toModel(item) })) }
  if (typeof value !== 'object' || value === null) return { data: value, text: String(value) }
  return {
    map: true,
    entries: Object.entries(value).map(([key, item]) => ({ key: toModel(key), value: toModel(item) })),
  }
}

/** Gives a model node other content, in place, so that its aliases follow. */
export function become(node, content) {
  for (const name of Object.keys(node)) delete node[name]
  return Object.assign(node, content)
}

export const follow = (node) => (node.ref ? follow(node.ref) : node)

/** A deep copy. Aliases to nodes outside it stay. */
export function clone(node, copies = new Map()) {
  const copy = {}
  copies.set(node, copy)
  if (node.ref) return Object.assign(copy, { ref: copies.get(node.ref) ?? node.ref })
  const entries = node.entries?.map(({ key, value }) => ({
    key: key && clone(key, copies),
    value: clone(value, copies),
  }))
  return Object.assign(copy, node, entries && { entries })
}

export function keyName(key) {
  return follow(key).entries ? JSON.stringify(dataOf(key)) : follow(key).text
}

/** The mappings that an entry merges; undefined if it is no `<<`. */
export function mergeSources({ key, value }) {
  if (!key?.merge) return undefined
  const sources = follow(value).map === false ? follow(value).entries.map((item) => item.value) : [value]
  return sources.every((source) => follow(source).map) ? sources : undefined
}

/** The plain data of a model. */
export function dataOf(start) {
  const node = follow(start)
  if (!node.entries) return node.data
  if (!node.map) return node.entries.map(({ value }) => dataOf(value))
  const data = new Map()
  for (const entry of node.entries) {
    const sources = mergeSources(entry)
    if (!sources) data.set(keyName(entry.key), dataOf(entry.value))
    for (const source of sources ?? []) {
      for (const [name, value] of Object.entries(dataOf(source))) if (!data.has(name)) data.set(name, value)
    }
  }
  return Object.fromEntries(data)
}

/** The data of each document, as `yaml` reads it. */
export const readData = (text) => readModel(text).map(dataOf)

/** Every comment of a text with its offset, by `yaml`'s lexer. */
export function readComments(text) {
  const comments = []
  let offset = 0
  let scalar = false
  for (const lexeme of new Lexer().lex(text.replace(/\r(?!\n)/g, '\n'))) {
    if (!scalar && lexeme[0] === '#') comments.push({ text: lexeme.trimEnd(), offset })
    const control = !scalar && [CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(lexeme)
    scalar = control && lexeme === CST.SCALAR
    if (!control) offset += lexeme.length
  }
  return comments
}
