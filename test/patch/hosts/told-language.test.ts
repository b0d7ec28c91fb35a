import { expect, test } from 'vitest'
import { parse } from '../../../src/index'
import { testCases } from '../../support/cases'
import { errorOf } from '../../support/tree'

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
