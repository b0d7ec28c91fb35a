// How a merged tree is written: its comments, indents, directives and markers.
import { expect, test } from 'vitest'
import { merge3 } from '../../../src/index'

const marked = (ours, theirs, base) =>
  `<<<<<<< ours\n${ours}${base === undefined ? '' : `||||||| base\n${base}`}=======\n${theirs}>>>>>>> theirs\n`
const crlf = (text) => text.replaceAll('\n', '\r\n')
const noted = (value) => `# head\nk: # line\n  # inside\n  x: ${value} # on x\n  # foot\n`

// biome-ignore format: a row for each case
const CASES = [
  ['a deleted entry keeps all its comments in the markers', `a: 1\n${noted(1)}z: 1\n`, `a: 1\n${noted(2)}z: 1\n`, 'a: 1\nz: 1\n', `a: 1\n${marked(noted(2), '')}z: 1\n`],
  ['head comments that both rewrite go with their values', 'a: 1\n# old\nk: 1\n', 'a: 1\n# up\nk: 2\n', 'a: 1\n# down\nk: 0\n', `a: 1\n${marked('# up\nk: 2\n', '# down\nk: 0\n')}`],
  ['a head comment that one side adds is no part of a conflict', 'a: 1\nk: 1\n', 'a: 1\nk: 2\n', 'a: 1\n# why\nk: 0\n', `a: 1\n# why\n${marked('k: 2\n', 'k: 0\n')}`],
  ['a comment that the deleting side keeps stands once', 'a: 1\n# Part\nk: 1\nz: 1\n', 'a: 1\n# Part\nk: 2\nz: 1\n', 'a: 1\n# Part\nz: 1\n', `a: 1\n${marked('# Part\nk: 2\n', '# Part\n')}z: 1\n`],
  ['a new head comment against a deletion', 'a: 1\nk: 1\nz: 1\n', 'a: 1\n# why\nk: 1\nz: 1\n', 'a: 1\nz: 1\n', `a: 1\n${marked('# why\nk: 1\n', '')}z: 1\n`],
  ['a new comment inside a deleted item', '- a\n- p: 1\n  q: 1\n', '- a\n- p: 1\n  q: 1 # why\n', '- a\n', `- a\n${marked('- p: 1\n  q: 1 # why\n', '')}`],
  ['the header is no comment of a deleted first key', 'k: 1\nz: 1\n', '# Header.\nk: 1\nz: 1\n', 'z: 1\n', '# Header.\nz: 1\n'],
  ['the comment of a key that one side moves and the other deletes', 'a: 1\n# of k\nk: 1\nb: 1\nc: 1\n', 'a: 1\nb: 1\n# of k\nk: 1\nc: 1\n', 'a: 1\nb: 1\nc: 1\n', 'a: 1\nb: 1\nc: 1\n'],
  ['a comment that one side removes from a list that the other moves', 'z: 1\na: [\n  x,\n  # old\n  y\n ]\n', 'a: [\n  x,\n  # old\n  y\n ]\nz: 1\n', 'z: 1\na: [x, y]\n', 'a: [x, y]\nz: 1\n'],
  ['a comment that one side removes and the other repeats', '# c\n\n- a\n', '- a\n', '# c\n\n# c\n\n- a\n', '# c\n\n- a\n'],
  ['a foot comment stays with an item that moves', '- a\n  # of a\n- b\n- c\n', '- b\n- c\n- a\n  # of a\n', '- a\n  # of a\n- b\n- c\n- d\n', '- b\n- c\n- d\n- a\n  # of a\n'],
  ['a head comment stays with a key that moves up beside a dash', '- a: 1\n  b: 1\n  c: 1\n', '- b: 1\n  c: 1\n', '- a: 1\n  # of b\n  b: 1\n  c: 1\n', '# of b\n- b: 1\n  c: 1\n'],
  ['a comment that both change alike, above new keys', 'a: 1\n# old\nk: 1\n', 'a: 1\n# new\ni: 1\nk: 1\n', 'a: 1\n# new\nj: 5\nk: 1\n', 'a: 1\n# new\ni: 1\nj: 5\nk: 1\n'],
  ['and where one sets it apart', 'a: 1\n# old\nk: 1\n', 'a: 1\n# new\n\nk: 1\n', 'a: 2\n# new\nk: 1\n', 'a: 2\n# new\n\nk: 1\n'],
  ['a comment that both rewrite, among others that differ', 'a: 1\n# one\n# url: old\n# two\nz: 1\n', 'a: 2\n# one\n# url: new\n# two\nz: 1\n', 'a: 1\n# url: new\n# one\n# two\nz: 1\n', 'a: 2\n# url: new\n# one\n# two\nz: 1\n'],
  ['a bare ## does not tie a kept entry to a new one', 'a: 1\n## Old.\n##\nk: 1\n', 'a: 1\n## Old.\n##\nk: 2\n', 'a: 1\n## New.\n##\nj: x\n', `a: 1\n## New.\n##\nj: x\n${marked('## Old.\n##\nk: 2\n', '')}`],
  ['two new keys keep their equal comments', 'a: 1\n', 'a: 1\n# pinned\ni: 1\n', 'a: 1\n# pinned\nj: 1\n', 'a: 1\n# pinned\ni: 1\n# pinned\nj: 1\n'],
  ['a line comment that one side takes up to its dash, and the other gives to a new item', '-\n  below # c\n', '- >- # c\n  below\n', '- a # c\n- b\n', '- a # c\n- >-\n  b\n'],
  ['an order conflict leaves the other items outside', '- a\n- b\n- c\n- d\n- e\n', '- a\n- c\n- b\n- d\n- e\n', '- a\n- b\n- d\n- c\n- e\n', `- a\n${marked('- c\n- b\n- d\n', '- b\n- d\n- c\n')}- e\n`],
  ['both expand an alias', 'd: &d\n  p: 1\n  q: 1\nj: *d\n', 'd: &d\n  p: 1\n  q: 1\nj:\n  p: 2\n  q: 1\n', 'd: &d\n  p: 1\n  q: 1\nj:\n  p: 1\n  q: 3\n', 'd: &d\n  p: 1\n  q: 1\nj:\n  p: 2\n  q: 3\n'],
  ['both write out a <<', 'd: &d {p: 1, q: 1}\nj: {<<: *d}\n', 'd: &d {p: 1, q: 1}\nj: {p: 2, q: 1}\n', 'd: &d {p: 1, q: 1}\nj: {p: 1, q: 3}\n', 'd: &d {p: 1, q: 1}\nj: {p: 2, q: 3}\n'],
  ['new lines far from a change of indent', 'a:\n  x: 1\nm: 1\nz: 1\n', 'a:\n    x: 1\nm: 1\nz: 1\n', 'a:\n  x: 1\nm: 1\nz: 1\nk:\n  s: |\n    text\n', 'a:\n    x: 1\nm: 1\nz: 1\nk:\n    s: |\n        text\n'],
  ['the indents of a file that both have made', '', 'a:\n    x: 1\nl:\n- 1\n', 'b:\n  z: 1\nk:\n  - 1\n', 'a:\n    x: 1\nl:\n- 1\nb:\n    z: 1\nk:\n- 1\n'],
  ['a scalar that becomes a block', 'a:\n  x: 1\nz: 1\n', 'a:\n    x: 1\nz: 1\n', 'a:\n  x: 1\nz:\n  w: 1\n', 'a:\n    x: 1\nz:\n    w: 1\n'],
  ['a side that has made the file JSON', 'a: 1\n', 'a: 1\nb: x\n', '{\n  "a": 1\n}\n', '{\n  "a": 1,\n  "b": "x"\n}\n'],
  ['JSON that ours indents with tabs', '{\n  "a": 1\n}\n', '{\n\t"a": 1\n}\n', '{\n  "a": 1,\n  "b": {\n    "c": 1\n  }\n}\n', '{\n\t"a": 1,\n\t"b": {\n\t\t"c": 1\n\t}\n}\n'],
  ['JSON that ours only indents keeps its lines', '{\n  "a": [1, 2]\n}\n', '{\n    "a": [1, 2]\n}\n', '{\n  "a": [1, 2],\n  "b": 1\n}\n', '{\n    "a": [1, 2],\n    "b": 1\n}\n'],
  ['a tag is worth more than JSON', '{ "a": 1 }\n', '{\n  "a": 1\n}\n', '{ "a": 1, b: !Ref x }\n', '{\n  "a": 1,\n  b: !Ref x\n}\n'],
  ['quotes that a value needs', 'm: "a"\n', 'm: a\n', 'm: "off"\n', 'm: "off"\n'],
  ['a key whose type one side changes', '"on": 1\na: 1\n', "'on': 1\na: 2\n", 'on: 1\na: 1\n', 'on: 1\na: 2\n'],
  ['a directive that goes', '# h\n%YAML 1.2\n---\na: 1\n', '# h\n%YAML 1.2\n---\na: 2\n', '# h\na: 1\nc: 3\n', '# h\na: 2\nc: 3\n'],
  ['a new %TAG, in a later document', 'x: 1\n---\na: 1\n', 'x: 1\n---\na: 2\n', 'x: 1\n...\n%TAG !e! tag:e:\n---\na: 1\nc: !e!y 3\n', 'x: 1\n...\n%TAG !e! tag:e:\n---\na: 2\nc: !e!y 3\n'],
  ['the directives of a new document', 'x: 1\n', 'x: 1\nz: 2\n', 'x: 1\n...\n%YAML 1.1\n---\na: 1\n', 'x: 1\nz: 2\n...\n%YAML 1.1\n---\na: 1\n'],
  ['directives that both change', '---\na: 1\n', '%YAML 1.2\n---\na: 1\n', '%TAG !e! tag:e:\n---\na: 2\n', `${marked('%YAML 1.2\n', '%TAG !e! tag:e:\n')}---\na: 2\n`],
]

test.each(CASES)('%s', (_, base, ours, theirs, wanted) => {
  for (const ended of [String, crlf]) {
    const { text, conflicts } = merge3({ base: ended(base), ours: ended(ours), theirs: ended(theirs) })
    expect([text, conflicts.length]).toEqual([ended(wanted), Number(wanted.includes('<<<<<<<'))])
  }
})

// biome-ignore format: a row for each case
test.each([
  ['a value', 'm:\n  a: 1 # old\n', 'm:\n    a: 2\n', 'm:\n  a: 3\n', `m:\n${marked('    a: 2\n', '    a: 3\n', '    a: 1 # old\n')}`],
  ['a deletion', `a: 1\n${noted(1)}`, `a: 1\n${noted(2)}`, 'a: 1\n', `a: 1\n${marked(noted(2), '', noted(1))}`],
  ['a key that it lacks', 'a: 1\n', 'a: 1\nk: x\n', 'a: 1\nk: z\n', `a: 1\n${marked('k: x\n', 'k: z\n', '')}`],
  ['an order', '- a\n- b\n- c\n- d\n', '- b\n- a\n- c\n- d\n', '- a\n- c\n- b\n- d\n', `${marked('- b\n- a\n- c\n', '- a\n- c\n- b\n', '- a\n- b\n- c\n')}- d\n`],
  ['lines of text', '---\na: 1\n---\nx\n', '---\na: 1\n---\nsame\no\n', '---\na: 1\n---\nsame\nt\n', `---\na: 1\n---\n${marked('same\no\n', 'same\nt\n', 'x\n')}`, { frontMatter: true }],
])('diff3 shows the base of %s', (_, base, ours, theirs, text, options) => {
  expect(merge3({ base, ours, theirs }, { ...options, diff3: true }).text).toBe(text)
})

test('the base has a label, and the lines of later conflicts count its lines', () => {
  const sides = { base: 'a: 1\nb: 1\n', ours: 'a: 2\nb: 2\n', theirs: 'a: 3\nb: 3\n' }
  const { text, conflicts } = merge3(sides, { diff3: true, labels: { base: 'v1' }, markerSize: 3 })
  expect(text).toContain('<<< ours\na: 2\n||| v1\na: 1\n===\n')
  expect(conflicts.map(({ line }) => line)).toEqual([1, 8])
})

test('a value that is unwrapped keeps its line comment in a conflict', () => {
  const base = 'a: # why\n  k: long text\n  z: 1\n'
  const [ours, theirs] = ['a: long text # why\n', base.replace('1', '2')]
  expect(merge3({ base, ours, theirs }).text).toBe(marked(ours, theirs))
})
