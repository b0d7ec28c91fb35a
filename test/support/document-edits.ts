// Seeded random edits of a Document of the `yaml` package, and the check that our print of it says what that package's does.
import assert from 'node:assert/strict'
import * as yaml from 'yaml'
import * as ours from '../../src/yaml/index'
import { chooser } from './tree'

const VALUES = [
  ...[0, 7, -1.5, 1e21, true, false, null, '', 'x', 'two words', 'yes', '1.10', '0644', 'a: b', '# no', "it's", '@at'],
  ...['one\ntwo\n', 'kept\n\n', ' indented\ntext', 'word '.repeat(25).trim(), '[x]', 'é😀'],
  ...[[], {}, [1, 'b'], { k: 'v' }, { list: [{ name: 'n', on: true }], deep: { er: null } }],
]
const COMMENTS = [' note', 'tight', ' one\n two', ' above\n\n below', ' ', null]
const TYPES = ['PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE', 'BLOCK_LITERAL', 'BLOCK_FOLDED']
const SNIPPETS = ['# head\np: 0x1F # hex\n\nq:\n- [a,b]\n', '- "x"\n- |\n  text\n', '{a: 1}', '!Ref name']
const PRINT_OPTIONS = [{ singleQuote: true }, { indent: 4 }, { indentSeq: false }, { lineWidth: 40 }, { nullStr: '~' }]

/** Every value of a Document, with the collection and the pair that hold it. */
function placesIn(doc) {
  const places = []
  const enter = (node, parent, pair) => {
    if (yaml.isNode(node)) places.push({ node, parent, pair })
    for (const item of yaml.isCollection(node) ? node.items : [])
      enter(yaml.isPair(item) ? item.value : item, node, yaml.isPair(item) ? item : undefined)
  }
  enter(doc.contents)
  return places
}

function put({ node, parent, pair }, doc, value) {
  if (pair) pair.value = value
  else if (parent) parent.items[parent.items.indexOf(node)] = value
  else doc.contents = value
}

function add({ doc, choose, name, collection }, value) {
  const item = yaml.isMap(collection) ? doc.createPair(name, value) : value
  collection?.items.splice(choose.below(collection.items.length + 1), 0, item)
}

const takeOut = ({ node, parent, pair }) => parent?.items.splice(parent.items.indexOf(pair ?? node), 1)
const holder = ({ place, choose }) => (yaml.isNode(place.pair?.key) && choose.chance(70) ? place.pair.key : place.node)

const EDITS = {
  set: ({ place: { parent, pair, node }, value }) => parent?.set(pair ? pair.key : parent.items.indexOf(node), value),
  setNew: ({ collection, name, value }) =>
    yaml.isMap(collection) ? collection.set(name, value) : collection?.add(value),
  replace: ({ place, doc, value }) => put(place, doc, doc.createNode(value)),
  insert: (at) => add(at, at.doc.createNode(at.value, { flow: at.choose.chance(20) })),
  delete: ({ place }) => takeOut(place),
  rename: ({ place, name }) => yaml.isScalar(place.pair?.key) && Object.assign(place.pair.key, { value: name }),
  reverse: ({ collection }) => collection?.items.reverse(),
  move(at) {
    if (!takeOut(at.place)) return
    const collection = at.choose.pick(placesIn(at.doc).filter(({ node }) => yaml.isCollection(node))).node
    if (at.place.pair && yaml.isMap(collection) && !collection.has(at.place.pair.key))
      collection.items.push(at.place.pair)
    else add({ ...at, collection }, at.place.node)
  },
  copy: (at) => add(at, at.place.node.clone()),
  wrap: ({ place, doc, name }) => put(place, doc, doc.createNode({ [name]: place.node })),
  graft: (at) => add(at, at.library.parseDocument(at.choose.pick(SNIPPETS)).contents),
  alias({ doc, place: { node, parent }, name }) {
    if (parent && !yaml.isAlias(node))
      doc.add(yaml.isMap(doc.contents) ? doc.createPair(name, doc.createAlias(node)) : doc.createAlias(node))
  },
  anchor: ({ place: { node }, choose }) =>
    yaml.isAlias(node) || Object.assign(node, { anchor: choose.pick(['a1', 'z', undefined]) }),
  tag: ({ place: { node }, choose }) =>
    yaml.isAlias(node) || Object.assign(node, { tag: choose.pick(['!t', undefined]) }),
  type: ({ place: { node }, choose }) => yaml.isScalar(node) && Object.assign(node, { type: choose.pick(TYPES) }),
  flow: ({ collection }) => collection && Object.assign(collection, { flow: !collection.flow }),
  comment: ({ place, choose }) => Object.assign(place.node, { comment: choose.pick(COMMENTS) }),
  commentBefore: (at) => Object.assign(holder(at), { commentBefore: at.choose.pick(COMMENTS) }),
  spaceBefore: (at) => Object.assign(holder(at), { spaceBefore: at.choose.chance(70) }),
  frame: ({ doc, choose }) =>
    Object.assign(doc, { [choose.pick(['comment', 'commentBefore'])]: choose.pick(COMMENTS) }),
  markers: ({ doc, choose }) =>
    Object.assign(doc.directives, { [choose.pick(['docStart', 'docEnd'])]: choose.chance(60) }),
  version: ({ doc }) => Object.assign(doc.directives.yaml, { explicit: !doc.directives.yaml.explicit }),
}

/** Makes one random edit, and returns its name. The same choices make the same edit in a Document of either library. */
export function editDocument(doc, choose, library, name) {
  const places = placesIn(doc)
  if (places.length === 0) return 'none'
  const collections = places.filter(({ node }) => yaml.isCollection(node))
  const collection = collections.length > 0 ? choose.pick(collections).node : undefined
  const edit = choose.pick(Object.keys(EDITS))
  const value = structuredClone(choose.pick(VALUES))
  EDITS[edit]({ doc, choose, library, name, value, collection, place: choose.pick(places) })
  return edit
}

/** The data of a Document, and the words of its comments. */
function contentOf(doc) {
  const comments = [doc.commentBefore, doc.comment]
  yaml.visit(doc, { Node: (_, node) => void comments.push(node.commentBefore, node.comment) })
  const words = comments.join(' ').split(/\s+/).filter(Boolean)
  return { data: doc.toJS({ mapAsMap: true, maxAliasCount: -1 }), words: words.sort() }
}

/** The data and the comments of a text, as `yaml` reads them; undefined if it is not valid. */
function readingOf(text) {
  const doc = yaml.parseDocument(text, { uniqueKeys: false })
  return doc.errors.length > 0 ? undefined : contentOf(doc)
}

/** What the package's own print of a Document reads as; undefined if it fails at that, or garbles something. */
function referenceOf(doc, options) {
  try {
    const reading = readingOf(doc.toString(options))
    assert.deepEqual(reading, contentOf(doc))
    return reading
  } catch {
    return undefined
  }
}

// Texts that `yaml` reads otherwise once a line is added to them, which no splice can help.
const MISREAD = [
  // A CR alone is no line break to it.
  /\r(?!\n)/,
  // It counts a byte order mark as an indent of the first dash.
  /^\uFEFF/,
  // Below a comment at the margin, it takes the lines after a scalar for more of that.
  /^#.*\r?\n(?:\s*#.*\r?\n)* +[^\s#:-][^:\n]*$/m,
]

/** Edits a text's Document in both libraries, and compares their prints after each edit. Returns how many it compared. */
export function checkDocumentEdits(text, seed, count = 4) {
  const sides = [ours, yaml].map((library) => ({ library, doc: library.parseDocument(text), choose: chooser(seed) }))
  const [spliced, plain] = sides
  const choose = chooser(seed + 1)
  const made = []
  if (MISREAD.some((pattern) => pattern.test(text)) || !referenceOf(plain.doc, {})) return 0
  assert.equal(String(spliced.doc), text)
  while (made.length < count) {
    if (choose.chance(10)) spliced.doc = spliced.doc.clone()
    const name = choose.pick([`new${made.length}`, `new${made.length}`, 400 + made.length, `50${made.length}`])
    const options = choose.chance(15) ? choose.pick(PRINT_OPTIONS) : {}
    const [edit] = sides.map((side) => editDocument(side.doc, side.choose, side.library, name))
    const wanted = referenceOf(plain.doc, options)
    if (!wanted) break
    made.push(edit)
    try {
      const printed = spliced.doc.toString(options)
      assert.deepEqual(readingOf(printed), wanted, `The print reads otherwise\n${JSON.stringify(printed)}`)
      if (made.length === count) assert.equal(spliced.doc.toString(options), printed, 'The second print differs')
    } catch (error) {
      error.message += `\nafter ${made} on ${JSON.stringify(text)}\nyaml prints ${JSON.stringify(plain.doc.toString(options))}`
      throw error
    }
  }
  return made.length
}
