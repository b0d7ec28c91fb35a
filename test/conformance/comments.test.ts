// The laws of comments and documents, byte for byte on the corpus.
import { isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { parse } from '../../src/index'
import { readComments, readData } from '../support/model'
import { isAddressable, valueNodes } from '../support/ops/places'
import { chooser, errorOf } from '../support/tree'
import { corpus, readText, suite } from './shared'

const opens = (text) => errorOf(() => parse(text)) === undefined
const files = corpus.map((name) => ({ name, text: readText(name) })).filter(({ text }) => opens(text))
const documentOf = (node) => (node.parent ? documentOf(node.parent) : node)
const broken = (law) => files.filter((file) => !law(file.text)).map(({ name }) => name)

// The corpus has few files of several documents, so each folder's files are also joined into such, five at a time.
const bundles = files.flatMap((_, at) => {
  const parts = at % 5 === 0 ? files.slice(at, at + 5).map(({ text }) => text) : []
  const fit = parts.filter((text) => text.endsWith('\n') && !/\r|^\uFEFF/.test(text) && text.length < 30_000)
  return fit.length > 1 ? fit.map((text) => (/^---/m.test(text) ? text : `---\n${text}`)).join('') : []
})

test('commentOut and then uncomment give the file back, for 99% of seeded entries', () => {
  const misses = []
  let count = 0
  for (const [seed, { name, text }] of files.entries()) {
    const { pick } = chooser(seed)
    for (let round = 0; round < 5; round++) {
      const file = parse(text)
      const node = pick(valueNodes(file))
      if (!node || !isAddressable(node)) continue
      const [document, { path, key }, data] = [documentOf(node), node, node.decode()]
      count++
      document.commentOut(path)
      const error = errorOf(() =>
        key
          ? document.uncomment(path)
          : document.uncomment(path.slice(0, -1), { where: (item) => isDeepStrictEqual(item, data) }),
      )
      expect([undefined, 'NOT_FOUND', 'AMBIGUOUS']).toContain(error?.code)
      if (file.toString() !== text) misses.push(`${name} ${path.join('.')}`)
    }
  }
  console.log(`commentOut and uncomment: ${count - misses.length} of ${count}`, misses)
  expect(count).toBeGreaterThan(800)
  expect(misses.length / count).toBeLessThanOrEqual(0.01)
})

test('uncomment fills the empty values of the Helm charts, or says why not', () => {
  const outcomes = {}
  for (const { name, text } of files.filter((file) => file.name.startsWith('corpus/helm/'))) {
    const file = parse(text)
    const isEmpty = (node) => node.content.length === 0 && (node.kind !== 'scalar' || node.tag === '!!null')
    for (const node of valueNodes(file).filter((each) => each.key && each.kind !== 'alias' && isEmpty(each))) {
      let data = {}
      const fill = () => {
        node.uncomment('')
        data = node.decode()
      }
      const outcome = errorOf(() => file.preview(fill))?.code ?? 'filled'
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1
      // No example is nested below its own key, and no remark has become a key.
      const strays = Object.keys(data).filter((key) => key === node.key.value || /\s|^(?:note|ref|example)$/i.test(key))
      expect(strays, `${name} ${node.path.join('.')}`).toEqual([])
    }
  }
  expect(outcomes).toEqual({ filled: 321, BAD_VALUE: 5, NOT_FOUND: 569 })
})

test("the documents' strings joined are the file", () => {
  const texts = [...files.map(({ text }) => text), ...bundles, ...suite.map(({ yaml }) => yaml).filter(opens)]
  const joined = (text) => parse(text).documents.map(String).join('')
  expect(texts.filter((text) => parse(text).documents.length > 0 && joined(text) !== text)).toEqual([])
})

test('a file added to an empty one is the same text', () => {
  const copied = (text) => {
    const file = parse('')
    file.addDocument(parse(text))
    return file.toString() === text.replace(/^\uFEFF/, '')
  }
  expect(broken((text) => parse(text).documents.length === 0 || copied(text))).toEqual([])
})

test('reversed documents have the reversed data, and every comment', () => {
  const comments = (text) =>
    readComments(text)
      .map((each) => each.text)
      .sort()
  expect(bundles.length).toBeGreaterThan(30)
  for (const text of bundles) {
    const file = parse(text)
    file.sortDocuments({ by: (document) => -document.line })
    expect(readData(file.toString())).toEqual(readData(text).reverse())
    expect(comments(file.toString())).toEqual(comments(text))
  }
})

test('setting an entry to its copy changes nothing', () => {
  const same = (text) => {
    const [file, copy] = [parse(text), parse(text)]
    for (const [index, document] of copy.documents.entries()) {
      const nodes = valueNodes(document).filter((node) => node.path.length < 4 && document.get(node.path) === node)
      for (const node of nodes.slice(0, 200)) file.documents[index].set(node.path, node)
    }
    return !file.changed
  }
  expect(broken(same)).toEqual([])
})

test('removeComments leaves the data, and no comment', () => {
  const stripped = (text) => {
    const file = parse(text)
    file.removeComments()
    return readComments(file.toString()).length === 0 && isDeepStrictEqual(readData(file.toString()), readData(text))
  }
  expect(broken(stripped)).toEqual([])
})
