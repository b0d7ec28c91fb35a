import { createRequire } from 'node:module'
import { describe, expect, test } from 'vitest'
import * as yaml from 'yaml'
import { parse, raw, stringify } from '../../../src/index'
import { testCases } from '../../support/cases'

/** The `yaml` package, loaded once more. */
function secondCopy() {
  const require = createRequire(import.meta.url)
  for (const name of Object.keys(require.cache)) if (/node_modules.yaml.dist/.test(name)) delete require.cache[name]
  return require('yaml')
}

const other = secondCopy()

test('the second copy has classes of its own', () => {
  expect(other.Scalar).not.toBe(yaml.Scalar)
})

describe.each([
  ['yaml', yaml],
  ['another copy of yaml', other],
])('a value of %s', (_, { parseDocument: read, Alias, Document, Pair, Scalar }) => {
  const changed = (text, value) => Object.assign(read(text).contents, { value })

  // biome-ignore format: a table
  test.each([
    ['brings its tags, spelling, comments and anchors', 'a:\n    b: 1\n', (f) => f.set('c', read('# top\nx: &k 0x1F # hex\nz: *k\nl:\n  - "q"\n  - !Ref r\n')), 'a:\n    b: 1\nc:\n    # top\n    x: &k 0x1F # hex\n    z: *k\n    l:\n        - "q"\n        - !Ref r\n'],
    ['has its anchor renamed if that is taken', 'a: &k 1\n', (f) => f.set('b', read('[&k 2, *k]')), 'a: &k 1\nb: [&k_2 2, *k_2]\n'],
    ['keeps its merge key', 'a: 1\n', (f) => f.merge('', read('b: &b\n  k: 1\nc:\n  <<: *b\n  z: 2 # z\n')), 'a: 1\nb: &b\n  k: 1\nc:\n  <<: *b\n  z: 2 # z\n'],
    ['replaces a number of another spelling', 'v: 3.1\n', (f) => f.update('', read('v: 3.10\n')), 'v: 3.10\n'],
    ['keeps the spellings of YAML 1.1', 'a: 1\n', (f) => f.set('b', read('[yes, 0644, 2001-01-01, 1:30]', { version: '1.1' })), 'a: 1\nb: [yes, 0644, 2001-01-01, 1:30]\n'],
    ['loses its spelling with its value', 'a: 1\n', (f) => f.set('b', [changed('0644', 420), changed('x', 'true')]), 'a: 1\nb:\n  - 420\n  - "true"\n'],
    ['stays a string when it is made plain', 'a: 1\n', (f) => f.set('b', Object.assign(read('"5"').contents, { type: 'PLAIN' })), 'a: 1\nb: "5"\n'],
    ['has its number format', 'a: 1\n', (f) => f.set('b', Object.assign(new Scalar(255), { format: 'HEX' })), 'a: 1\nb: 0xff\n'],
    ['follows the file where it is open', "s: 'x'\nt: 'w'\nl:\n- 1\n", (f) => f.set('b', new Document({ s: 'z', l: [2] })), "s: 'x'\nt: 'w'\nl:\n- 1\nb:\n  s: 'z'\n  l:\n  - 2\n"],
    ['can stand in data, and hold ours', 'a: &x 1\n', (f) => f.append('l', { k: new Alias('x'), p: new Pair('q', raw('0x1')) }), 'a: &x 1\nl:\n  - k: *x\n    p:\n      q: 0x1\n'],
    ['is a whole document', 'a: 1\n', (f) => f.addDocument(read('# H\n\nb: 1\n\n# F\n')), 'a: 1\n---\n# H\n\nb: 1\n\n# F\n'],
    ['is a patch', 'a: 1\n', (f) => f.applyPatch(read('- {op: add, path: /b, value: 2}')), 'a: 1\nb: 2\n'],
    ['is an overlay', 'a: 1\n', (f) => f.applyOverlay(read('overlay: 1.0.0\nactions:\n- {target: $, update: {b: 0644}}')), 'a: 1\nb: 0644\n'],
    ['is only its data in JSON', '{"a": 1}', (f) => f.set('b', read('[&x 0x10, *x] # c')), '{"a": 1, "b": [16, 16]}'],
  ])('%s', (_, text, edit, wanted) => {
    const file = parse(text)
    edit(file)
    expect(String(file)).toBe(wanted)
  })

  test('is written by stringify', () => {
    expect(stringify(read('# H\n\na: 0644 # c\n'))).toBe('# H\n\na: 0644 # c\n')
  })

  test('is refused with errors, without its anchor, or inside itself', () => {
    const loop = read('[]').contents
    loop.add(loop)
    const file = parse('a: 1\n')
    expect(() => file.set('b', read('['))).toThrow('The Document has errors')
    expect(() => file.set('b', new Alias('x'))).toThrow('There is no anchor &x')
    expect(() => file.set('b', loop)).toThrow(expect.objectContaining({ code: 'LIMIT' }))
    expect(file.changed).toBe(false)
  })
})

// biome-ignore format: a case to a line
testCases('the comment of a block list', [
  ['a comment after a block list of a node stays below it', 'a: 1\n', (f) => f.set('b', Object.assign(new yaml.Document([1, 2]).contents, { comment: ' end' })), 'a: 1\nb:\n  - 1\n  - 2\n  # end\n'],
])
