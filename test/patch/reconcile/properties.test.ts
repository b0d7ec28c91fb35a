// Random documents go through real tools, which make random edits. `yaml` reads the results.
import * as jsYaml from 'js-yaml'
import { expect, test } from 'vitest'
import * as yaml from 'yaml'
import { reconcile } from '../../../src/index'
import { generate } from '../../support/generate'
import { chooser } from '../../support/tree'

const SEEDS = Array.from({ length: 80 }, (_, seed) => seed)
const VALUES = [7, null, false, 'fresh', 'two\nlines\n', '1.10', 'a: b', [], ['p', { q: 1 }], { r: { s: 'word' } }]

// `yaml` takes no bare CR for a line break, and stumbles over a byte order mark.
const readable = (text) => text.replaceAll('\uFEFF', '').replace(/\r\n?/g, '\n')
const documentsOf = (text) =>
  yaml.parseAllDocuments(readable(text), { logLevel: 'silent', merge: true, uniqueKeys: false })

function commentsIn(text) {
  const tokens = [...new yaml.Lexer().lex(readable(text))]
  return tokens
    .filter((token, at) => token[0] === '#' && tokens[at - 1] !== yaml.CST.SCALAR)
    .map((token) => token.trim())
    .sort()
}

function editData(data, { pick, chance }) {
  const collections = []
  const visit = (value) =>
    typeof value === 'object' && value && collections.push(value) && Object.values(value).forEach(visit)
  visit(data)
  const target = pick(collections)
  const key = target && pick(Object.keys(target))
  const value = structuredClone(chance(20) ? pick(collections) : pick(VALUES))
  if (Array.isArray(target)) target.splice(Number(key ?? 0), Number(chance(50)), ...(chance(70) ? [value] : []))
  else if (key !== undefined && chance(30)) delete target[key]
  else if (target) target[key !== undefined && chance(50) ? key : 'added'] = value
}

function editDocument(document, { pick, chance }) {
  const collections = []
  yaml.visit(document, { Collection: (key, node) => (key === 'key' ? yaml.visit.SKIP : void collections.push(node)) })
  const target = pick(collections)
  if (!target) return
  const value = document.createNode(pick(VALUES))
  if (chance(40)) Object.assign(value, yaml.isScalar(value) ? { comment: ' new' } : { commentBefore: ' new' })
  if (chance(30)) target.items.splice(pick([0, -1]), 1)
  else if (chance(20)) target.items.push(...target.items.splice(0, 1))
  else target.set(yaml.isSeq(target) ? pick([0, target.items.length]) : 'added', value)
}

const DUMPERS = {
  'yaml, by stringify': (all) => all.map((data) => yaml.stringify(data)).join('---\n'),
  'js-yaml': (all) => all.map((data) => jsYaml.dump(data, { sortKeys: true })).join('---\n'),
  JSON: (all) => all.map((data) => JSON.stringify(data)).join('\n'),
}

const loaded = (text) => documentsOf(text).map((each) => JSON.parse(JSON.stringify(each.toJS({ maxAliasCount: -1 }))))
const filled = (text) => loaded(text).filter((data) => data !== null)

test.each(Object.entries(DUMPERS))('a dump by %s changes nothing but the data that was edited', (_, dump) => {
  for (const seed of SEEDS) {
    const choose = chooser(seed)
    const text = generate(choose)
    const data = filled(text)
    expect.soft(reconcile(text, dump(data)), `seed ${seed}`).toBe(text)
    for (const each of [...data, ...data]) editData(each, choose)
    const result = reconcile(text, dump(data), { dialect: '1.2', order: choose.chance(50) })
    expect.soft(filled(result), `seed ${seed}`).toEqual(data)
  }
})

/** What `yaml` prints, unless an edit has put an alias before its anchor, or the print is not valid. */
function printed(documents) {
  try {
    const text = documents.map(String).join('')
    return documentsOf(text).every(({ errors }) => errors.length === 0) && filled(text) ? text : undefined
  } catch {
    return undefined
  }
}

test("the result has the data and the comments of a Document's print", () => {
  let compared = 0
  for (const seed of SEEDS) {
    const choose = chooser(seed)
    const text = generate(choose)
    const documents = documentsOf(text)
    for (const each of [...documents, ...documents]) editDocument(each, choose)
    const rewritten = printed(documents)
    // A file that is JSON gets no comments.
    if (!rewritten || /^\s*(?:\[\s*\]|\{\s*\})\s*$/.test(text)) continue
    const result = reconcile(text, rewritten, { dialect: '1.2', order: true, comments: 'take' })
    expect.soft(filled(result), `seed ${seed}`).toEqual(filled(rewritten))
    expect.soft(commentsIn(result), `seed ${seed}`).toEqual(commentsIn(rewritten))
    compared++
  }
  expect(compared).toBeGreaterThan(SEEDS.length * 0.8)
})
