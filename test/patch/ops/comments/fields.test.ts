import { testCases } from '../../../support/cases'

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
