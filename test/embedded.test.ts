import { expect, test } from 'vitest'
import { parse } from '../src/index'
import { testCases } from './support/cases'
import { errorOf } from './support/tree'

const withOptions = (options, cases) => cases.map((each) => [...each, options])
const branches =
  'a:\n  {{- if .x }}\n  k: 1\n  {{- else }}\n  k: 2\n  {{- end }}\nb: {{ .b }}-svc\nl:\n  {{- toYaml .l | nindent 2 }}\n'
// biome-ignore format: a case to a line
testCases('templates', withOptions({ templates: true }, [
  ['query finds a key in every branch', branches, (f) => { for (const node of f.query('$.a.k')) node.encode(9) }, branches.replace(/k: \d/g, 'k: 9')],
  ['a new key goes outside the branches', branches, (f) => { f.set('a.z', 1); f.set('a.c', 1, { at: 'first' }) }, branches.replace('a:\n', 'a:\n  c: 1\n').replace('b: {{', '  z: 1\nb: {{')],
  ['and below the actions of the last value', branches, (f) => f.set('z', 1), `${branches}z: 1\n`],
  ['the text around an action is edited', branches, (f) => { f.get('b').value = f.get('b').value.replace('svc', 'api') }, branches.replace('svc', 'api')],
  ['a new action is written as it is', branches, (f) => f.set('c', '{{ include "x" . }}', { at: { after: 'b' } }), branches.replace('l:\n', 'c: {{ include "x" . }}\nl:\n')],
  ['an action is no head comment', 'a: 1\n{{/* note */}}\n{# note #}\nb: 2\n', (f) => f.delete('b'), 'a: 1\n{{/* note */}}\n{# note #}\n'],
  ['a key goes above the actions that print its mapping', 'l:\n{{- include "l" . | nindent 4 }}\n', (f) => f.set('l.k', 1), 'l:\n    k: 1\n{{- include "l" . | nindent 4 }}\n'],
  ['a Jinja expression is quoted, as Ansible needs', 'a: {{ x }}\n', (f) => { f.set('a', '{{ x }}/z'); f.set('b', '{{ z }}/z'); f.set('c', '{{ d["k"] }}') }, 'a: {{ x }}/z\nb: "{{ z }}/z"\nc: \'{{ d["k"] }}\'\n'],
  ['Jinja', 'l:\n{% for x in xs %}\n  - {{ x }}\n{% endfor %}\n', (f) => f.append('l', 'z'), 'l:\n{% for x in xs %}\n  - {{ x }}\n{% endfor %}\n  - z\n'],
  ['a block does not take in the actions below', 'l:\n  - a\n{{ toYaml . | indent 4 }}\n', (f) => f.set('l[0]', 'x\n\n'), 'l:\n  - "x\\n\\n"\n{{ toYaml . | indent 4 }}\n'],
  ['a stray quote hides no action', 'a: {{ "x }}\nb: "{{ z }}"\nc: 1\n', (f) => f.set('c', 2), 'a: {{ "x }}\nb: "{{ z }}"\nc: 2\n'],
  ['an action does not move up beside a dash', '- a: 1\n  {{- if .b }}\n  b: 2\n  {{- end }}\n', (f) => f.delete('[0].a'), '-\n  {{- if .b }}\n  b: 2\n  {{- end }}\n'],
  ['an action is not overwritten', branches, (f) => f.set('b', 'x'), { error: 'AMBIGUOUS' }],
  ['or deleted', branches, (f) => f.delete('a'), { error: 'AMBIGUOUS' }],
  ['or left without its key', branches, (f) => f.delete('l'), { error: 'AMBIGUOUS' }],
  ['or given a sibling at an unknown indent', 'l:\n  {{ toYaml .l }}\n', (f) => f.set('l.k', 1), { error: 'AMBIGUOUS' }],
  ['or moved across', branches, (f) => f.move('b', 'b', { at: 'first' }), { error: 'AMBIGUOUS' }],
  ['or left open', branches, (f) => f.set('c', '{{ x'), { error: 'BAD_VALUE' }],
]))

test('values show their actions as written', () => {
  const text = 'a: "{{ "}}" | q }}"\nb: |\n  x\n  {{- if .c }}\n  z\n  {{- end }}\nc: {{ one\n  two }}\nd: 1\n'
  const file = parse(text, { templates: true })
  expect(file.decode()).toEqual({
    a: '{{ "}}" | q }}',
    b: 'x\n{{- if .c }}\nz\n{{- end }}\n',
    c: '{{ one\n  two }}',
    d: 1,
  })
  expect(file.get('d').line).toBe(9)
  expect(parse(branches, { templates: true }).warnings).toEqual([])
})

test('a syntax error near {{ suggests the option', () => {
  expect(errorOf(() => parse(branches)).message).toContain('option templates')
})

// biome-ignore format: a case to a line
testCases('front matter', withOptions({ frontMatter: true }, [
  ['a fence is added on the first set', '# Title\r\n', (f) => f.set('a', 1), '---\r\na: 1\r\n---\r\n# Title\r\n'],
  ['but not on a read or an idle edit', 'Body: [\n', (f) => { f.get('a'); f.delete('a') }, 'Body: [\n'],
  ['an empty fence', '---\n---\nBody\n', (f) => f.set('a', 1), '---\na: 1\n---\nBody\n'],
  ['a later rule is the body', '---\na: 1\n---\n---\n', (f) => f.set('b', 'x\n---\n'), '---\na: 1\nb: |\n  x\n  ---\n---\n---\n'],
  ['a header stays inside the fence', '---\na: 1\n---\n', (f) => f.setComments('', { head: 'x' }), '---\n# x\na: 1\n---\n'],
  ['removed with its fences', '---\na: 1\n---\nBody\n', (f) => f.documents[0].remove(), 'Body\n'],
  ['is one document', '---\na: 1\n---\n', (f) => f.addDocument(1), { error: 'BAD_VALUE' }],
]))

test('front matter that is never closed is an error', () => {
  expect(errorOf(() => parse('---\na: 1\n', { frontMatter: true }))).toMatchObject({ code: 'SYNTAX', line: 1 })
})

const inner = (edit) => (file) => file.get('c').embedded(edit)
// biome-ignore format: a case to a line
testCases('embedded', [
  ['lines come and go, and the others stay', 'c: |+\n    a: 1\n  \n    b: 2\n    e: 2\n    d: 3\n', inner((f) => { f.delete('d'); f.set('z', [1], { at: 'first' }) }), 'c: |+\n    z:\n      - 1\n    a: 1\n  \n    b: 2\n    e: 2\n'],
  ['in quotes, the wrapping stays', 'c: "a: 1\\n\\\n  b: \\u0041\\n"\n', inner((f) => f.set('a', '2')), 'c: "a: \\"2\\"\\n\\\n  b: \\u0041\\n"\n'],
  ['JSON stays JSON', "c: '{\"a\": 1}'\n", inner((f) => f.set('b', "it's")), "c: '{\"a\": 1, \"b\": \"it''s\"}'\n"],
  ['a failure changes nothing', 'c: |\n  a: 1\n', inner((f) => { f.set('a', 2); f.insert('a', 1) }), { error: 'KEY_EXISTS' }],
  ['only in a string', 'c: [1]\n', inner(() => 0), { error: 'WRONG_KIND' }],
])

test('an error in embedded YAML points into the outer file', () => {
  const file = parse('x: 1\nc: |\n    a: 1\n    b: c: d\n', { filename: 'map.yaml' })
  expect(errorOf(() => inner(() => 0)(file))).toMatchObject({
    code: 'SYNTAX',
    filename: 'map.yaml',
    line: 4,
    column: 8,
  })
})

const values = { n: 3, s: 'off', tree: { k: [1] }, "f('}', {a: 1})": 'call', nothing: null, again: '${n}' }
const expand = (file) => file.expand((expression) => values[expression])
// biome-ignore format: a case to a line
testCases('expand', [
  ['a whole scalar takes any value', 'a: ${n} # c\nb: "${ tree }"\nc: ${s}\n', expand, 'a: 3 # c\nb:\n  k:\n    - 1\nc: "off"\n'],
  ['a part stays a string', 'a: ${n}${n}\nb: >\n  long ${s}\n  text\n', expand, 'a: "33"\nb: >\n  long off\n  text\n'],
  ['keys and every document', 'k${n}: 1\n---\n- x${n}\n', expand, 'k3: 1\n---\n- x3\n'],
  ['$${ is a literal, and results are not expanded again', 'a: $${n} ${again}\n', expand, 'a: ${n} ${n}\n'],
  ['braces nest', 'a: "${f(\'}\', {a: 1})}"\n', expand, 'a: "call"\n'],
  ['only below a node', 'a: ${n}\nb: ${n}\n', (f) => expand(f.get('b')), 'a: ${n}\nb: 3\n'],
  ['a subtree is no part of a string', 'a: ${n}\nb: x${tree}\n', expand, { error: 'BAD_VALUE' }],
  ['a placeholder must be closed', 'a: ${n\n', expand, { error: 'SYNTAX' }],
])

test('an error of expand points at its placeholder, and keeps its cause', () => {
  const cause = new Error('no such name')
  const error = errorOf(() =>
    parse('a: |\n  one\n  two ${x}\n').expand(() => {
      throw cause
    }),
  )
  expect(error).toMatchObject({ code: 'BAD_VALUE', line: 3, column: 7, path: ['a'], cause })
})
