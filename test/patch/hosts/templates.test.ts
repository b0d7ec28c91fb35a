import { describe, expect, test } from 'vitest'
import { parse as readYaml } from 'yaml'
import { parse, raw } from '../../../src/index'
import { testCases } from '../../support/cases'
import { errorOf } from '../../support/tree'

const within = (templates, cases) => cases.map((each) => [...each, { templates }])
const REFUSED = { error: 'AMBIGUOUS' }
const OPENS = { error: 'BAD_VALUE' }
const indented = 'l: {{- toYaml .l | nindent 4 }}\n'
const quoted = '{% raw %}\na: "{{ $labels.job }}"\n{% endraw %}\nb: "{{ b }}"\n'
const kinds = 'rules:\n{{- if .x }}\n- a\n{{- else }}\n  []\n{{- end }}\nv: 1\n'
const included = 'labels: {{- include "l" . | nindent 2 }}\n  a: b\n'
const chosen = '{{- if .s }}\nstringData:\n{{- else }}\ndata:\n{{- end }}\n  user: x\n'

// biome-ignore format: a case to a line
testCases('Go', within('go', [
  ['a key is added below an include', included, (f) => f.set('labels.c', 1), `${included}  c: 1\n`],
  ['and first', included, (f) => f.set('labels.c', 1, { at: 'first' }), included.replace('  a:', '  c: 1\n  a:')],
  ['actions alone make no block above an indented comment', 'a: 1\n  # c\nb: 1\n', (f) => f.set('a', '{{ .x }}\n'), 'a: "{{ .x }}\\n"\n  # c\nb: 1\n'],
  ['and are quoted in place of one', 'a: |-\n    x\n  # c\n', (f) => f.set('a', '{{ .x }}'), 'a: "{{ .x }}"\n  # c\n'],
  ['and cannot be given that style', '"{{ .x }}"\n# c\n', (f) => { f.get('').style = 'literal' }, { error: 'BAD_VALUE' }],
  ['but they do above a comment of their mapping', 'a: 1\n# c\nb: 1\n', (f) => f.set('a', '{{ .x }}\n'), 'a: |\n  {{ .x }}\n# c\nb: 1\n'],
  ['a trim marker counts at the start of a file too', '{{- .k }}: 1\nb: 2\n', (f) => f.set('a', 0, { at: 'first' }), REFUSED],
  ['an action is not left alone by a tag that goes', '!t { a: {{ .x }} }\n', (f) => f.move('a', ''), REFUSED],
  ['an include after a dash', '- {{- toYaml .c | nindent 2 }}\n  name: x\n', (f) => f.set('[0].name', 'z'), '- {{- toYaml .c | nindent 2 }}\n  name: z\n'],
  ['an include above items', 'args: {{- toYaml .a | nindent 2 }}\n  - x\n', (f) => f.append('args', 'z'), 'args: {{- toYaml .a | nindent 2 }}\n  - x\n  - z\n'],
  ['an action right after the colon', 'a:{{ toYaml .a | nindent 2 }}\nb: 1\n', (f) => f.set('c', f.has('a')), 'a:{{ toYaml .a | nindent 2 }}\nb: 1\nc: true\n'],
  ['an action after quotes', 'a: "x" {{/* why */}}\n', (f) => { f.set('a', 'z'); f.set('b', 1) }, 'a: "z" {{/* why */}}\nb: 1\n'],
  ['a key chosen on one line', '{{ if .s -}} stringData: {{- else -}} data: {{- end }}\n  user: x\n', (f) => f.query('$..user')[0].encode('z'), '{{ if .s -}} stringData: {{- else -}} data: {{- end }}\n  user: z\n'],
  ['a key chosen by lines gets its entries below the block', chosen, (f) => f.set('data.a', 1, { at: 'first' }), chosen.replace('  user', '  a: 1\n  user')],
  ['and neither key goes', chosen, (f) => f.delete('stringData'), REFUSED],
  ['an item does not run on into the next branch', kinds, (f) => f.set('v', f.get('rules[0]').value), kinds.replace('v: 1', 'v: a')],
  ['an item beside a branch of another kind', kinds, (f) => f.set('rules[0]', 'b'), kinds.replace('- a', '- b')],
  ['no item outside those branches', kinds, (f) => f.append('rules', 'b'), REFUSED],
  ['an opaque branch is not deleted', kinds, (f) => f.delete('rules'), REFUSED],
  ['branches with other indents', 'a:\n{{- if .x }}\n  b: 1\n{{- else }}\n    b: 2\n{{- end }}\nc: 1\n', (f) => { f.set('c', 2); f.set('d', 3) }, 'a:\n{{- if .x }}\n  b: 1\n{{- else }}\n    b: 2\n{{- end }}\nc: 2\nd: 3\n'],
  ['a value on the line and a list below', 'a: {{ if .no }}[]{{ end }}\n  - b: 1\n    c: 2\n', (f) => f.set('a[0].c', 3), 'a: {{ if .no }}[]{{ end }}\n  - b: 1\n    c: 3\n'],
  ['entries of a parent that an action prints', 'a:\n  b: 1\n  {{- include "c" . | nindent 2 }}\n    d: 1\n    e: 1\n', (f) => f.set('a.b', 2), 'a:\n  b: 2\n  {{- include "c" . | nindent 2 }}\n    d: 1\n    e: 1\n'],
  ['a defined list above the document', '{{- define "l" }}\n- a\n- b\n{{- end }}\nc: 1\nd: 1\ne: 1\n', (f) => f.set('c', 2), '{{- define "l" }}\n- a\n- b\n{{- end }}\nc: 2\nd: 1\ne: 1\n'],
  ['an anchor that an include defines', '{{ include "anchors" . }}\na: *x\nb: 1\n', (f) => f.set('b', 2), '{{ include "anchors" . }}\na: *x\nb: 2\n'],
  ['a root key goes outside a block around some keys', '{{- if .x }}\na: 1\n{{- end }}\nb: 2\n', (f) => f.set('c', 3, { at: 'first' }), 'c: 3\n{{- if .x }}\na: 1\n{{- end }}\nb: 2\n'],
  ['and inside one around all', '{{- if .x -}}\na: 1\n{{- end -}}\n', (f) => f.set('c', 3), '{{- if .x -}}\na: 1\nc: 3\n{{- end -}}\n'],
  ['lines keep their last break before a trim marker', '{{- if .x -}}\na: 1\n{{- end -}}\n', (f) => f.set('a', 'x\n'), '{{- if .x -}}\na: "x\\n"\n{{- end -}}\n'],
  ['no key after a value that trims', 'a: 1\nb: {{ .b -}}\n', (f) => f.set('c', 3), 'a: 1\nc: 3\nb: {{ .b -}}\n'],
  ['nor a comment', 'b: {{ .b -}}\n', (f) => f.setComments('b', { line: 'x' }), REFUSED],
  ['an item has no earlier place', 'l:\n- a\n{{- if .x }}\n- b\n{{- end -}}\n', (f) => f.append('l', 'c'), REFUSED],
  ['a trim marker that keeps the column', 'a:\n  {{ if .x -}}\n  b: 1\n  {{ end -}}\n  c: 2\nd: 3\n', (f) => f.set('a.e', 4, { at: { before: 'c' } }), 'a:\n  {{ if .x -}}\n  b: 1\n  {{ end -}}\n  e: 4\n  c: 2\nd: 3\n'],
  ['is not handed to a line at another column', 'a:\n  {{ if .x -}}\n  b: 1\n  {{ end -}}\n  c: 2\nd: 3\n', (f) => f.delete('a.c'), REFUSED],
  ['an item goes outside a loop around the whole list', '{{- range .l }}\n- {{ . }}\n{{- end }}\n', (f) => f.append('', 'z'), '{{- range .l }}\n- {{ . }}\n{{- end }}\n- z\n'],
  ['no key between a value and the text that goes on from it', 'a: x\n{{- if .y }}-dev{{ end }}\nb: 1\n', (f) => f.set('k', 1, { at: { after: 'a' } }), REFUSED],
  ['an action of two lines is not indented anew', 'a: "{{ f\n1 }}"\nm:\n  b: 1\n', (f) => f.move('a', 'm.a'), REFUSED],
  ['a block scalar stays deeper than a comment below an action', 'a: 1\n  {{/* x */}}\n  # why\n', (f) => f.set('a', 'x\n'), 'a: |\n    x\n  {{/* x */}}\n  # why\n'],
  ['a minus sign is no trim marker', 'a: {{ add 1 -2}}\nb: {{-3}}\n', (f) => f.set('c', 1), 'a: {{ add 1 -2}}\nb: {{-3}}\nc: 1\n'],
  ['raw text may be one action', 'a: 1\n', (f) => f.set('a', raw('{{ .x }} # why')), 'a: {{ .x }} # why\n'],
  ['a value of actions needs its key', 'a: {{ .x }}\n', (f) => f.move('a', ''), REFUSED],
  ['a fixed column is kept by a move that keeps it', `a:\n  ${indented}b:\n  k: 1\n`, (f) => f.move('a.l', 'b.l'), `a: {}\nb:\n  k: 1\n  ${indented}`],
  ['and by a copy', `a:\n  ${indented}`, (f) => f.copy('a', 'b'), `a:\n  ${indented}b:\n  ${indented}`],
  ...[(f) => f.copy('a.l', 'l'), (f) => f.move('a', ''), (f) => f.set('l', f.get('a.l')), (f) => f.merge('', f.get('a')), (f) => { f.get('a').style = 'flow' }, (f) => { f.get('a.l').style = 'double' }, (f) => f.toList('a', (value) => value), (f) => f.update('a', { b: f.get('a').decode() }), (f) => f.applyPatch([{ op: 'move', from: '/a/l', path: '/l' }])].map((edit) => [`a fixed column refuses ${edit}`, `a:\n  ${indented}`, edit, REFUSED]),
  ['also inside a block scalar', 'a: |\n  l: {{ .l | nindent 4 }}\n', (f) => f.move('a', 'b.a'), REFUSED],
  ['and through an alias', `a: &a\n  ${indented}b:\n  c: *a\n`, (f) => f.set('b.c.k', 1), REFUSED],
  ['an action that takes the blank after its colon prints its own lines', 'l: {{- include "l" . }}\n', (f) => f.move('l', 'a.l'), REFUSED],
  ['raw text is written for its place', 'a:\n  k: 1\n', (f) => f.set('a.m', raw('l: {{ .l | nindent 6 }}')), 'a:\n  k: 1\n  m:\n    l: {{ .l | nindent 6 }}\n'],
  ['a dot is not copied out of its block', '{{- with .a }}\na: {{ .name }}\n{{- end }}\nb: 1\n', (f) => f.copy('a', 'c'), REFUSED],
  ['but a literal is', '{{- with .a }}\na: x\n{{- end }}\nb: 1\n', (f) => f.copy('a', 'c'), '{{- with .a }}\na: x\n{{- end }}\nb: 1\nc: x\n'],
  ...[(f, source) => f.set('b', source), (f, source) => f.merge('', source), (f, source) => f.merge('', { b: source }), (f, source) => f.update('', source), (f, source) => f.applyMergePatch(source)].flatMap((edit) => ['{{- if .x }}\nb: 1\n{{- end }}\n', 'b: 1\n{{ include "more" . }}\n', 'b:\n  {{- if .x }}\n  c: 1\n  {{- end }}\n'].map((source) => [`${edit} of ${JSON.stringify(source)}`, 'a: 1\n', (f) => edit(f, parse(source, { templates: 'go' })), REFUSED])),
  ['a node does not leave its last include behind', 'a:\n  b: 1\n  {{- include "l" . | nindent 2 }}\n', (f) => f.set('c', f.get('a')), REFUSED],
  ['nor does a patch its condition', 'a: 1\n', (f) => f.applyPatch(parse('{{- if .x }}\n- {op: remove, path: /a}\n{{- end }}\n', { templates: 'go' })), REFUSED],
  ['a comment above a source is no condition', 'a: 1\n', (f) => f.merge('', parse('{{/* c */}}\nb: {{ .b }}\n', { templates: 'go' })), 'a: 1\nb: {{ .b }}\n'],
  ...['{{ if .x }}a', 'a{{ end }}', '{{ else }}', '{{ end }}{{ if .y }}', '{{{ .x }}'].map((value) => [`the value ${value}`, '{{ if .a }}\na: 1\n{{ end }}\n', (f) => f.set('a', value), OPENS]),
  ['a brace does not come to stand before an action', 'm:\n  {{ .k }}: 1\nf: {a: 1}\n', (f) => { f.get('m').style = 'flow' }, OPENS],
  ['documents come with the block around them', 'a: 1\n', (f) => f.addDocument(parse('{{- if .x }}\nb: 1\n---\nc: 1\n{{- end }}\n', { templates: 'go' })), 'a: 1\n---\n{{- if .x }}\nb: 1\n---\nc: 1\n{{- end }}\n'],
  ['a first document stays out of the block around the next', '{{- if .x }}\na: 1\n{{- end }}\n', (f) => f.addDocument({ b: 2 }, { at: 'first' }), 'b: 2\n---\n{{- if .x }}\na: 1\n{{- end }}\n'],
  ['and so does one in the middle', 'a: 1\n{{- if .x }}\n---\nc: 3\n{{- end }}\n', (f) => f.addDocument({ b: 2 }, { at: 1 }), 'a: 1\n---\nb: 2\n{{- if .x }}\n---\nc: 3\n{{- end }}\n'],
  ['no document comes with half of a block', 'a: 1\n', (f) => f.addDocument(parse('{{- if .x }}\nb: 1\n---\nc: 1\n{{- end }}\n', { templates: 'go' }).documents[0]), OPENS],
  ['an alias that becomes a copy moves within its block', '{{- if .x }}\na: &a\n  k: 1\nb: *a\n{{- end }}\n', (f) => f.move('b', 'a.b'), '{{- if .x }}\na: &a\n  k: 1\n  b:\n    k: 1\n{{- end }}\n'],
  ['a copy does not drop conditions', 'a:\n  {{- if .x }}\n  b: 1\n  {{- end }}\n', (f) => f.copy('a', 'c'), REFUSED],
]))

// biome-ignore format: a case to a line
testCases('Jinja', within('jinja', [
  ['autoescape is a block', 'l:\n  a: 1\n{% autoescape true %}\n  b: 2\n{% endautoescape %}\n', (f) => f.set('l.c', 3), 'l:\n  a: 1\n{% autoescape true %}\n  b: 2\n{% endautoescape %}\n  c: 3\n'],
  ['a byte order mark takes no column', '\uFEFFa: 1\n---\n{% if x %}\nb: 2\n{% endif %}\n', (f) => f.documents[0].remove(), '\uFEFF{% if x %}\nb: 2\n{% endif %}\n'],
  ['braces nest', "a: {{ {'k': {'j': 1}} | tojson }}\nb: 1\n", (f) => f.set('b', f.get('a').value.length), "a: {{ {'k': {'j': 1}} | tojson }}\nb: 30\n"],
  ['a raw block has no actions', '{% raw %}\na: "x {{ y }} {% if"\n{% endraw %}\nb: "%}"\n', (f) => f.set('a', 'z'), '{% raw %}\na: "z"\n{% endraw %}\nb: "%}"\n'],
  ['a statement takes its line break in Ansible', 'a: 1\nb: {% if x %}1{% endif %}\n', (f) => f.set('c', 3), 'a: 1\nc: 3\nb: {% if x %}1{% endif %}\n'],
  ['an entry after a statement ends no mapping', 'a:\n  b: 1\n{% if x %}  c: 2{% endif %}\n\n  d: 3\n', (f) => f.set('a.d', 4), 'a:\n  b: 1\n{% if x %}  c: 2{% endif %}\n\n  d: 4\n'],
  ['a loop at the margin ends no block scalar', 'a: |\n  x\n{% for y in z %}{{ y }},{% endfor %}\n  k: v\nb: 1\n', (f) => f.set('b', f.get('a').value.endsWith('k: v\n')), 'a: |\n  x\n{% for y in z %}{{ y }},{% endfor %}\n  k: v\nb: true\n'],
  ['the quotes around an old action stay', 'a: "{{ d["k"] }}-x"\n', (f) => f.set('a', '{{ d["k"] }}-z'), 'a: "{{ d["k"] }}-z"\n'],
  ...[(f) => f.copy('a', 'c'), (f) => f.set('c', f.get('a')), (f) => f.set('c', f.get('a').value), (f) => f.update('', (data) => { data.c = { d: data.a }; delete data.a })].map((edit) => [`raw text stays text in ${edit}`, quoted, edit, REFUSED]),
  ['and in another file', 'k: 1\n', (f) => f.set('k', parse(quoted, { templates: 'jinja' }).get('a')), REFUSED],
  ['an action is not copied into a raw block', quoted, (f) => f.copy('b', 'c', { at: { after: 'a' } }), REFUSED],
  ['raw text is copied within it', quoted, (f) => f.copy('a', 'c', { at: { after: 'a' } }), quoted.replace('{% endraw', 'c: "{{ $labels.job }}"\n{% endraw')],
  ['and opens nothing there', quoted, (f) => f.set('a', 'echo $\x7B#list} {% if'), quoted.replace('{{ $labels.job }}', 'echo $\x7B#list} {% if')],
  ['nor in a raw block of its own', 'a: 1\n', (f) => f.set('a', 'echo {% raw %}$\x7B#list}{% endraw %} x'), 'a: echo {% raw %}$\x7B#list}{% endraw %} x\n'],
  ['but it cannot end the block', quoted, (f) => f.set('a', '{% endraw %} x'), OPENS],
  ['a comment opens no action either', 'a: 1\n', (f) => f.setComments('a', { line: 'see $\x7B#list}' }), OPENS],
  ['an opener that is there can stay', 'a: !unsafe echo $\x7B#list}\n', (f) => { f.get('a').value += ' x' }, 'a: !unsafe echo $\x7B#list} x\n'],
  ['a new statement does not end its line', 'a: x\nb: 1\n', (f) => f.set('a', 'x{% if y %}-y{% endif %}'), 'a: "x{% if y %}-y{% endif %}"\nb: 1\n'],
  ['but an old one can', 'a: x{% if y %}-y{% endif %}\n\nb: 1\n', (f) => f.set('a', 'z{% if y %}-y{% endif %}'), 'a: z{% if y %}-y{% endif %}\n\nb: 1\n'],
  ['and none comes to end one', 'a: [x{% if y %}-y{% endif %}]\nb: 1\n', (f) => f.move('a[0]', 'a'), REFUSED],
  ['both quotes need a block', 'a: 1\n', (f) => f.set('a', `{{ d["k"] | default('x') }}`), `a: |-\n  {{ d["k"] | default('x') }}\n`],
]))

// biome-ignore format: a case to a line
testCases('other languages', [
  ...within('erb', [
    ['a block with do', 'l:\n<% xs.each do |x| %>\n- <%= x %>\n<% end %>\n', (f) => f.append('l', 'z'), 'l:\n<% xs.each do |x| %>\n- <%= x %>\n<% end %>\n- z\n'],
    ['a modifier opens none', 'm:\n<% x = 1 if y %>\n  a: 1\n', (f) => f.set('m.b', '<%= c ? "d" : e %>'), 'm:\n<% x = 1 if y %>\n  a: 1\n  b: <%= c ? "d" : e %>\n'],
    ...['%w[start end].include?(s)', '%i(a do).any?', 's =~ /end|\\/{/', 's.match?(%r{a{1}end})', 's.match /end/', 'n / 2 > m / 3', 'n % 2 == 0', '"#{h["end"]} end" == s', 's == ?{', '@end', 's == :end', "s == %q(it's (the) end)", 's == <<~A\n end\nA\n', 's # end\n'].map((code) => [`the condition ${code}`, `a: 1\n<% if ${code} -%>\nb: 1\n<% end -%>\n`, (f) => f.set('z', 9), `a: 1\n<% if ${code} -%>\nb: 1\n<% end -%>\nz: 9\n`]),
    ['blocks that do not add up take no new key', 'a: 1\n<% if a; if b -%>\nb: 1\n<% end -%>\n<% end -%>\n', (f) => f.set('z', 9), REFUSED],
    ['a later tag does not close a new opener', 'l: [a, <%= b %>]\n', (f) => f.set('l[0]', '<% x'), OPENS],
    ['<%% is text, and so is {{', 'a: <%% x\nb: "{{"\nc: y %>\n', (f) => f.set('b', '{%'), 'a: <%% x\nb: "{%"\nc: y %>\n'],
    ['-%> takes a line break', 'a: 1\nb: <%= b -%>\n', (f) => f.set('c', 3), 'a: 1\nc: 3\nb: <%= b -%>\n'],
  ]),
  ...within(['@', '@'], [
    ['addresses are no actions', 'to: a@x.test, b@y.test\ncc: c@z.test\n', (f) => f.set('to', '@mail.to@'), 'to: @mail.to@\ncc: c@z.test\n'],
    ['a placeholder is kept', 'a: @v@\n', (f) => f.set('a', 1), REFUSED],
  ]),
  ...within(['[[', ']]'], [
    ['keywords open blocks', 'm:\n  [[- if .x ]]\n  a: [[ .a ]]\n  [[- end ]]\n', (f) => f.set('m.b', 1), 'm:\n  [[- if .x ]]\n  a: [[ .a ]]\n  [[- end ]]\n  b: 1\n'],
  ]),
])

test.each([
  ...["{{ n | default('web') }}", '{{ d["k"] }}', `{{ d["k"] | default('x') }}`, "x {{ {'a': 1} }}", 'x {{ a }} #1'],
  ...[
    "{{ s | regex_replace('\\d', '') }}",
    '{{ s | split("\\t") }}',
    'it\'s {{ d["k"] }}: x',
    "{% if a %}\n'b'\n{% endif %}",
  ],
])('a new Ansible string is valid YAML, and its actions are as given: %s', (value) => {
  for (const text of ['a: x\n', "a: 'x'\n", 'a: "x"\n', 'b: 1\n']) {
    const file = parse(text, { templates: 'jinja' })
    file.set('a', value)
    expect(readYaml(file.toString()).a).toBe(value)
    expect(parse(file.toString(), { templates: 'jinja' }).get('a').value).toBe(value)
  }
})

describe('templates: true tells the language', () => {
  const styles = (text, filename) =>
    ['{{ x }}', '<%= a ? b : c %>'].map((value) => parse(text, { templates: true, filename }).set('new', value).style)
  const [GO, JINJA, ERB] = [
    ['plain', 'double'],
    ['double', 'double'],
    ['double', 'plain'],
  ]

  test.each([
    ['a: {{ .Values.a }}\nrun: date +"{%Y}"\n', undefined, GO],
    ['{{ if x }}\na: 1\n{{ end }}\n', undefined, GO],
    ["a: {{ '{{ .Name }}' }}\n{% if b %}\nb: 1\n{% endif %}\n", undefined, JINJA],
    ['a: <%= ENV["A"] %>\n', undefined, ERB],
    ['a: 1\n', 'chart/templates/a.yaml', GO],
    ['a: 1\n', 'roles/web/templates/a.yaml', JINJA],
    ['a: 1\n', 'a.yml.erb', ERB],
  ])('%j in %s', (text, filename, expected) => {
    expect(styles(text, filename)).toEqual(expected)
  })

  test('and a shell line in a chart hides no keys', () => {
    const file = parse('a: {{ .a }}\nrun: date +"{%Y}"\nsize: 1\ntrim: ${v%%}\n', { templates: true })
    expect(Object.keys(file.decode())).toEqual(['a', 'run', 'size', 'trim'])
  })
})

test('an entry that cannot be read is a warning with its range, and no error', () => {
  for (const tolerant of [false, true]) {
    const file = parse(kinds, { templates: 'go', tolerant })
    const start = kinds.indexOf('[]')
    expect(file.warnings).toMatchObject([{ line: 5, range: { start, end: start + 2 } }])
    expect(file.errors).toEqual([])
  }
})

test('a block scalar shows the action on the line of its header', () => {
  const file = parse('a: |- {{- include "c" . | nindent 2 }}\n  b\n', { templates: 'go' })
  expect(file.get('a').value).toBe('{{- include "c" . | nindent 2 }}\nb')
})

test.each([
  ['```yaml\na: 1\n```\n', {}, 'Markdown code fence'],
  ['```yaml\na: {{ .a }}\n```\n', { templates: true }, 'Markdown code fence'],
  ['<<<<<<< HEAD\na: 1\n=======\na: 2\n>>>>>>> main\n', {}, 'merge conflict'],
  ['b: {{ .b }}\n<<<<<<< HEAD\na: 1\n=======\na: 2\n>>>>>>> main\n', { templates: true }, 'merge conflict'],
  ["a: <%= b ? 'c' : 'd' %>\n", {}, "templates: 'erb'"],
  ['<% if a %>\nb: 1\n<% end %>\n', { templates: 'go' }, "templates: 'erb'"],
  ['a: @project.version@\n', {}, "templates: ['@', '@']"],
  ['a: b: c\n', { templates: true }, 'Nested mappings'],
])('the error for %j with %j names its cause', (text, options, cause) => {
  const error = errorOf(() => parse(text, options))
  expect(error.code).toBe('SYNTAX')
  expect(error.message).toContain(cause)
})

test.each([
  'a: |x{{ .a }}\n',
  'a: "b"{{ .a }}c\n',
  '[a]{{ .b }}c\n',
  'a: *{{ .a }}\n',
  'a: !{{ .a }}! b\n',
  '%{{ .a }}\n',
])('no message about %j shows filler', (text) => {
  const { warnings } = parse(text, { templates: 'go' })
  expect(warnings).toHaveLength(1)
  expect(warnings[0].message).not.toMatch(/[\uFDD0-\uFDEF]/)
})

test.each([['helm'], [['@']], [['', '']], [1], [{}]])('templates: %j is refused', (templates) => {
  expect(errorOf(() => parse('a: 1', { templates }))).toMatchObject({ code: 'BAD_VALUE' })
})
