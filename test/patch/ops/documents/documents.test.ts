import { expect, test } from 'vitest'
import { parse } from '../../../../src/index'
import { testCases } from '../../../support/cases'

const move = (from, to) => (file) => file.moveDocument(from, to)
const remove = (index) => (file) => file.documents[index].remove()
const add = (text, at, index) => (file) => {
  const other = parse(text)
  file.addDocument(index === undefined ? other : other.documents[index], { at })
}

test.each([
  ['\uFEFF# top\n\na: 1\n# foot\n\n', '--- # two\nb\n', '---\n'],
  ['%YAML 1.2\n---\na\n... # end\n', '# next\n%YAML 1.2\n---\nb\n...\n', 'c'],
  ['a: |+\r\n  x\r\n\r\n', '---\r\nb\r\n'],
])('each document gives its source: %j', (...parts) => {
  expect(parse(parts.join('')).documents.map(String)).toEqual(parts)
})

test("a document's string follows the edits, and another node's is its text", () => {
  const [, second] = parse('a: 1\n---\n# b\nb: [1] # c\n').documents
  second.append('b', 2)
  expect([String(second), String(second.get('b'))]).toEqual(['---\n# b\nb: [1, 2] # c\n', '[1, 2]'])
})

// biome-ignore format: a case to a line
testCases('the header of a document', [
  ['stays through a sort', 'a: 1\n---\n# h\nc: 1\nb: 1\n', (f) => f.documents[1].sort(), 'a: 1\n---\n# h\nb: 1\nc: 1\n'],
  ['stays above a new first entry', 'a\n...\n# h\nc: 1\n', (f) => f.documents[1].set('b', 1, { at: 'first' }), 'a\n...\n# h\nb: 1\nc: 1\n'],
  ["is not the comment below a lone document's header and marker", '# h\n---\n# about a\na: 1\nb: 1\n', (f) => f.delete('a'), '# h\n---\nb: 1\n'],
  ["is the file's where another document has none", '# h\na: 1\n---\nb: 2\n', remove(0), '# h\nb: 2\n'],
  ['is the second block where there are two', '# licence\n\n# a\na: 1\n---\n# b\nb: 2\n', remove(0), '# licence\n\n---\n# b\nb: 2\n'],
  ['stays with its document when one comes first', '# a\na: 1\n---\n# b\nb: 2\n', (f) => f.addDocument(0, { at: 0 }), '0\n---\n# a\na: 1\n---\n# b\nb: 2\n'],
  ['stays with a lone document when one with a header comes first', '# a\na: 1\n', add('# b\nb: 2\n', 0), '# b\nb: 2\n---\n# a\na: 1\n'],
])

// biome-ignore format: a case to a line
testCases('addDocument', [
  ['a whole file to an empty one', '', add('---\r\na:\r\n- &x 1\r\n- *x\r\n\r\n---\r\n# none\r\n---\r\nb:  2'), '---\r\na:\r\n- &x 1\r\n- *x\r\n\r\n---\r\n# none\r\n---\r\nb:  2'],
  ['a document with its line endings', '', add('a\r\n---\r\n\r\nb:\r\n    c: 1 # d\r\n\r\n---\r\ne\r\n', 'last', 1), 'b:\r\n    c: 1 # d\r\n'],
  ['a first document with its header and marker', '', add('# h\n---\na: 1\n---\nb\n', 'last', 0), '# h\n---\na: 1\n'],
  ['a document with its directives', '', add('a\n...\n%TAG !e! tag:e,1:\n--- !e!x b\n', 'last', 1), '%TAG !e! tag:e,1:\n--- !e!x b\n'],
  ['several, in the layout of the file', 'a:\r\n- 1\r\n---\r\nz\r\n', add('# b\n\nb:\n    - 2\n\n# end\n---\n# none\n---\nc\n', 1), 'a:\r\n- 1\r\n---\r\n# b\r\n\r\nb:\r\n- 2\r\n\r\n# end\r\n---\r\n# none\r\n---\r\nc\r\n---\r\nz\r\n'],
  ['a file to itself', 'a:   1\n---\nb: 2\n', (f) => f.addDocument(f), 'a:   1\n---\nb: 2\n---\na:   1\n---\nb: 2\n'],
  ['the one with content among empty ones', 'a\n', add('---\nb\n---\n'), 'a\n---\nb\n'],
  ['in another dialect', '', (f) => f.addDocument(parse('a: yes\n', { dialect: '1.1' })), 'a: true\n'],
  ['to JSON', '', add('a: 1 # c\n'), '{"a": 1}\n', { filename: 'x.json' }],
  ['several to front matter', 'body\n', add('a: 1\n---\nb: 2\n'), { error: 'BAD_VALUE' }, { frontMatter: true }],
  ['with the blank lines around a marker', 'a\n\n\n---\n\nb\n', (f) => f.addDocument('c', { at: 0 }), 'c\n\n\n---\n\na\n\n\n---\n\nb\n'],
  ...[['a\n', 1, true, 'a\n\n---\nc\n'], ['a', 1, true, 'a\n\n---\nc'], ['a\n\n', 1, true, 'a\n\n---\nc\n'], ['a\n---\nb\n', 1, true, 'a\n\n---\nc\n---\nb\n'], ['|+\n a\n', 1, true, '|+\n a\n---\nc\n'], ['a\n\n---\nb\n', 2, false, 'a\n\n---\nb\n---\nc\n'], ['a\n\n---\nb\n', 1, false, 'a\n---\nc\n\n---\nb\n']].map(([text, at, blankLine, output]) => [`with blankLine ${blankLine} at ${at} of ${JSON.stringify(text)}`, text, (f) => f.addDocument('c', { at, blankLine }), output]),
  ['with no second blank line', 'a\n\n---\nb\n\n', (f) => f.addDocument('c'), 'a\n\n---\nb\n\n---\nc\n'],
  ['above blanks that end the file', 'a\n  ', (f) => f.addDocument('c'), 'a\n---\nc\n  '],
  ['below a block scalar with no line break', 'a: |\n  x', (f) => f.addDocument('c'), 'a: |-\n  x\n---\nc'],
  ['below one that keeps blank lines', 'a\n\n---\nb: |+\n  x\n', (f) => f.addDocument('c'), 'a\n\n---\nb: |+\n  x\n---\nc\n'],
])

// biome-ignore format: a case to a line
testCases('moveDocument and sortDocuments', [
  ['to the end', 'a: 1 # a\n# foot\n---\nb:   2\n---\nc: 3', move(0, -1), 'b:   2\n---\nc: 3\n---\na: 1 # a\n# foot'],
  ['to the start of a file with a marker', '---\na\n---\nb\n', move(1, 0), '---\nb\n---\na\n'],
  ["below the file's header", '# licence\n\na\n---\nb\n', move(1, 0), '# licence\n\nb\n---\na\n'],
  ['with a marker between two headers', '# licence\na\n---\n# b\nb\n---\nc\n', move(1, 0), '# licence\n---\n# b\nb\n---\na\n---\nc\n'],
  ['with the blank lines of the others', 'a\n\n---\n\nb\n', move(0, 1), 'b\n\n---\n\na\n'],
  ['with what stands beside its marker', 'a\n--- !T # b\nb: 1\n', move(1, 0), '--- !T # b\nb: 1\n---\na\n'],
  ['with its directives', '%YAML 1.2\n---\na\n---\nb\n', move(0, 1), '---\nb\n...\n%YAML 1.2\n---\na\n'],
  ['from between two that need an end marker', 'a\n---\nb\n...\n%YAML 1.2\n---\nc\n', move(1, 2), 'a\n...\n%YAML 1.2\n---\nc\n---\nb\n...\n'],
  ['with no second end marker', '%YAML 1.2\n---\na\n---\nb\n...\n', move(1, 0), '---\nb\n...\n%YAML 1.2\n---\na\n'],
  ['from the end of a file with no last break', 'a\n---\nb', move(1, 0), 'b\n---\na'],
  ['one with nothing in it gets no blank line below', 'a\n---\n\nb\n---\n', (f) => f.sortDocuments({ by: (document) => -document.line }), '---\n---\n\nb\n---\n\na\n'],
  ['an empty one', 'a\n---\n# none\n', move(1, 0), '---\n# none\n---\na\n'],
  ['with anchors', 'a: &x 1\nb: *x\n---\nc: &x 2\nd: *x\n', (f) => { f.moveDocument(0, 1); f.documents[1].delete('a') }, 'c: &x 2\nd: *x\n---\nb: &x 1\n'],
  ['a block scalar keeps its line break', 'a: |\n  x\n---\nb: |\n  y', move(0, 1), 'b: |-\n  y\n---\na: |\n  x\n'],
  ['a block scalar keeps its blank lines', 'a\n\n---\nb: |+\n  x\n', move(1, 0), 'b: |+\n  x\n---\na\n'],
  ['to its own place', 'a\n---\nb\n', move(1, 1), 'a\n---\nb\n'],
  ['from nowhere', 'a\n---\nb\n', move(2, 0), { error: 'NOT_FOUND' }],
  ['by no index', 'a\n---\nb\n', move('1', 0), { error: 'BAD_VALUE' }],
  ['across actions', '{{- if .a }}\na: 1\n{{- end }}\n---\nb: 2\n', move(0, 1), { error: 'AMBIGUOUS' }, { templates: true }],
  ['sorted stably, those without the path last', '---\r\nx: 1\r\n---\r\nn: b\r\n---\r\nn: a\r\ni: 2\r\n---\r\nn: a\r\n', (f) => f.sortDocuments({ by: 'n' }), '---\r\nn: a\r\ni: 2\r\n---\r\nn: a\r\n---\r\nn: b\r\n---\r\nx: 1\r\n'],
  ['sorted by a key', 'n: 1\n---\nn: 2\n', (f) => f.sortDocuments({ by: (document) => -document.decode().n }), 'n: 2\n---\nn: 1\n'],
  ['sorted by a comparison', '1\n---\n3\n---\n2\n', (f) => f.sortDocuments({ by: (a, b) => b.decode() - a.decode() }), '3\n---\n2\n---\n1\n'],
  ['sorted by nothing', 'a\n', (f) => f.sortDocuments(), { error: 'BAD_VALUE' }],
])

const TAGS = '%YAML 1.1\n%TAG !u! tag:u.test,2011:\n'
const [A, B, C] = ['a', 'b', 'c'].map((key, index) => `--- !u!${index} &${index}\n${key}: 1\n`)
// biome-ignore format: a case to a line
testCases('directives that last stay at the top', [
  ['the first document is removed', TAGS + A + B + C, remove(0), TAGS + B + C],
  ['it moves down', TAGS + A + B + C, move(0, 2), TAGS + B + C + A],
  ['another moves up', TAGS + A + B, move(1, 0), TAGS + B + A],
  ['a document elsewhere spells its tag out', '', add(TAGS + A + B, 0, 1), '&1 !<tag:u.test,2011:1>\nb: 1\n'],
  ['a header leaves the tag beside the marker', TAGS + A + B, (f) => { for (const head of 'xy') f.documents[1].setComments('', { head }) }, TAGS + A + B.replace('\n', '\n# y\n')],
])

test('moved documents and their nodes stay the same objects', () => {
  const file = parse('n: b\n---\nn: a\n')
  const [first, second] = file.documents
  const node = first.get('n')
  file.sortDocuments({ by: 'n' })
  expect(file.documents[0]).toBe(second)
  expect(file.documents[1].get('n')).toBe(node)
  expect(node.line).toBe(3)
})
