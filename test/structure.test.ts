import { assign, testCases } from './support/cases'

// biome-ignore format: a case to a line
testCases('comments', [
  ['a head field', 'a: 1\nb: 2\n', (f) => { f.get('b').key.headComment = '# one\n\ntwo' }, 'a: 1\n# one\n\n# two\nb: 2\n'],
  ['a line field', 'a: 1   # old\nb: |\n  x\n', (f) => { f.get('a').lineComment = '#new'; f.get('b').lineComment = '# block' }, 'a: 1   #new\nb: | # block\n  x\n'],
  ['a foot field', 'a: 1\nb: 2\n', (f) => { f.get('a').key.footComment = '# foot' }, 'a: 1\n# foot\n\nb: 2\n'],
  ['the fields of a document', 'a: 1\n', (f) => { f.documents[0].headComment = '# top'; f.documents[0].footComment = '# end' }, '# top\n\na: 1\n\n# end\n'],
  ['removed', 'a: 1\n# head\nb: 2  # line\n  # foot\n', (f) => f.setComments('b', { head: '', line: '', foot: '' }), 'a: 1\nb: 2\n'],
  ['the same text changes nothing', 'a: 1 #tight\n', (f) => f.setComments('a', { line: 'tight' }), 'a: 1 #tight\n'],
  ['lines keep their spelling', 'x: 1\n## Doc\n#ref\n##\na: 1\n', (f) => f.setComments('a', { head: f.comments('a').head.replace('Doc', 'Docs') }), 'x: 1\n## Docs\n#ref\n##\na: 1\n'],
  ['above an item', '- a: 1\n- b: 2\n', (f) => f.setComments('[1]', { head: 'second', line: 'b' }), '- a: 1\n# second\n- b: 2 # b\n'],
  ['above a first key, and gone again', '- a: 1\n- b: 2\n', (f) => { f.setComments('[0].a', { head: 'x' }); f.setComments('[1].b', { head: 'x' }); f.setComments('[1].b', { head: '' }) }, '- # x\n  a: 1\n- b: 2\n'],
  ['in flow on one line', 'a: [1, 2]\n', (f) => f.setComments('a[0]', { line: 'one' }), 'a: [1, # one\n  2]\n'],
  ['with the gap of a sibling', 'a: 1  # one\nb: 2\n', (f) => f.setComments('b', { line: 'two' }), 'a: 1  # one\nb: 2  # two\n'],
  ['in flow at the margin', '{\na: 1,\nb: 2\n}\n', (f) => f.setComments('b', { head: 'c' }), '{\na: 1,\n# c\nb: 2\n}\n'],
  ['on an explicit key that is a block scalar', '? |-\n  x\n', (f) => f.setComments('x', { line: 'c' }), '? |- # c\n  x\n'],
  ['removed below |+', '|+\n  x\n\n# c', (f) => f.setComments('', { foot: '' }), '|+\n  x\n\n'],
  ['added below |+', '--- |+\n x\n\n...\n', (f) => { f.documents[0].footComment = '# c' }, '--- |+\n x\n\n# c\n...\n'],
  ['of the file', '---\na: 1\n', (f) => f.setComments('', { head: 'Generated' }), '# Generated\n---\na: 1\n'],
  ['commenting out the only entry', 'a:\n  # why\n  b: 1\n', (f) => f.commentOut('a.b'), 'a: {}\n  # why\n  # b: 1\n'],
  ['commenting out an item', '- a: 1\n  b: 2\n- c\n', (f) => f.commentOut('[0]'), '# - a: 1\n#   b: 2\n- c\n'],
  ['commenting out in flow', 'a: [\n  1,\n  2,\n]\n', (f) => f.commentOut('a[0]'), 'a: [\n  # 1,\n  2,\n]\n'],
  ['of a path that is not there', 'a: 1\n', (f) => f.setComments('b', { line: 'x' }), { error: 'NOT_FOUND' }],
])

const other = (library, text, path = '') => library.parse(text).get(path)
// biome-ignore format: a case to a line
testCases('move, copy and rename', [
  ['a block is re-indented', 'a:\n  # head\n  b: |  # line\n    x\n  c: 1\nd: 2\n', (f) => f.move('a.b', 'b'), 'a:\n  c: 1\nd: 2\n# head\nb: |  # line\n  x\n'],
  ['within a list', '- a # 1\n- b\n- c\n', (f) => f.move('[0]', '[2]'), '- b\n- c\n- a # 1\n'],
  ['beside a sibling', 'a: 1\nb: 2\nc: 3\n', (f) => f.move('c', 'c', { at: { before: 'b' } }), 'a: 1\nc: 3\nb: 2\n'],
  ['to a later item', '- a\n- l: [1]\n', (f) => f.move('[0]', '[1].l[1]'), '- l: [1, a]\n'],
  ['one level down keeps the indent', 'a:\n    b: 1\n', (f) => f.move('a.b', 'a.c.b'), 'a:\n    c:\n        b: 1\n'],
  ['from a key to a list', 'a:\n  k: 1 # c\n  l: 2\nb:\n  - x\n', (f) => f.move('a', 'b[1]'), 'b:\n  - x\n  - k: 1 # c\n    l: 2\n'],
  ['into flow with its comment', 'a: 1 # c\nb: {k: 2}\n', (f) => f.move('a', 'b.a'), 'b: {k: 2,\n  a: 1 # c\n  }\n'],
  ['below its alias', 'a: &x\n  k: 1\nb: *x\n', (f) => f.move('a', 'a', { at: 'last' }), 'b: &x\n  k: 1\na: *x\n'],
  ['into itself', 'a:\n  b: 1\n', (f) => f.move('a', 'a.c'), 'a:\n  c:\n    b: 1\n'],
  ['onto a key', 'a: 1\nb: 2\n', (f) => f.move('a', 'b'), { error: 'KEY_EXISTS' }],
  ['from nowhere', 'a: 1\n', (f) => f.copy('z', 'b'), { error: 'NOT_FOUND' }],
  ['a copy has the comments too', 'a: 1\n# head\nb: 0x1 # line\n', (f) => f.copy('b', 'c'), 'a: 1\n# head\nb: 0x1 # line\n# head\nc: 0x1 # line\n'],
  ['tags keep their escapes', 'a: [!x%21 1]\nb: !x%21 2\nc: !<!z[> 3\n', (f) => { f.copy('b', 'd'); f.copy('c', 'e') }, 'a: [!x%21 1]\nb: !x%21 2\nc: !<!z[> 3\nd: !x%21 2\ne: !<!z[> 3\n'],
  ['a key that needs quotes', 'a: 1\n', (f) => f.rename('a', 'no'), '"no": 1\n'],
  ['a key by assignment', 'a: 1\nb: 2\n', (f) => { f.get('a').key.value = 'b' }, { error: 'KEY_EXISTS' }],
  ['an item has no key', '- 1\n', (f) => f.rename('[0]', 'a'), { error: 'WRONG_KIND' }],
  ['a node of another file', 'a:\n    b: 1\n', (f, library) => f.set('c', other(library, "k: # lead\n  # head\n  m:\n    n: 'q' # line\n", 'k')), "a:\n    b: 1\nc: # lead\n    # head\n    m:\n        n: 'q' # line\n"],
  ['with its aliases resolved', 'a: 1\n', (f, library) => f.set('b', other(library, 'd: &d\n  x: 1\nv: &v 2\nk:\n  <<: *d\n  z: *v\n', 'k')), 'a: 1\nb:\n  x: 1\n  z: 2\n'],
  ['and its anchors renamed', 'a: &x 1\nz: *x\n', (f, library) => f.set('b', other(library, '- &x 2\n- *x\n'), { at: { after: 'a' } }), 'a: &x 1\nb:\n  - &x_2 2\n  - *x_2\nz: *x\n'],
  ['in another dialect', 'a: 1\n', (f, { parse }) => f.set('b', parse('[yes, 0644]', { dialect: '1.1' }).get('')), 'a: 1\nb: [true, 0644]\n'],
])

// biome-ignore format: a case to a line
testCases('sort', [
  ['blank lines and the header stay', '# licence\nb: 1 # b\n\n# about a\na:\n  z: 1\n  c: 2\n', (f) => f.sort(''), '# licence\n# about a\na:\n  z: 1\n  c: 2\n\nb: 1 # b\n'],
  ['deep leaves lists', 'b:\n  - z: 1\n    c: 2\n  - 0\na: {z: 1, c: 2}', (f) => f.sort('', { deep: true }), 'a: {c: 2, z: 1}\nb:\n  - c: 2\n    z: 1\n  - 0'],
  ['by a field', '- name: b\n- name: a # first\n', (f) => f.sort('', { by: 'name' }), '- name: a # first\n- name: b\n'],
  ['by a list of keys', 'z: 1\nkind: 2\napiVersion: 3\n', (f) => f.sort('', { by: ['apiVersion', 'kind'] }), 'apiVersion: 3\nkind: 2\nz: 1\n'],
  ['by a comparison', '- 1\n- 3\n- 2\n', (f) => f.sort('', { by: (a, b) => b.decode() - a.decode() }), '- 3\n- 2\n- 1\n'],
  ['<< stays first', 'd: &d {x: 1}\nm:\n  <<: *d\n  b: 1\n  0: 1\n', (f) => f.sort('m'), 'd: &d {x: 1}\nm:\n  <<: *d\n  0: 1\n  b: 1\n'],
  ['flow with comments', 'l: [ # hosts\n  b, # two\n  a # one\n]\n', (f) => f.sort('l'), 'l: [ # hosts\n  a, # one\n  b # two\n]\n'],
  ['a scalar', 'a: 1\n', (f) => f.sort('a'), { error: 'WRONG_KIND' }],
])

// biome-ignore format: a case to a line
testCases('style, tag and anchor', [
  ['block to flow', 'a: # c\n  - 1\n  - k: p, q\n', assign('a', 'style', 'flow'), 'a: [1, { k: "p, q" }] # c\n'],
  ['block to flow with comments', 'a:\n  # head\n  - 1 # one\n', assign('a', 'style', 'flow'), 'a: [\n  # head\n  1 # one\n]\n'],
  ['between scalar styles', 'a: "x"\nb: x\nc: |\n  x\nd: "p\\nq"\n', (f) => { f.get('a').style = 'plain'; f.get('b').style = 'folded'; f.get('c').style = 'double'; f.get('d').style = 'single' }, 'a: x\nb: >-\n  x\nc: "x\\n"\nd: \'p\n\n  q\'\n'],
  ...[['"1"', 'plain'], ['"a: b"', 'plain'], ['1', 'double'], ['"\\a"', 'single'], ['""', 'literal'], ['[]', 'block'], ['x', 'flow'], ['x', 'bold']].map(([text, style]) => [`${text} cannot be ${style}`, `a: ${text}\n`, assign('a', 'style', style), { error: 'BAD_VALUE' }]),
  ['no block inside flow', 'a: [[1]]\n', assign('a[0]', 'style', 'block'), { error: 'BAD_VALUE' }],
  ['a tag comes and goes', 'a: x\nb: !old &k z\nc:\n  d: 1\n', (f) => { f.get('a').tag = '!Ref'; f.get('b').tag = ''; f.get('c').tag = '!T' }, 'a: !Ref x\nb: &k z\nc: !T\n  d: 1\n'],
  ['a tag with a handle', '%TAG !e! tag:e.org,2020:\n---\na: x\nb: 1\n', (f) => { f.get('a').tag = 'tag:e.org,2020:t'; f.delete('b') }, '%TAG !e! tag:e.org,2020:\n---\na: !e!t x\n'],
  ['a tag that does not fit', 'a: x\n', assign('a', 'tag', '!!int'), { error: 'BAD_VALUE' }],
  ['an anchor on an item', '- a: 1\n', assign('[0]', 'anchor', 'x'), '- &x\n  a: 1\n'],
  ['and off again', '- &x\n  a: 1\n', assign('[0]', 'anchor', ''), '- a: 1\n'],
  ['a removed anchor is handed over', 'a: &x 1\nb: *x\nc: *x\n', assign('a', 'anchor', ''), 'a: 1\nb: &x 1\nc: *x\n'],
  ['an anchor with a no-break space', 'a: &x\u00A0z 1\n', assign('a', 'anchor', 'k'), 'a: &k 1\n'],
  ['an anchor that is taken', 'a: &x 1\nb: 2\n', assign('b', 'anchor', 'x'), { error: 'KEY_EXISTS' }],
  ['an alias to another anchor', 'a: &x 1\nb: &z 2\nc: *x\n', assign('c', 'value', 'z'), 'a: &x 1\nb: &z 2\nc: *z\n'],
  ['inline an alias', 'a: &x\n  k: 1 # c\nb: *x # own\n', (f) => f.get('b').inline(), 'a: &x\n  k: 1 # c\nb: # own\n  k: 1 # c\n'],
  ['inline a merge', 'a: &x {k: 1, l: 1}\nb: &z {m: 1}\nc:\n  <<: [*x, *z]\n  l: 2\n', (f) => f.get('c.<<').inline(), 'a: &x {k: 1, l: 1}\nb: &z {m: 1}\nc:\n  k: 1\n  m: 1\n  l: 2\n'],
])

// biome-ignore format: a case to a line
testCases('documents', [
  ['added last', 'a: 1', (f) => f.addDocument({ b: 2 }), 'a: 1\n---\nb: 2'],
  ['added first, below the header', '# licence\n\na: 1\n', (f) => f.addDocument({ b: 2 }, { at: 'first' }), '# licence\n\nb: 2\n---\na: 1\n'],
  ['added with the spacing of the others', '---\na: 1\n\n---\nb: 2\n', (f) => f.addDocument([3]), '---\na: 1\n\n---\nb: 2\n\n---\n- 3\n'],
  ['added before directives', '%YAML 1.2\n---\na: 1\n', (f) => f.addDocument(1, { at: 0 }), '---\n1\n...\n%YAML 1.2\n---\na: 1\n'],
  ['added from another file', 'a: 1\n', (f, { parse }) => f.addDocument(parse('# why\nb: &x 1\nc: *x\n')), 'a: 1\n---\n# why\nb: &x 1\nc: *x\n'],
  ['added below a stray end marker', '...\na\n', (f) => f.addDocument('b', { at: 0 }), '...\nb\n---\na\n'],
  ['removed first', 'a: 1\n---\nb: 2\n', (f) => f.documents[0].remove(), 'b: 2\n'],
  ['removed between', 'a: 1\n---\n# b\nb: 2\n---\nc: 3\n', (f) => f.documents[1].remove(), 'a: 1\n---\nc: 3\n'],
  ['removed last', 'a: 1\n\n---\nb: 2\n', (f) => f.documents[1].remove(), 'a: 1\n'],
  ['all removed', '---\na: 1\n---\nb: 2\n', (f) => { for (const document of f.documents) document.remove() }, ''],
  ['an end marker after comments', 'a: |\n  x\n\n# c\n...\nb: 1\n', (f) => f.documents[0].remove(), 'b: 1\n'],
  ['one with content among empty ones', '---\n---\na: 1\n---\n', (f) => f.set('a', 2), '---\n---\na: 2\n---\n'],
  ['nested results are removed in turn', 'x:\n  x: 1\nk: 1\n', (f) => { for (const node of f.query('$..x')) node.remove() }, 'k: 1\n'],
])
