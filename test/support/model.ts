// A plain-object model of a YAML text, read by the `yaml` package alone. Edits are checked against it.
import { Composer, CST, isAlias, isMap, isScalar, Lexer, Parser } from 'yaml'

// The two number forms of the default dialect that `yaml`'s core schema lacks.
const integer = (test, resolve) => ({ tag: 'tag:yaml.org,2002:int', default: true, test, resolve })
const V3_NUMBERS = [
  integer(/^-?0[0-7]+$/, (text) => Number.parseInt(text, 8)),
  integer(/^-?\d[\d_]*_\d+$/, (text) => Number(text.replaceAll('_', ''))),
]
const CORE = { uniqueKeys: false, resolveKnownTags: false, keepSourceTokens: true }
const OPTIONS = { ...CORE, customTags: (tags) => [...V3_NUMBERS, ...tags] }

/** Where each entry of a collection starts: at its dash, its `?` or its key. In flow, a missing one is `undefined`. */
function openersOf({ srcToken, flow }) {
  if (flow) return []
  const isOpener = ({ type }) => type !== 'space' && type !== 'newline' && type !== 'comment'
  return srcToken.items.map(({ start, key, sep }) => start.find(isOpener) ?? key ?? sep?.find(isOpener)).filter(Boolean)
}

function modelOf(node, anchors, restore, offset = 0) {
  if (!node) return { data: null, text: '', tag: '', start: offset, end: offset }
  const [start, end] = node.range ?? [offset, offset]
  if (isAlias(node)) {
    if (!anchors.has(node.source)) throw new Error(`dangling alias *${node.source}`)
    return { ref: anchors.get(node.source), start, end }
  }
  const model = { tag: node.tag ?? '', start, end }
  if (node.anchor) anchors.set(node.anchor, model)
  if (isScalar(node)) {
    const data =
      typeof node.value === 'object' || typeof node.value === 'symbol' ? node.value && node.source : node.value
    model.data = typeof data === 'string' ? restore(data) : data
    model.text = restore(node.source)
    model.merge = node.source === '<<' && node.type === 'PLAIN'
    return model
  }
  const map = isMap(node)
  const openers = openersOf(node)
  const entries = node.items.map((item, index) => {
    const key = map ? modelOf(item.key, anchors, restore, start) : undefined
    const value = modelOf(map ? item.value : item, anchors, restore, key?.end)
    const opener = openers[index]
    return { key, value, start: opener?.offset ?? (key ?? value).start, explicit: opener?.type === 'explicit-key-ind' }
  })
  // To `yaml`, a block collection goes on over the comments below it.
  return Object.assign(model, { map, entries, flow: node.flow, end: node.flow ? end : entries.at(-1).value.end })
}

// `yaml` lets a line whose second character is not blank lower the indent that it expects, even if that line is a
// comment or empty, and then misreads the scalar below. So it is shown `#tight` as `# tight`, and an empty line between
// an indicator and a comment at the margin as a comment. FILLER marks what was put in.
const FILLER = '\uE000'
/** A comment line that is not reported as one. */
export const NO_LINE = `# ${FILLER}`
const MISREAD =
  /(?<=^[ \t]*#)(?=\S)|^(?=\r?\n#)(?<=(?:[:?]|(?<![|>]\d?)-|(?<![^\s[{,\uFEFF])[&!]\S*)(?:[ \t]+#.*|[ \t]*)\r?\n(?:[ \t]*(?:#.*)?\r?\n)*)/gm
const withoutFiller = (text) => text.replaceAll(` ${FILLER}`, '')

/** A text with something put in at each match of a pattern, and the way back from its offsets. */
function withInserts(text, pattern, insertAt) {
  const inserts = []
  let growth = 0
  const shown = text.replace(pattern, (_, at) => {
    const inserted = insertAt(at)
    growth += inserted.length
    inserts.push([at + growth, growth])
    return inserted
  })
  return { shown, back: (offset) => offset - (inserts.findLast(([end]) => end <= offset)?.[1] ?? 0) }
}

/** In the default dialect, a block scalar whose last line ends the text has no line break there, as in libyaml. */
function withoutLastBreak(root, text) {
  let node = root
  while (node?.items) node = isMap(node) ? (node.items.at(-1)?.value ?? node.items.at(-1)?.key) : node.items.at(-1)
  if (!node?.type?.startsWith('BLOCK') || node.range[1] < text.length) return
  const line = text.slice(text.lastIndexOf('\n') + 1)
  if (line === '' || !(/[^ \t]/.test(line) ? /[^\n]\n$/ : /(?:^|\n)[ \t]+\n$|^\n+$/).test(node.source)) return
  node.source = node.source.slice(0, -1)
  if (typeof node.value === 'string') node.value = node.source
}

/** Where the lines start that go on with a loose scalar. The generator starts each with one word, which a block scalar can come to hold too. */
const LOOSE_LINE = /^(?= *loose)(?<![|>][-+\d]*(?: +#.*)?\s+a\s+)/gm
const looseLines = (text) => Array.from(text.replace('\uFEFF', '').matchAll(LOOSE_LINE), ({ index }) => index)

/**
 * The root of each document, and every comment with its offset. A collection is `{ map, entries }`, a scalar
 * `{ data, text }`, an alias `{ ref }`. Their `start` and `end`, and a comment's `at`, count in the text as `shown` to `yaml`.
 * For a text that is not plain YAML, `mask` makes it so without moving anything,
 * `restore` undoes that in a scalar, and with `loose` the lines that are indented too little, `indented`, get more.
 */
export function read(text, mode = {}, indented = mode.loose ? looseLines(text) : []) {
  const { mask = (same) => same, restore = (same) => same } = mode
  const plain = mask(text).replace(/\r(?!\n)/g, '\n')
  const mark = Number(plain.startsWith('\uFEFF'))
  const strict = withInserts(plain.slice(mark), mode.loose ? /(?<=^|\n)/g : /^(?!)/g, (at) =>
    indented.includes(at) ? ' '.repeat(99) : '',
  )
  const { shown, back } = withInserts(strict.shown, MISREAD, (at) =>
    strict.shown[at - 1] === '#' ? ` ${FILLER}` : NO_LINE,
  )
  const parser = new Parser()
  const [tokens, comments] = [[], []]
  let scalar = false
  for (const lexeme of new Lexer().lex(shown)) {
    if (!scalar && lexeme[0] === '#' && lexeme.trimEnd() !== NO_LINE)
      comments.push({
        text: restore(withoutFiller(lexeme)).trimEnd(),
        offset: mark + strict.back(back(parser.offset)),
        at: parser.offset,
      })
    scalar = !scalar && lexeme === CST.SCALAR
    for (const token of parser.next(lexeme)) tokens.push(token)
  }
  const documents = [
    ...new Composer(mode.options?.dialect === '1.2' ? CORE : OPTIONS).compose([...tokens, ...parser.end()]),
  ]
  // `yaml` reports IMPOSSIBLE for a comment above a key in flow form, and reads it right.
  // It also faults a tab on a blank line.
  const isReal = ({ code, pos }) =>
    code !== 'IMPOSSIBLE' && (code !== 'TAB_AS_INDENT' || /^.*\S/.test(shown.slice(pos[0])))
  const error = documents.flatMap(({ errors }) => errors).find(isReal)
  if (error) {
    const line = plain.slice(mark).lastIndexOf('\n', strict.back(back(error.pos[0]))) + 1
    if (!mode.loose || !/sufficiently indented/.test(error.message) || indented.includes(line)) throw error
    return read(text, mode, [...indented, line])
  }
  if (mode.options?.dialect !== '1.2') for (const { contents } of documents.slice(-1)) withoutLastBreak(contents, shown)
  const written = ({ contents, directives }) =>
    directives.docStart || contents.range[1] > contents.range[0] || contents.tag || contents.anchor
  const roots = documents
    .filter(written)
    .map(({ contents }) => modelOf(contents, new Map(), (each) => restore(withoutFiller(each))))
  return { roots, comments, shown }
}

export const readModel = (text) => read(text).roots

/** The model of a JavaScript value. `held` is a model that may stand inside it. */
export function toModel(value, held) {
  if (held && value === held) return held
  if (Array.isArray(value))
    return { map: false, tag: '', entries: value.map((item) => ({ value: toModel(item, held) })) }
  if (typeof value !== 'object' || value === null) return { data: value, text: String(value), tag: '' }
  return {
    map: true,
    tag: '',
    entries: Object.entries(value).map(([key, item]) => ({ key: toModel(key), value: toModel(item, held) })),
  }
}

/** Gives a model node other content, in place, so that its aliases follow. It keeps its line comment. */
export function become(node, content) {
  const { line } = node
  for (const name of Object.keys(node)) node[name] = undefined
  return Object.assign(node, content, { line })
}

/** As `become`, for plain data. A custom tag stays on a value of the same kind, unless a string gives way to another type. */
export function replace(node, data) {
  const content = toModel(data)
  const { tag = '', ref } = node
  const isAlike = !ref && node.map === content.map && (content.entries || typeof data === 'string')
  // The manual does not say what becomes of a core tag, or of a custom tag on a value that is no string.
  const isOpen =
    tag !== '' && (!/^!./.test(tag) || (!node.entries && /^(?:[-+.\d~]|$|true|false|null)/i.test(node.text)))
  return become(node, { ...content, tag: isOpen ? undefined : isAlike ? tag : '' })
}

export const follow = (node) => (node.ref ? follow(node.ref) : node)

/** A deep copy, without comments. Aliases to nodes outside it stay. */
export function clone(node, copies = new Map()) {
  const copy = {}
  copies.set(node, copy)
  if (node.ref) return Object.assign(copy, { ref: copies.get(node.ref) ?? node.ref })
  const entries = node.entries?.map(({ key, value }) => ({
    key: key && clone(key, copies),
    value: clone(value, copies),
  }))
  return Object.assign(copy, node, { entries, line: undefined })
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

/** Every comment of a text with its offset. */
export const readComments = (text) => read(text).comments

/** Whether a mapping in some models has a key twice, other than `<<`. */
export function repeatsKey(models) {
  return models.some(({ map, entries = [] }) => {
    const names = map ? entries.map(({ key }) => keyName(key)).filter((name) => name !== '<<') : []
    return new Set(names).size < names.length || repeatsKey(entries.map(({ value }) => value))
  })
}
