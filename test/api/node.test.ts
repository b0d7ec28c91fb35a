import { expect, test } from 'vitest'
import { parse, pointer, YamlNode } from '../../src/index'
import { errorOf } from '../support/tree'

const text = `# licence

# about base
base: &b !T # lead
  n: 0644 # mode
  s: 'é😀'
  # foot

list: [😀, *b]
heir:
  <<: *b
  none:
# end
`

test('a node has the fields of yaml.v3', () => {
  const file = parse(text)
  expect(file.get('base')).toMatchObject({
    kind: 'mapping',
    style: 'block',
    tag: '!T',
    tagged: true,
    anchor: 'b',
    value: '',
    line: 4,
    column: 7,
  })
  expect(file.get('base.n')).toMatchObject({
    kind: 'scalar',
    style: 'plain',
    tag: '!!int',
    tagged: false,
    value: '0644',
    lineComment: '# mode',
  })
  expect(file.get('list[1]')).toMatchObject({ kind: 'alias', style: '', tag: '', value: 'b', line: 9, column: 11 })
  expect(file.get('list[1]').alias).toBe(file.get('base'))
  expect(file.documents[0].headComment).toBe('# licence')
  expect(file.get('base').key.headComment).toBe('# about base')
  expect(file.get('base.s').key.footComment).toBe('# foot')
  expect(file.get('base').content.map(({ value }) => value)).toEqual(['n', '0644', 's', 'é😀'])
  expect(Object.isFrozen(file.get('base').content)).toBe(true)
  expect([file.get('list[1]').shortTag(), file.get('base.s').longTag()]).toEqual(['!T', 'tag:yaml.org,2002:str'])
  expect([file.get('heir.none').isZero(), file.get('base.n').isZero()]).toEqual([true, false])
})

test('and knows its place', () => {
  const file = parse(text)
  const node = file.get('base.s')
  expect(node).toBeInstanceOf(YamlNode)
  expect(node).toMatchObject({ text: "'é😀'", path: ['base', 's'], end: { line: 6, column: 10 } })
  expect(text.slice(node.range.start, node.range.end)).toBe("'é😀'")
  expect(node.parent.parent.parent).toBe(file.documents[0])
  expect(file.get('base').aliases.map(({ path }) => path)).toEqual([
    ['list', 1],
    ['heir', '<<'],
  ])
  expect(
    file
      .get('heir')
      .entries()
      .map(([key, value]) => [key.value, value.value]),
  ).toEqual([
    ['n', '0644'],
    ['s', 'é😀'],
    ['none', ''],
  ])
  expect(file.nodeAt(node.range.start + 1)).toBe(node)
  expect(file.nodeAt({ line: 9, column: 11 })).toBe(file.get('list[1]'))
  expect(file.nodeAt({ line: 6, column: 3 })).toBe(node.key)
  expect([file.nodeAt(0), file.nodeAt({ line: 99, column: 1 })]).toEqual([undefined, undefined])
})

test('a node stays valid and current across edits elsewhere, and when it moves', () => {
  const file = parse('z: 1\nm:\n  k: [v]\n')
  const [item, scalar] = [file.get('m.k[0]'), file.get('z')]
  file.set('z', 'two\nlines')
  file.rename('m', 'n')
  file.move('n.k', 'k', { at: 'first' })
  file.sort()
  file.get('k').style = 'block'
  expect(file.get('k[0]')).toBe(item)
  expect(file.get('z')).toBe(scalar)
  expect(item).toMatchObject({ path: ['k', 0], line: 2, column: 5 })
})

test('a removed node is stale, until a rollback brings it back', () => {
  const file = parse('a:\n  b: 1\nc: 2\n')
  const node = file.get('a.b')
  const error = errorOf(() =>
    file.transaction(() => {
      file.delete('a')
      expect(node.removed).toBe(true)
      return node.value
    }),
  )
  expect(error.code).toBe('STALE_NODE')
  expect(file.get('a.b')).toBe(node)
  node.remove()
  for (const use of [() => node.line, () => node.remove(), () => node.encode(1), () => file.set('c', node)])
    expect(errorOf(use).code).toBe('STALE_NODE')
})

test('a failed inner transaction leaves the outer one going', () => {
  const file = parse('a: 1\n')
  const result = file.transaction(() => {
    file.set('b', 2)
    errorOf(() => file.transaction(() => [file.set('c', 3), file.insert('a', 0)]))
    return 'done'
  })
  expect([result, file.toString()]).toEqual(['done', 'a: 1\nb: 2\n'])
  expect(errorOf(() => file.transaction(async () => file.set('d', 4))).code).toBe('BAD_VALUE')
  expect(file.has('d')).toBe(false)
})

test('walk goes in text order, can skip content, and survives removals', () => {
  const file = parse('a: [1, 2]\nb: {c: 3}\n')
  const seen = []
  file.walk((node) => {
    if (node.kind === 'scalar') seen.push(node.value)
    return node.kind !== 'sequence'
  })
  expect(seen).toEqual(['a', 'b', 'c', '3'])
  for (const node of file.walk()) if (node.value === 'a' || node.value === '2') node.remove()
  expect(file.toString()).toBe('b: {c: 3}\n')
})

test('setString makes a string of any node', () => {
  const file = parse('a: 1\nb: [x]\n')
  file.get('a').setString('1')
  file.get('b').setString('x')
  expect(file.toString()).toBe('a: "1"\nb: x\n')
})

test.each([
  ['plain', 'k: one\n  two needle\n', 'needle'],
  ['single', "k: 'it''s\n\n  a ne''edle'\n", "ne''edle", "ne'edle"],
  ['double', 'k: "\\t\\U0001F600 \\\n  x\\u0041 \\"ne\\x65dle"\n', 'ne\\x65dle'],
  ['literal', 'k: |2 # needle\r\n    x\r\n\r\n   needle\r\n', 'needle'],
  ['folded', 'k: >\n\n  a\n  b\n\n    c\n  ne\n  edle\n', 'ne\n  edle', 'ne edle'],
])('valueRange finds part of a %s scalar', (_, source, written, part = 'needle') => {
  const node = parse(source).get('k')
  const at = node.value.indexOf(part)
  const start = source.lastIndexOf(written)
  expect(node.valueRange(at, at + part.length)).toEqual({ start, end: start + written.length })
  expect(errorOf(() => node.valueRange(0, 999)).code).toBe('BAD_VALUE')
})

test('comments are read by entry', () => {
  const file = parse('x: 0\n# one\n#  two\na: # line\n  b: 1\nc: 2\n  # deep\nl:\n  # item\n  - k: v # kv\n')
  expect(file.comments('a')).toEqual({ head: 'one\n two', line: 'line', foot: '' })
  expect(file.comments('c')).toEqual({ head: '', line: '', foot: 'deep' })
  expect(file.comments('l[0]')).toEqual({ head: 'item', line: 'kv', foot: '' })
})

test('paths', () => {
  const file = parse('a: [x, {n: "1.0", v: 1}, {n: b c, v: 2}]\n"k.l": {200: ok, "a/b~": 1}\n$ref: r\n')
  const paths = [
    'a[0]',
    'a[-1].v',
    'a[n=1.0].v',
    'a[n="b c"].v',
    '["k.l"].200',
    "['k.l']['200']",
    ['k.l', 200],
    pointer('/k.l/a~1b~0'),
    pointer('/a/0'),
    '$ref',
  ]
  expect(paths.map((path) => file.get(path)?.value)).toEqual(['x', '2', '1', '2', 'ok', 'ok', 'ok', '1', 'x', 'r'])
  expect(['a[3]', 'a[-4]', 'a[0].b', 'a[n=z]', 'a.length', 'toString'].some((path) => file.has(path))).toBe(false)
  expect(errorOf(() => parse('[{a: 1}, {a: 1}]').get('[a=1]')).code).toBe('AMBIGUOUS')
})

test('a selector stays right in a long list that is being edited', () => {
  const file = parse(Array.from({ length: 50 }, (_, index) => `- id: n${index}\n`).join(''))
  file.set('[id=n7].id', 'seven')
  file.append('', { id: 'n7' })
  errorOf(() => file.transaction(() => [file.delete('[id=n3]'), file.get('[id=n4]'), file.insert('', 0)]))
  expect(['seven', 'n7', 'n3'].map((id) => file.get(`[id=${id}]`).path)).toEqual([[7], [50], [3]])
  file.set('[1].id', 'n2')
  expect(errorOf(() => file.get('[id=n2]')).code).toBe('AMBIGUOUS')
})

test.each([
  ['a..b', 3],
  ['a[', 3],
  ['a[1', 4],
  ['a["b]', 3],
  ['a[b]', 3],
  ['a[0]b', 5],
  ['a.*', 3],
  ['$.a', 1],
  ['a]', 2],
])('the path %s is refused at character %i', (path, column) => {
  expect(errorOf(() => parse('a: 1').get(path))).toMatchObject({ code: 'BAD_PATH', column })
})

test('query gives live nodes, across documents and through aliases and merges', () => {
  const file = parse('a: &a {x: 1}\nb: *a\nc: {<<: *a, 9: 2}\n---\nx: 3\n')
  expect(file.query('$..x').map(({ value }) => value)).toEqual(['1', '1', '1', '3'])
  expect(file.documents[0].query('$.c.*').map(({ value }) => value)).toEqual(['1', '2'])
  expect(file.query('$[?@.x == 1 && @["9"]]')).toEqual([file.documents[0].get('c')])
  file.documents[0].set('a.x', 5)
  expect(file.query('$[?@.x == 5]')).toHaveLength(3)
  expect(errorOf(() => file.query('$.a[?@ =]'))).toMatchObject({ code: 'BAD_PATH', column: 8 })
})

test('query is safe on recursive aliases', () => {
  const file = parse('&r\nname: top\nself: *r\n')
  expect(file.query('$..name').map(({ value }) => value)).toEqual(['top'])
  expect(file.query('$.self.self.name')).toHaveLength(1)
  expect(errorOf(() => file.query('$[?@..none]')).code).toBe('LIMIT')
})
