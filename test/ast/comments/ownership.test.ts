import { testCases } from '../../support/cases'

// biome-ignore format: a case to a line
testCases('an entry owns', [
  ['its three comments', 'a: 1\n# head\nb: 2 # line\n  # foot\n# other\nc: 3\n', (f) => f.delete('b'), 'a: 1\n# other\nc: 3\n'],
  ['which can stay', 'a: 1\n# head\nb: 2 # line\nc: 3\n', (f) => f.delete('b', { keepComments: true }), 'a: 1\n# head\n# line\nc: 3\n'],
  ['no comment that a blank line parts from it', 'a: 1\n\n# section\n\nb: 2\nc: 3\n', (f) => f.delete('b'), 'a: 1\n\n# section\n\nc: 3\n'],
  ['a second block at the top', '# licence\n\n# about a\na: 1\nb: 2\n', (f) => f.delete('a'), '# licence\n\nb: 2\n'],
  ['the blank run at the start of its collection', 'a:\n  b: 1\n\n  c: 2\n', (f) => f.delete('a.b'), 'a:\n  c: 2\n'],
  ['the blank run at the end of the file', 'a: 1\n\nb: 2\n', (f) => f.delete('b'), 'a: 1\n'],
  ['not the run that parts outer entries', 'a:\n  x: 1\n\n  z: 2\n\n\nb: 1\n', (f) => f.delete('a.z'), 'a:\n  x: 1\n\n\nb: 1\n'],
  ['not the run that parts the header from the next comment', '# licence\na: 1\n\n# about b\nb: 2\n', (f) => f.delete('a'), '# licence\n\n# about b\nb: 2\n'],
  ['an emptied root', '# licence\na: 1\n', (f) => f.delete('a'), '# licence\n{}\n'],
])

const remove =
  (...paths) =>
  (file) => {
    for (const path of paths) file.delete(path)
  }

// biome-ignore format: a case to a line
testCases('the first key', [
  ['owns a comment like those of all its siblings', '# one\na: 1\n# two\nb: 1\n# three\nc: 1\n', remove('a'), '# two\nb: 1\n# three\nc: 1\n'],
  ['also below a marker, and in a list', '---\n# one\n- a\n# two\n- b\n# three\n- c\n', remove('[0]'), '---\n# two\n- b\n# three\n- c\n'],
  ['owns only the lines of their form', '# Values.\n# -- one\n# more\na: 1\nb: 1\n# -- three\nc: 1\n', remove('a'), '# Values.\nb: 1\n# -- three\nc: 1\n'],
  ['not one where a sibling has none', '# top\na: 1\n# two\nb: 1\nc: 1\n', remove('a'), '# top\n# two\nb: 1\nc: 1\n'],
  ['not a longer one', '# top\n# more\na: 1\n# two\nb: 1\n# three\nc: 1\n', remove('a'), '# top\n# more\n# two\nb: 1\n# three\nc: 1\n'],
  ['not one of another form', '# top\na: 1\n## two\nb: 1\n## three\nc: 1\n', remove('a'), '# top\n## two\nb: 1\n## three\nc: 1\n'],
  ['not a licence', '# Copyright 2020\na: 1\n# two\nb: 1\n# three\nc: 1\n', remove('a'), '# Copyright 2020\n# two\nb: 1\n# three\nc: 1\n'],
  ['owns the lines below a fence', '# x off\n# one\na: 1\n# x on\nb: 1\n', remove('a'), '# x off\n# x on\nb: 1\n'],
  ['keeps its comment below a new header', '# -- one\na: 1\n# -- two\nb: 1\n', (f) => f.setComments('', { head: 'top' }), '# top\n# -- one\na: 1\n# -- two\nb: 1\n'],
  ['is parted from a new header that would change what it owns', 'a: 1\n# two\nb: 1\n# three\nc: 1\n', (f) => f.setComments('', { head: 'top' }), '# top\n\na: 1\n# two\nb: 1\n# three\nc: 1\n'],
  ['takes along a comment that has moved up beside the dash', '- a: 1\n  # two\n  # more\n  b: 1\n  c: 1\n', remove('[0].a', '[0].b'), '- c: 1\n'],
  ['also when it moves', '- a: 1\n  # two\n  b: 1\n  c: 1\n', (f) => { f.delete('[0].a'); f.move('[0].b', '[0].b', { at: 'last' }) }, '- c: 1\n  # two\n  b: 1\n'],
  ['also as the last key', '- a: 1\n  # two\n  b: 1\n', remove('[0].a', '[0].b'), '- {}\n'],
  ['not one that the file has there', '- # the item\n  a: 1\n  b: 1\n  c: 1\n', remove('[0].c', '[0].a'), '- # the item\n  b: 1\n'],
])

// biome-ignore format: a case to a line
testCases('a comment that is indented past its dash', [
  ['heads the item below a blank line', '- a: 1\n\n  # two\n- b: 1\n', remove('[0]'), '  # two\n- b: 1\n'],
  ['heads it where the first item has one', 'l:\n    # one\n  - a\n    # two\n  - b\n    # three\n  - c\n', remove('l[1]'), 'l:\n    # one\n  - a\n    # three\n  - c\n'],
  ['moves with it', 'l:\n    # two\n  - b\n\n    # one\n  - a\n', (f) => f.sort('l'), 'l:\n    # one\n  - a\n\n    # two\n  - b\n'],
  ['stays below a new key of the item above', '- a: 1\n\n    # two\n- b: 1\n', (f) => f.set('[0].c', 1), '- a: 1\n  c: 1\n\n    # two\n- b: 1\n'],
  ['is a foot where nothing shows otherwise', '- a\n  # about a\n- b\n', remove('[0]'), '- b\n'],
  ['is a foot if it is a switched-off key', '- a: 1\n\n  # c: 1\n- b: 1\n', remove('[0]'), '- b: 1\n'],
])

// biome-ignore format: a case to a line
testCases('a switched-off child', [
  ...['#  - 443', '#   - 443', '# - 443', '#- 443', '#  - port: 443\n#    name: tls'].flatMap((lines) => [
    [`${lines} outlasts the next key`, `p:\n  - 80\n${lines}\n# about i\ni: 1\nu: 1\n`, remove('i'), `p:\n  - 80\n${lines}\nu: 1\n`],
    [`${lines} goes with its collection`, `p:\n  - 80\n${lines}\n# about i\ni: 1\n`, remove('p'), '# about i\ni: 1\n'],
  ]),
  ['a key', 'm:\n  a: 1\n#  b: 1\nc: 1\n', (f) => f.sort(''), 'c: 1\nm:\n  a: 1\n#  b: 1\n'],
  ['of an empty list', 'l: []\n# - a\nb: 1\nc: 1\n', remove('b'), 'l: []\n# - a\nc: 1\n'],
  ['stays above a new key', 'p:\n  - 80\n#  - 443\n', (f) => f.set('i', 1), 'p:\n  - 80\n#  - 443\ni: 1\n'],
  ['outlasts the next key of its own collection', 'm:\n  a: 1\n#  b: 1\n  c: 1\n', remove('m.c'), 'm:\n  a: 1\n#  b: 1\n'],
  ['keys right below {} outlast both neighbours', 'z: 1\na: {}\n# x: 1\n# about b\nb: 1\n', remove('b', 'a'), 'z: 1\n# x: 1\n'],
  ['not the head of a key that has moved out', 'm:\n  #   old: 1\n  a: 1\n', (f) => f.move('m.a', 'a', { prune: true }), '#   old: 1\na: 1\n'],
  ['not a switched-off sibling', 'm:\n  a: 1\n# b: 1\nc: 1\n', remove('m'), '# b: 1\nc: 1\n'],
  ['not an example in the prose of the next key', 'm:\n  a: 1\n# For example:\n#   b: 1\nc: 1\n', remove('m'), '# For example:\n#   b: 1\nc: 1\n'],
  ['not below a scalar', 'z: 1\na: 1\n#  - x\nb: 1\n', remove('a'), 'z: 1\n#  - x\nb: 1\n'],
])

// biome-ignore format: a case to a line
testCases('a bare END', [
  ['closes a BEGIN with a title', 'a: 1\n# BEGIN x\nb: 2\n# END\nc: 1\n', (f) => [f.delete('b'), f.delete('c')], 'a: 1\n# BEGIN x\n# END\n'],
  ['stops a sort', 'z: 1\n# BEGIN x\nc: 2\nb: 2\n# END\na: 1\n', (f) => f.sort(''), 'z: 1\n# BEGIN x\nb: 2\nc: 2\n# END\na: 1\n'],
  ['ends a managed block', 'a: 1\n# BEGIN x\nb: 2\n# END\n', (f) => f.set('c', 3), 'a: 1\n# BEGIN x\nb: 2\n# END\nc: 3\n'],
])
