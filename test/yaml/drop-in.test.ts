import { describe, expect, test, vi } from 'vitest'
import * as yaml from 'yaml'
import YAML, * as named from '../../src/yaml/index'

const { parseDocument, parseAllDocuments, Scalar } = YAML
const node = (doc, ...path) => doc.getIn(path, true)
const assign = Object.assign

function printed(text, edit, printOptions, parseOptions) {
  const doc = parseDocument(text, parseOptions)
  edit(doc)
  return doc.toString(printOptions)
}

test('exports all that yaml does, by name and as default', () => {
  const theirs = { ...yaml }
  const names = Object.keys(theirs).filter((name) => !['default', 'module.exports'].includes(name))
  expect(Object.keys(YAML).sort()).toEqual(names.sort())
  expect(names.filter((name) => named[name] !== YAML[name])).toEqual([])
  expect(names.filter((name) => YAML[name] !== theirs[name])).toEqual(['parseAllDocuments', 'parseDocument'])
})

test('a Document is a real one, with the same nodes, errors and warnings', () => {
  for (const text of ['a: !t [1, &x b] # c\nd: *x\n', 'a: [\n', 'a: 1\n---\nb: 2\n', '']) {
    expect(parseDocument(text)).toBeInstanceOf(yaml.Document)
    expect(parseDocument(text).contents).toEqual(yaml.parseDocument(text).contents)
    expect(parseDocument(text).errors).toEqual(yaml.parseDocument(text).errors)
    expect(parseDocument(text).warnings).toEqual(yaml.parseDocument(text).warnings)
  }
  expect(parseAllDocuments('# c\n')).toMatchObject({ length: 0, empty: true, comment: ' c' })
  expect(String(new YAML.Document({ a: [1] }))).toBe('a:\n  - 1\n')
  expect(YAML.stringify(parseDocument('a:   0644\n'))).toBe('a:   0644\n')
})

describe('a print', () => {
  // biome-ignore format: a table
  test.each([
    ['an empty text', '', (d) => d.set('a', 1), 'a: 1\n'],
    ['quotes that become a block, with a comment of two lines', 'a: "x\\n" # one\n  # two\nb: 1\n', (d) => assign(node(d, 'a'), { type: 'QUOTE_SINGLE' }), 'a: | # one\n    x\n  # two\nb: 1\n'],
    ['a text of comments', '# c\n', (d) => d.set('a', 1), '# c\na: 1\n'],
    ['plain contents', 'a:   1\n', (d) => assign(d, { contents: { b: 2, a: 1 } }), 'b: 2\na:   1\n'],
    ['parsed contents', 'l:\n- x   # old\n\nb:  1\n', (d) => assign(d, { contents: yaml.parseDocument('l:\n  - x # old\n  # New.\n  - 0x1F\n\nb: 1\n').contents }), 'l:\n- x   # old\n# New.\n- 0x1F\n\nb:  1\n'],
    ['the contents of another of our Documents', 'a:   1\n', (d) => assign(d, { contents: parseDocument('a: 1\nb: [x,y]\nc: one\n  two\n').contents }), 'a:   1\nb: [x,y]\nc: one\n  two\n'],
    ['deleteIn', 'a:\n    b:  1\n    c:  2 # gone\n', (d) => d.deleteIn(['a', 'c']), 'a:\n    b:  1\n'],
    ['visit', 'l: [a,b,c]\nm:   b\n', (d) => YAML.visit(d, { Scalar: (key, { value }) => (value === 'b' && key === 1 ? YAML.visit.REMOVE : undefined) }), 'l: [a,c]\nm:   b\n'],
    ['a new order', '# A\na:   1 # x\n\n# B\nb:  2\n', (d) => d.contents.items.reverse(), '# B\nb:  2\n\n# A\na:   1 # x\n'],
    ['the second of two equal items', "- 'a'\n-   'a'\n", (d) => d.contents.items.shift(), "-   'a'\n"],
    ['a moved pair', 'a:\n    j: 1\n    k: [1,2] # t\nb:\n    z: 0644\n', (d) => d.get('b').items.push(d.get('a').items.pop()), 'a:\n    j: 1\nb:\n    z: 0644\n    k: [1,2] # t\n'],
    ['a cloned node', 'a: {x: 0644}\n', (d) => d.set('b', d.get('a').clone()), 'a: {x: 0644}\nb: {x: 0644}\n'],
    ['a renamed anchor', 'a:   &x 1\nb: *x\n', (d) => { node(d, 'a').anchor = 'y'; node(d, 'b').source = 'y' }, 'a:   &y 1\nb: *y\n'],
    ['an anchor that takes over an alias', 'a: &x 1\nb:   2\nc: *x\n', (d) => assign(node(d, 'b'), { anchor: 'x' }), 'a: &x 1\nb:   &x 2\nc: *x\n'],
    ['a tag', 'a:   x\nb:  !t y\n', (d) => { node(d, 'a').tag = '!Ref'; node(d, 'b').tag = undefined }, 'a:   !Ref x\nb:  y\n'],
    ['a tag for a number', 'a:   0644\n', (d) => assign(node(d, 'a'), { tag: 'tag:yaml.org,2002:str' }), 'a:   !!str "644"\n'],
    ['a number that padding would make octal', '- m:   0644\n', (d) => { d.setIn([0, 'm'], 0o644); d.add({ m: 0o755 }) }, '- m:   420\n- m: 493\n'],
    ['a number that padding leaves as it is', 'm:   001\n', (d) => d.set('m', 7), 'm:   007\n'],
    ['a node that another version has parsed', '%YAML 1.1\n---\na:   1\n', (d) => d.set('b', yaml.parseDocument('0o17').contents), '%YAML 1.1\n---\na:   1\nb: 017\n'],
    ['a block scalar', 'a:   x # c\n', (d) => assign(node(d, 'a'), { type: 'BLOCK_LITERAL' }), 'a:   |- # c\n  x\n'],
    ['plain text that is asked for', 'a:   "yes"\n', (d) => assign(node(d, 'a'), { type: 'PLAIN' }), 'a:   yes\n'],
    ['plain text that is not', 'a:   x\n', (d) => d.set('a', 'yes'), 'a:   "yes"\n'],
    ['a key that is a number', "'200':   a\n", (d) => { d.set(404, 'b'); d.set('500', 'c') }, "'200':   a\n404: b\n'500': c\n"],
    ['a key that is none', '200: a\n', (d) => d.set('404', 'b'), '200: a\n"404": b\n'],
    ['a number format', 'a:   0x1F\nb:  5\n', (d) => { d.set('a', 32); node(d, 'b').format = 'HEX' }, 'a:   0x20\nb:  0x5\n'],
    ['block style', 'z:\n- 0\na:   [1,2]\n', (d) => assign(d.get('a'), { flow: false }), 'z:\n- 0\na:\n- 1\n- 2\n'],
    ['flow style', 'z: [0,1]\na:\n- 1\n- 2\n', (d) => assign(d.get('a'), { flow: true }), 'z: [0,1]\na: [1,2]\n'],
    ['flow style around comments', 'a:\n  b: 1\n  # c\n  d: 2\n', (d) => assign(d.get('a'), { flow: true }), 'a: {\n  b: 1,\n  # c\n  d: 2\n}\n'],
    ['comments on a list', 'a:\n- 1\n', (d) => assign(d.get('a'), { commentBefore: ' top', comment: ' end' }), 'a:\n# top\n- 1\n# end\n'],
    ['a comment on a root scalar', '---\nword\n', (d) => assign(d.contents, { commentBefore: 'a', comment: 'b' }), '---\n#a\nword #b\n'],
    ['a comment below an empty last item', '# c\n-', (d) => assign(node(d, 0), { comment: ' a\n b' }), '# c\n-\n  # a\n  # b'],
    ['a deletion above an empty item', 'a: 1\nb:\n- 1\n- |\n  x # in\n-\n', (d) => d.delete('a'), 'b:\n- 1\n- |\n  x # in\n-\n'],
    ['a deletion of the last of many', 'a: 1\nb: 1\n# C\nc: 1\nd: 1\ne: 1\n', (d) => d.delete('e'), 'a: 1\nb: 1\n# C\nc: 1\nd: 1\n'],
    ['no blank line', 'a:   1\n\n\nb: 2\n', (d) => assign(d.contents.items[1].key, { spaceBefore: false }), 'a:   1\nb: 2\n'],
    ['a blank line above a value', 'b: 2\n', (d) => assign(node(d, 'b'), { spaceBefore: true }), 'b:\n\n  2\n'],
    ["the Document's comments", 'a:   1\r\n', (d) => assign(d, { commentBefore: ' H', comment: ' F' }), '# H\r\n\r\na:   1\r\n\r\n# F\r\n'],
    ['their removal', '# H\n\na:   1\n\n# F\n', (d) => assign(d, { commentBefore: null, comment: null }), 'a:   1\n'],
    ['markers', '# H\n\na:   1\n', (d) => assign(d.directives, { docStart: true, docEnd: true }), '# H\n\n---\na:   1\n...\n'],
    ['their removal', '--- # c\na:   1\n...\n', (d) => assign(d.directives, { docStart: null, docEnd: false }), '# c\na:   1\n'],
    ['a new %TAG', 'a:   x\n', (d) => { d.directives.tags['!e!'] = 'tag:e:'; node(d, 'a').tag = 'tag:e:t' }, '%TAG !e! tag:e:\n---\na:   !e!t x\n'],
    ['a %TAG that goes', '%TAG !e! tag:e:\n---\na:   !e!t x\n', (d) => delete d.directives.tags['!e!'], '---\na:   !<tag:e:t> x\n'],
    ['another schema', 'a:   yes\n', (d) => { d.setSchema('1.1'); d.directives.yaml.explicit = true }, '%YAML 1.1\n---\na:   "yes"\n'],
    ['an ordered map', 'a:   !!omap\n- x:  1\n', (d) => d.get('a').set('z', 3), 'a:   !!omap\n- x:  1\n- z: 3\n'],
    ['JSON', '{"a":1}', (d) => d.set('b', { c: 'x' }), '{"a":1,"b":{"c":"x"}}'],
    ['a comment in JSON', '{\n "a": 1\n}\n', (d) => assign(node(d, 'a'), { comment: ' c' }), '{\n "a": 1 # c\n}\n'],
  ])('has %s', (_, text, edit, wanted) => {
    expect(printed(text, edit)).toBe(wanted)
  })

  // biome-ignore format: a table
  test.each([
    [{ indent: 4, indentSeq: false }, { c: { d: [1] } }, '\n    c:\n        d:\n        - 1'],
    [{ nullStr: '~', trueStr: 'True' }, [null, true], '\n  - ~\n  - True'],
    [{ collectionStyle: 'flow', flowCollectionPadding: false }, { c: 1 }, ' {c: 1}'],
    [{ defaultStringType: 'QUOTE_DOUBLE', defaultKeyType: 'PLAIN' }, 's', ' "s"'],
    [{ lineWidth: 30 }, 'word '.repeat(7).trim(), ' word word word word word\n  word word'],
    [{ blockQuote: false }, 'one\ntwo', ' "one\\ntwo"'],
  ])('with %j changes new text only', (options, value, wanted) => {
    const text = 'a:\n  - {k: x}\n  - null\n'
    expect(printed(text, (doc) => doc.set('b', value), options)).toBe(`${text}b:${wanted}\n`)
  })

  test('passes only new comments through commentString', () => {
    const commentString = (text) => `## ${text}`
    expect(printed('a: 1 #o\n', (doc) => assign(doc, { comment: 'n' }), { commentString })).toBe('a: 1 #o\n\n## n\n')
  })

  test('follows the schema of the Document', () => {
    const edit = (doc) => {
      doc.get('day').setUTCFullYear(2002)
      doc.set('bytes', new Uint8Array([1, 2]))
    }
    const wanted = 'on:   0644\nday:  2002-01-01\nbytes: !!binary |-\n  AQI=\n'
    expect(printed('on:   0644\nday:  2001-01-01\n', edit, {}, { version: '1.1' })).toBe(wanted)
    const customTags = [
      {
        tag: '!re',
        default: true,
        test: /^\/.*\/$/,
        identify: (v) => v instanceof RegExp,
        resolve: (s) => RegExp(s.slice(1, -1)),
        stringify: ({ value }) => String(value),
      },
    ]
    const both = (doc) => doc.addIn([], /b/) ?? doc.addIn([], '/c/')
    expect(printed('-  /a/\n', both, {}, { customTags })).toBe('-  /a/\n-  /b/\n-  "/c/"\n')
  })

  test('can be made twice, and of a clone, each with its own changes', () => {
    const doc = parseDocument('a:   1\n...\n')
    const clone = doc.clone()
    doc.set('a', 2)
    expect([String(doc), String(doc), String(clone)]).toEqual(['a:   2\n...\n', 'a:   2\n...\n', 'a:   1\n...\n'])
    clone.set('a', 3)
    doc.set('a', 1)
    expect([String(doc), String(clone.clone())]).toEqual(['a:   1\n...\n', 'a:   3\n...\n'])
  })

  test('of one document follows the habits of the others, also beside a broken one', () => {
    const docs = parseAllDocuments('l:\n- 1\n...\n# two\n---\na:   1\n')
    docs[1].set('l', [2])
    expect(docs.map(String)).toEqual(['l:\n- 1\n...\n', '# two\n---\na:   1\nl:\n- 2\n'])
    const [first] = parseAllDocuments('a:   1\n---\n[\n')
    first.set('a', 2)
    expect(String(first)).toBe('a:   2\n')
  })
})

test('toStringDefaults reach new text, unless toString says otherwise', () => {
  const edit = (doc) => doc.set('b', 'x')
  const toStringDefaults = { defaultStringType: 'QUOTE_SINGLE', defaultKeyType: 'PLAIN' }
  expect(printed('a:   z\n', edit, {}, { toStringDefaults })).toBe("a:   z\nb: 'x'\n")
  expect(printed('a:   z\n', edit, { defaultStringType: 'QUOTE_DOUBLE' }, { toStringDefaults })).toBe(
    'a:   z\nb: "x"\n',
  )
})

describe('a print throws', () => {
  test('what yaml throws', () => {
    expect(() => String(parseDocument('a: ['))).toThrow('Document with errors cannot be stringified')
    expect(() => parseDocument('a: 1').toString({ indent: 0 })).toThrow('"indent" option must be a positive integer')
    expect(() => printed('a: &x 1\nb: *x\n', (doc) => doc.delete('a'))).toThrow('Unresolved alias')
    expect(() => printed('a: 1\n', (doc) => doc.set('b', new Scalar(() => {})))).toThrow('Tag not resolved')
  })

  test('where the old text would read as something else', () => {
    const edit = (doc) => assign(doc.directives.yaml, { explicit: true, version: '1.1' })
    expect(() => printed('a: 0644\n', edit)).toThrow(expect.objectContaining({ code: 'EDIT_REJECTED' }))
  })

  // Most of this text is left out of the check.
  const LONG = 'a: 1\nb: 2\nc: 3\nd: 4\ne: 5\n'
  test.each([
    ['data', '../../src/yaml/write', { writeChanges: () => new Set() }, (doc) => doc.set('c', 0)],
    [
      'comments',
      '../../src/yaml/comments',
      { writeDocumentComments() {} },
      (doc) => assign(node(doc, 'c'), { comment: 'x' }),
    ],
  ])('if the %s would not be those of the Document', async (what, module, broken, edit) => {
    vi.resetModules()
    vi.doMock(module, () => broken)
    const doc = (await import('../../src/yaml/index')).parseDocument(LONG)
    vi.doUnmock(module)
    edit(doc)
    expect(() => String(doc)).toThrow(`would not have the ${what} of the Document`)
  })
})

test('deleting the last key leaves the comments of those in the middle', () => {
  const kept = 'a: 1\n# of b\nb: 2\n# of c\nc: 3\n'
  expect(printed(`${kept}d: 4\n`, (doc) => doc.delete('d'))).toBe(kept)
})

test('a last document without a final line break gets one when another comes to follow it', () => {
  const documents = parseAllDocuments('---\r\na: 1\r\n---\r\nb: 2')
  expect(documents.join('')).toBe('---\r\na: 1\r\n---\r\nb: 2')
  expect(documents.reverse().join('')).toBe('---\r\nb: 2\r\n---\r\na: 1\r\n')
})

test('a key of several lines keeps its ? when its mapping is wrapped', () => {
  const text = printed('? [a, # why\n  b]\n: 1\n', (doc) => {
    doc.contents = doc.createNode({ outer: doc.contents })
  })
  expect(text).toContain('# why')
  expect(yaml.parse(text, { mapAsMap: true })).toEqual(new Map([['outer', new Map([[['a', 'b'], 1]])]]))
})
