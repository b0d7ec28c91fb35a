import { gunzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { parse, YamlError } from '../../src/index'
import { readComments } from '../support/model'
import { errorOf, snapshotFile } from '../support/tree'
import { corpus, MODES, readBytes, readText, suite } from './shared'

/** The values of a text that holds one JSON text after another. */
function jsonValues(text) {
  const values = []
  let pending = ''
  for (const line of text.split('\n')) {
    pending += `${line}\n`
    if (errorOf(() => values.push(JSON.parse(pending))) === undefined) pending = ''
  }
  return values
}

// The suite gives !!binary as its base64 text.
const tags = { '!!binary': (node) => node.value }

describe.each(MODES)('with %o', (mode) => {
  const strict = { ...mode, dialect: '1.2' }

  test('the YAML test suite has its 402 cases, and the corpus its 223 files', () => {
    expect([suite.length, corpus.length]).toEqual([402, 223])
  })

  test.each(suite.filter(({ error }) => !error))('suite case $id is read and kept', ({ yaml, json, events }) => {
    const file = parse(yaml, strict)
    expect(file.documents).toHaveLength(events.match(/^\+DOC/gm)?.length ?? 0)
    if (typeof json === 'string')
      expect(file.documents.map((document) => document.decode({ tags }))).toEqual(jsonValues(json))
    const kinds = { '+MAP': 'mapping', '+SEQ': 'sequence', '=VAL': 'scalar', '=ALI': 'alias', '+DOC': 'document' }
    expect(Array.from(file.walk(), ({ kind }) => kind)).toEqual(
      events.match(/^(?:\+MAP|\+SEQ|=VAL|=ALI|\+DOC)/gm)?.map((event) => kinds[event]) ?? [],
    )
    expect(snapshotFile(file)).toEqual(snapshotFile(parse(yaml, { dialect: '1.2' })))
    expect(file.toString()).toBe(yaml)
  })

  test.each(suite.filter(({ error }) => error))('suite case $id is refused with a position', ({ yaml }) => {
    const error = errorOf(() => parse(yaml, strict).validate())
    expect(error).toBeInstanceOf(YamlError)
    expect(error).toMatchObject({ code: 'SYNTAX', line: expect.any(Number), column: expect.any(Number) })
  })

  test('the default dialect differs from the suite only where libyaml does', () => {
    const dataOf = (yaml, options) => {
      let data = 'refused'
      errorOf(() => (data = parse(yaml, options).documents.map((document) => document.decode({ tags }))))
      return JSON.stringify(data)
    }
    const differing = suite.filter(({ yaml }) => dataOf(yaml, mode) !== dataOf(yaml, strict))
    const ids = (error) => differing.filter((each) => Boolean(each.error) === error).map(({ id }) => id)
    expect(ids(true), 'too little indent, or no space before a comment').toEqual(
      '9C9N 9JBA CVW2 DK95/01 QB6E SU5Z VJP3/00 X4QW Y79Y/003'.split(' '),
    )
    expect(ids(false), 'a last block with no line break').toEqual(['JEF9/02', 'L24T/01'])
  })

  test.each(corpus)('%s comes back byte for byte', (path) => {
    const bytes = readBytes(path)
    const file = parse(bytes, mode)
    if (mode.lazy) expect(snapshotFile(file)).toEqual(snapshotFile(parse(bytes)))
    expect(Buffer.from(file.toBytes()).equals(bytes)).toBe(true)
  })
})

test('the trees agree with those of yaml.v3', () => {
  const totals = { nodes: 0, sameNodes: 0, comments: 0, sameComments: 0 }
  const differences = []
  const compare = (theirs, ours, path) => {
    const differ = (field) => {
      const same = (theirs[field] ?? (field === 'tagged' ? false : '')) === ours[field]
      if (!same)
        differences.push(
          `${path}:${ours.line} ${field}: ${JSON.stringify(theirs[field])} / ${JSON.stringify(ours[field])}`,
        )
      return !same
    }
    totals.nodes++
    if (['kind', 'style', 'tag', 'tagged', 'value', 'anchor', 'line', 'column'].filter(differ).length === 0)
      totals.sameNodes++
    // A comment field counts where either side has one.
    for (const field of ['headComment', 'lineComment', 'footComment'].filter((each) => theirs[each] || ours[each])) {
      totals.comments++
      if (!differ(field)) totals.sameComments++
    }
    expect(ours.content.length).toBe(theirs.content?.length ?? 0)
    for (const [index, child] of ours.content.entries()) compare(theirs.content[index], child, path)
  }
  for (const line of gunzipSync(readBytes('yaml-v3/corpus-nodes.jsonl.gz')).toString().trim().split('\n')) {
    const { file, documents = [] } = JSON.parse(line)
    const ours = parse(readText(file)).documents
    expect(ours).toHaveLength(documents.length)
    for (const [index, document] of documents.entries()) compare(document, ours[index], file)
  }
  console.log(
    'yaml.v3 agreement',
    totals,
    process.env.SHOW_DIFFERENCES ? differences.map((each) => each.slice(0, 260)).join('\n') : '',
  )
  expect(totals.nodes).toBe(39_935)
  expect(totals.sameNodes / totals.nodes).toBeGreaterThanOrEqual(0.999)
  expect(totals.sameComments / totals.comments).toBeGreaterThanOrEqual(0.98)
})

test('every comment of the suite and the corpus is held by exactly one node', () => {
  for (const text of [...suite.filter(({ error }) => !error).map(({ yaml }) => yaml), ...corpus.map(readText)]) {
    const file = parse(text)
    const held = [...file.walk()].flatMap((node) =>
      [node.headComment, node.lineComment, node.footComment].join('\n').split('\n'),
    )
    const lines = held.map((line) => line.trimEnd()).filter(Boolean)
    if (file.documents.length > 0)
      expect(lines.sort(), text.slice(0, 300)).toEqual(
        readComments(text)
          .map((comment) => comment.text)
          .sort(),
      )
  }
})
