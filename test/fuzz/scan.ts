// Holds all that the scan reads itself against `yaml`.
import assert from 'node:assert/strict'
import { isAlias, isMap, isScalar, parseAllDocuments } from 'yaml'
import { completeSource, createSource, openSource } from '../../src/ast/parse/open'
import { readExcerpt } from '../../src/ast/parse/read'
import { Cursor } from '../../src/ast/parse/scan/cursor'
import { passDocument } from '../../src/ast/parse/scan/outline'
import { eachSection, wholeOf } from '../../src/ast/parse/scan/sections'
import { linkStrictly } from '../../src/ast/resolve/anchors'
import { lenientText } from '../../src/ast/resolve/lenient'
import { Entry, hold, isBlockScalar, isCollection, isEmpty, rootOf } from '../../src/ast/tree/node'
import { bodyStart, endOf } from '../../src/ast/tree/spans'
import { YamlError } from '../../src/index'

/** Every field of a node, its marks included. */
function fieldsOf({ kind, style, value, props, start, end, column, entries }) {
  const entryFields = ({ key, value, lead, colon }) => [lead, colon, key && fieldsOf(key), fieldsOf(value)]
  return [kind, style, value, props, start, end, column, entries.map(entryFields)]
}

/** The source that one parse of the whole text makes, without the scan. */
function parsedWhole(text, options) {
  const source = createSource(text, options)
  const { documents } = readExcerpt(source, { start: 0, end: text.length })
  source.stream.entries = documents.map((document) => hold(new Entry(source.stream, null, document)))
  documents.forEach(linkStrictly)
  return source
}

/** The fields of the source that `open` gives, visited a level at a time; 'refused' for a syntax error. */
function outcomeOf(open) {
  try {
    const source = open()
    const fields = fieldsOf(source.stream)
    completeSource(source)
    return JSON.stringify(fields)
  } catch (error) {
    if (error instanceof YamlError && error.code === 'SYNTAX') return 'refused'
    throw error
  }
}

function ourTree(node) {
  if (isCollection(node)) {
    const items = node.entries.map(({ key, value }) => (key ? [ourTree(key), ourTree(value)] : ourTree(value)))
    return [node.kind, node.anchor, items]
  }
  if (isEmpty(node)) return node.anchor
  return [node.kind, node.anchor, node.value, bodyStart(node), isBlockScalar(node) ? 0 : endOf(node)]
}

function theirTree(node) {
  if (!node || (node.type === 'PLAIN' && node.source === '')) return node?.anchor ?? ''
  const { anchor = '', source, range, items } = node
  if (isAlias(node)) return ['alias', anchor, source, range[0], range[1]]
  if (isScalar(node)) return ['scalar', anchor, source, range[0], node.type.startsWith('BLOCK') ? 0 : range[1]]
  if (isMap(node)) return ['mapping', anchor, items.map(({ key, value }) => [theirTree(key), theirTree(value)])]
  return ['sequence', anchor, items.map(theirTree)]
}

function compareWithYaml(text) {
  // `yaml` alone knows no bare CR, miscounts the indent after a byte order mark, makes a document of a bare `...`,
  // and misreads some text below a comment or a line of blanks.
  if (/\r(?!\n)|\uFEFF|^\.\.\.|^ *#\S.*\r?\n[ \r\n]|^ +#.*\r?\n |^ *\t\s*(?:#|$)/m.test(text)) return
  const theirs = parseAllDocuments(text, { schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false })
  const faults = theirs
    .flatMap(({ errors }) => errors)
    .filter(({ code, message }) => code !== 'IMPOSSIBLE' && !message.startsWith('Comments must be separated'))
  assert.deepEqual(faults, [], `yaml refuses ${JSON.stringify(text)}`)
  assert.deepEqual(
    openSource(text, { dialect: '1.2' }).stream.entries.map(({ value }) => ourTree(rootOf(value))),
    theirs.map(({ contents }) => theirTree(contents)),
    `yaml differs on ${JSON.stringify(text)}`,
  )
}

const depthOf = (node) =>
  Number(isCollection(node)) +
  Math.max(0, ...node.entries.flatMap(({ key, value }) => (key ? [key, value] : [value])).map(depthOf))

/** The pass that looks for deep nesting must not find any that is not there. */
function checkDepthPass(source) {
  // It may count one too many for a directive, and `yaml` lets empty keys stand askew.
  const limit = depthOf(source.stream) + Number(/^%|^[ -]*:\s/m.test(source.text.original))
  eachSection(source, wholeOf(source), ({ start, end, marker }) => {
    const cursor = Object.assign(new Cursor(source.text.view(start, end)), { at: marker.length })
    passDocument(cursor, limit, () => assert.fail(`too deep: ${JSON.stringify(source.text.original)}`))
  })
}

/** Throws unless the scan, eager and lazy, gives what one parse of the whole gives, and that is what `yaml` reads. */
export function checkScan(text) {
  const [strict, loose] = ['1.2', 'v3'].map((dialect) => {
    const whole = outcomeOf(() => parsedWhole(text, { dialect }))
    for (const lazy of [false, true]) {
      const scanned = outcomeOf(() => openSource(text, { dialect, lazy }))
      assert.equal(scanned, whole, `${dialect}, lazy ${lazy}, on ${JSON.stringify(text)}`)
    }
    return whole !== 'refused'
  })
  if (strict) compareWithYaml(text)
  // In YAML 1.2 `&name:` can be an anchor, where for libyaml it is a key.
  if (/&[\w-]+:/.test(text)) return
  assert.ok(loose || !strict, `only 1.2 reads ${JSON.stringify(text)}`)
  if (!loose) return
  const source = parsedWhole(text, {})
  checkDepthPass(source)
  if (!text.includes('%TAG'))
    assert.equal(lenientText(source).length === 0, strict, `warnings: ${JSON.stringify(text)}`)
}
