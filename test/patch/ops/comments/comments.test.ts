import { expect, test } from 'vitest'
import { parse, raw, stringify } from '../../../../src/index'
import { testCases } from '../../../support/cases'
import { generate } from '../../../support/generate'
import { valueNodes } from '../../../support/ops/places'
import { chooser, errorOf } from '../../../support/tree'

const write = (path, comments) => (file) => file.setComments(path, comments)
const strip = (path, where) => (file) => file.removeComments(path, { where })
const merge = (text) => (file) => file.merge('', parse(text))
const documentFoot = (file) => {
  file.documents[0].footComment = '# c'
}

// biome-ignore format: a case to a line
testCases('what a node brings', [
  ['no header and no foot of its file', 'a: 1\n', (f) => f.set('b', parse('# top\nc: 1 # one\n# end\n')), 'a: 1\nb:\n  c: 1 # one\n'],
  ['no loose comment above a new key', 'a: 1\n', merge('a: 1\n# loose\n\n# own\nb: 2\n'), 'a: 1\n# own\nb: 2\n'],
  ['no fence', 'a: 1\nb: 1\n', merge('a: 1\n# fmt: off\nb: 2\n# fmt: on\nc: 3\n'), 'a: 1\nb: 2\nc: 3\n'],
  ['no head that stands loose there', 'a: 1\n# b\n', merge('a: 1\n# b\nb: 2\n'), 'a: 1\nb: 2\n# b\n'],
  ['no head that is a part of the loose lines above', 'a: 1\n# b\n\nb: 1\n', merge('a: 1\n# b\nb: 2\n'), 'a: 1\n# b\n\nb: 2\n'],
  ['the line comment that a sibling has too', 'a: 1 # x\nb: 1\n', merge('b: 2 # x\n'), 'a: 1 # x\nb: 2 # x\n'],
  ['the comment beside a dash, once', '- # note\n  a: 1 # one\n', merge('- # note\n  a: 1 # one\n'), '- # note\n  a: 1 # one\n'],
  ['nothing that stays around the old value', 'r:\n  # x off\n  - a\n  # x on\n', (f) => f.set('r', parse('r:\n  # x off\n  - b\n  # x on\n').get('r')), 'r:\n  # x off\n  - b\n  # x on\n'],
  ['a block wrapped in its own place', 'z: 0\n# head\na: # lead\n  b: 1 # one\n  # last\n', (f) => f.set('a', { c: f.get('a') }), 'z: 0\n# head\na: # lead\n  c:\n    b: 1 # one\n  # last\n'],
  ['raw text brings its first comment', 'a: 1\n', (f) => f.merge('', raw('# why\nb: 2')), 'a: 1\n# why\nb: 2\n'],
])

test('setting a path to its copy changes nothing, and the documents joined are the text', () => {
  for (let seed = 1; seed <= 100; seed++) {
    const text = generate(chooser(seed))
    const [file, copy] = [parse(text), parse(text)]
    for (const [index, document] of copy.documents.entries())
      for (const { path } of valueNodes(document)) {
        const node = document.get(path)
        if (node) file.documents[index].set(path, node)
      }
    expect(file.toString()).toBe(text)
    expect(file.documents.join('')).toBe(text)
  }
})

test('stringify writes a file with the comments of its document', () => {
  expect(stringify(parse('# top\n\na: 1\n\n# end\n'))).toBe('# top\n\na: 1\n\n# end\n')
})

const FENCED = 'r:\n  # x start\n  - b\n  - a\n  # x end\nz: 1\n'
// biome-ignore format: a case to a line
testCases('fences', [
  ...[['BEGIN managed', 'END managed'], ['fmt: off', 'fmt: on'], ['[START a]', '[end A]'], ['lint-disable x', 'lint-enable x'], ['blockStart', 'blockEnd']].map(([open, close]) => [`${open} and ${close}`, `a: 1\n# ${open}\nb: 1\n# ${close}\nc: 1\n`, (f) => { f.delete('b'); f.delete('c') }, `a: 1\n# ${open}\n# ${close}\n`]),
  ['half of one is a comment', 'a: 1\n# x start\nb: 1\n# y end\n', (f) => f.delete('b'), 'a: 1\n# y end\n'],
  ['so are longer words', 'a: 1\n# Enabled\nb: 1\n# Disabled\nc: 1\n', (f) => f.delete('b'), 'a: 1\n# Disabled\nc: 1\n'],
  ['and line comments', 'a: 1 # start\nb: 2 # end\n', (f) => f.delete('a'), 'b: 2 # end\n'],
  ['one that has just been written counts', 'a: 1\n# x start\nb: 1\nc: 1\n', (f) => { f.comments('b'); f.setComments('c', { head: 'x end' }); f.delete('b') }, 'a: 1\n# x start\n# x end\nc: 1\n'],
  ['one that has been removed does not', 'a: 1\n# x start\nb: 1\n# x end\n', (f) => { f.comments('b'); f.removeComments('', { where: (text) => text === 'x end' }); f.delete('b') }, 'a: 1\n'],
  ['a head comment below one goes', 'a: 1\n# x start\n# b\nb: 1\n# x end\n', (f) => f.delete('b'), 'a: 1\n# x start\n# x end\n'],
  ['new items go inside', FENCED, (f) => { f.insert('r[0]', 'p'); f.append('r', 'q') }, 'r:\n  # x start\n  - p\n  - b\n  - a\n  - q\n  # x end\nz: 1\n'],
  ['a moved item leaves it', FENCED, (f) => f.move('r[0]', 'k'), 'r:\n  # x start\n  - a\n  # x end\nz: 1\nk: b\n'],
  ['an update', FENCED, (f) => f.update('r', ['a', 'c']), 'r:\n  # x start\n  - a\n  - c\n  # x end\nz: 1\n'],
  ['a new value', FENCED, (f) => f.set('r', ['c']), 'r:\n  # x start\n  - c\n  # x end\nz: 1\n'],
  ['an emptied list', FENCED, (f) => { f.delete('r[0]'); f.delete('r[0]') }, 'r: []\n  # x start\n  # x end\nz: 1\n'],
  ['the first entries go inside an empty one', 'r:\n  # x start\n  # x end\ns: []\n  # y off\n  # y on\n', (f) => { f.set('r.a', 1); f.append('s', 'b') }, 'r:\n  # x start\n  a: 1\n  # x end\ns:\n  # y off\n  - b\n  # y on\n'],
  ['setComments writes inside', FENCED, (f) => { f.setComments('r[0]', { head: 'h' }); f.setComments('r[1]', { foot: 'f' }) }, 'r:\n  # x start\n  # h\n  - b\n  - a\n  # f\n  # x end\nz: 1\n'],
  ['setComments removes none', FENCED, (f) => { f.setComments('r[0]', { head: '' }); for (const path of ['r[1]', 'r']) f.setComments(path, { foot: '' }) }, FENCED],
  ['nor at the ends of a document', '# x off\na: 1\n# x on\n', write('', { head: '', foot: '' }), '# x off\na: 1\n# x on\n'],
  ['a header ends at one', '# a\n# x off\n# b\na: 1\n# x on\n', write('', { head: 'c' }), '# c\n# x off\n# b\na: 1\n# x on\n'],
  ['a whole one inside an entry goes with it', FENCED, (f) => f.delete('r'), 'z: 1\n'],
  ["also at the key's indent", 'z:\n# x start\n- b\n# x end\na: 1\n', (f) => f.sort(), 'a: 1\nz:\n# x start\n- b\n# x end\n'],
  ['a deeper half stays', 'z: 0\n# x off\na: 1\n  # x on\nb: 1\n', (f) => f.delete('a'), 'z: 0\n# x off\n  # x on\nb: 1\n'],
  ['a half inside a deleted entry stays', 'z: 0\n# x off\na:\n  b: 1\n  # x on\n  c: 1\n', (f) => f.delete('a'), 'z: 0\n# x off\n# x on\n'],
  ['and inside a moved one', '# x off\na:\n  b: 1\n  # x on\n  c: 1\nz: 0\n', (f) => f.move('a', 'a', { at: 'last' }), '# x off\n# x on\nz: 0\na:\n  b: 1\n  c: 1\n'],
  ['and inside a replaced value', 'a:\n  # x off\n  b: 1\n  # x on\n  c: 1\n', (f) => f.set('a', { d: 1 }), 'a:\n  # x off\n  d: 1\n  # x on\n'],
  ['in flow', 'r: [\n  # x start\n  b, # two\n  a\n  # x end\n]\n', (f) => f.sort('r'), 'r: [\n  # x start\n  a,\n  b # two\n  # x end\n]\n'],
])

// biome-ignore format: a case to a line
testCases('where a comment is written', [
  ['in the column of its neighbours', 'host: a.test  # one\nport: 80      # two\nuser: app\n', write('user', { line: 'c' }), 'host: a.test  # one\nport: 80      # two\nuser: app     # c\n'],
  ['without room for that', 'a: 1   # one\nbb: 22 # two\nlonger: 333\n', write('longer', { line: 'c' }), 'a: 1   # one\nbb: 22 # two\nlonger: 333 # c\n'],
  ['in place of trailing blanks', 'a: 1  \n', write('a', { line: 'c' }), 'a: 1 # c\n'],
  ['after an anchor and after a header', 'a: &x\n  b: |2-\n    y\n', (f) => { f.setComments('a', { line: 'c' }); f.setComments('a.b', { line: 'd' }) }, 'a: &x # c\n  b: |2- # d\n    y\n'],
  ['after the flow mapping around it', '- {uses: a, with: {b: 1}} # old\n', write('[0].uses', { line: 'c' }), '- {uses: a, with: {b: 1}} # c\n'],
  ['after the list that it ends', 'a: [1, 2]\n', write('a[1]', { line: 'c' }), 'a: [1, 2] # c\n'],
  ['after itself where the mapping goes on below', 'a: {b: 1, c: 2,\n  d: 3}\n', write('a.b', { line: 'x' }), 'a: {b: 1, # x\n  c: 2,\n  d: 3}\n'],
  ['a head with the margin of its line', 'a: [\n\t 1]\n', write('a[0]', { head: 'c' }), 'a: [\n\t # c\n\t 1]\n'],
  ['a head within a line of flow', 'a: [1, 2]\n', write('a[1]', { head: 'c' }), 'a: [1,\n  # c\n  2]\n'],
  ['several lines in place of one beside a dash', '- # old\n  a: 1\n', write('[0].a', { head: 'c\nd' }), '- # c\n  # d\n  a: 1\n'],
  ['a header at the indent of the root', '  a: 1\n', write('', { head: 'c' }), '  # c\n  a: 1\n'],
  ["a later document's header", 'a\n---\nb: 1\n', (f) => f.documents[1].setComments('', { head: 'c' }), 'a\n---\n# c\nb: 1\n'],
  ['that header as a field', 'a\n---\nb: 1\n', (f) => { f.documents[1].headComment = '# c' }, 'a\n---\n# c\n\nb: 1\n'],
  ['the field above a first marker', '---\na: 1\n', (f) => { f.documents[0].headComment = '# c' }, '# c\n---\na: 1\n'],
  ['a header where the value is beside the marker', 'a\n--- [b]\n', (f) => f.documents[1].setComments('', { head: 'c' }), 'a\n---\n# c\n[b]\n'],
  ['a header where that value looks like a marker', 'a\n--- ---\n', (f) => f.documents[1].setComments('', { head: 'c' }), 'a\n---\n# c\n ---\n'],
  ['a foot above a comment', 'a:\n  b: 1\n  # next\n  c: 1\n', write('a.b', { foot: 'f' }), 'a:\n  b: 1\n  # f\n\n  # next\n  c: 1\n'],
  ['a foot above a blank line', 'a: 1\n\nb: 1\n', write('a', { foot: 'f' }), 'a: 1\n# f\n\nb: 1\n'],
  ['a foot above an outer key', 'a:\n  b: 1\nc: 1\n', write('a.b', { foot: 'f' }), 'a:\n  b: 1\n  # f\nc: 1\n'],
  ['a foot of a list at the indent of the next key', 'a:\n- 1\nc: 1\n', write('a[0]', { foot: 'f' }), 'a:\n- 1\n# f\n\nc: 1\n'],
  ['a foot above a marker', 'a: 1\n---\nb\n', (f) => f.documents[0].setComments('a', { foot: 'f' }), 'a: 1\n# f\n---\nb\n'],
  ['a foot above a bracket', 'a: [\n  1\n  ]\n', write('a[0]', { foot: 'f' }), 'a: [\n  1\n  # f\n  ]\n'],
  ['feet within a line of flow', 'a: [1, 2]\n', (f) => { f.setComments('a[1]', { foot: 'g' }); f.setComments('a[0]', { foot: 'f' }) }, 'a: [1,\n  # f\n\n  2\n  # g\n  ]\n'],
  ['the foot of a root', 'a: 1\n', write('', { foot: 'f' }), 'a: 1\n# f\n'],
  ["a document's foot below a last comment", 'a: 1\n# last\n', documentFoot, 'a: 1\n# last\n\n# c\n'],
  ['that foot below |+ and a last comment', 'a: |+\n  x\n# last\n', documentFoot, 'a: |+\n  x\n# last\n\n# c\n'],
])

// biome-ignore format: a case to a line
testCases('removeComments', [
  ['all of a file', '# top\n\n--- # m\na: # lead\n  # head\n\n  b: | # h\n    # text\n  c: [ # o\n    "#" # i\n  ]\n\n# loose\n\nd: 1\n---\n# two\ne\n\n# end\n', strip(''), '---\na:\n  b: |\n    # text\n  c: [\n    "#"\n  ]\n\nd: 1\n---\ne\n'],
  ['of a file with nothing else', '# a\n\n# b\n', strip(''), ''],
  ['of one document', 'a # a\n---\n# h\nb # b\n# f\n---\nc # c\n', (f) => f.documents[1].removeComments(), 'a # a\n---\nb\n---\nc # c\n'],
  ['of one entry', 'a: 1 # a\n# loose\n\n# head\nb: # lead\n  c: 1\n\n  # inner\n# foot\n\n# d\nd: 1\n', strip('b'), 'a: 1 # a\n# loose\n\nb:\n  c: 1\n\n# d\nd: 1\n'],
  ["not the file's header with the first entry", '# top\na: 1 # a\n', strip('a'), '# top\na: 1\n'],
  ['those that where accepts', '# keep\n# TODO x\n# too\na: 1 #TODO y\n', strip('', (text) => text.startsWith('TODO')), '# keep\n# too\na: 1\n'],
  ['a line comment with the lines below it', 'a: 1 # a\n# b\n\nb: 1\n', strip(''), 'a: 1\n\nb: 1\n'],
  ['the longer blank run stays, above', 'a: 1\n\n\n# c\n\nb: 1\n', strip(''), 'a: 1\n\n\nb: 1\n'],
  ['the longer blank run stays, below', 'a: 1\n\n# c\n\n\nb: 1\n', strip(''), 'a: 1\n\n\nb: 1\n'],
  ['one blank run stays', 'a: 1\n\n# c\nb: 1\n', strip(''), 'a: 1\n\nb: 1\n'],
  ['the blank lines above a last comment go', 'a: 1\n\n\n# c\n', strip(''), 'a: 1\n'],
  ['also with no last break', 'a: 1\n\n# c', strip(''), 'a: 1'],
  ['the blank line below a comment that stays does too', '# keep\n# c\n\na: 1\n', strip('', (text) => text === 'c'), '# keep\n\na: 1\n'],
  ['an entry comes back beside its dash', '- # c\n  # d\n  a: 1\n', strip(''), '- a: 1\n'],
  ['not one that is indented further', '- # c\n    a: 1\n', strip(''), '-\n    a: 1\n'],
  ['blank lines do not join a block scalar', 'a: |+\n  x\n# c\n\nb: 1\n', strip(''), 'a: |+\n  x\nb: 1\n'],
  ['through an alias that has none', 'a: &x {b: 1}\nc: *x\n', strip('c.b'), 'a: &x {b: 1}\nc: *x\n'],
  ['of a path that is not there', 'a: 1\n', strip('b'), { error: 'NOT_FOUND' }],
])

// biome-ignore format: a case to a line
testCases('commentOut', [
  ['leaves the lines above the only entry', 'a: # why\n\n  b: 1\n', (f) => f.commentOut('a.b'), 'a: {} # why\n\n  # b: 1\n'],
  ['leaves a comment at the margin', 'a:\n  b:\n# note\n    c: 1\n  d: 1\n', (f) => f.commentOut('a.b'), 'a:\n  # b:\n# note\n  #   c: 1\n  d: 1\n'],
  ['not the only entry inside a condition', 'a:\n{{- if .x }}\n  k: 1\n{{- end }}\n', (f) => f.commentOut('a.k'), { error: 'AMBIGUOUS' }, { templates: true }],
  ['not the only entry beside a broken one', 'a:\n  us\n  k: 1\n', (f) => f.commentOut('a.k'), { error: 'SYNTAX' }, { tolerant: true }],
  ['not a broken entry', 'a: ]x\nb: 1\n', (f) => f.commentOut('a'), { error: 'SYNTAX' }, { tolerant: true }],
])

test('an entry of a flow mapping reads the comment that ends its line', () => {
  expect(parse('- {uses: a} # v4\n').comments('[0].uses').line).toBe('v4')
})

// biome-ignore format: a case to a line
testCases('commentOut with prune', [
  ['takes each parent that holds nothing else', 'z: 1\na:\n  b:\n    c: 1\n', (f) => f.commentOut('a.b.c', { prune: true }), 'z: 1\n# a:\n#   b:\n#     c: 1\n'],
  ['leaves one that holds more', 'a:\n  b: 1\n  c: 1\n', (f) => f.commentOut('a.b', { prune: true }), 'a:\n  # b: 1\n  c: 1\n'],
  ['leaves the node that it is called on', 'a:\n  b: 1\n', (f) => f.get('a').commentOut('b', { prune: true }), 'a: {}\n  # b: 1\n'],
])

// biome-ignore format: a case to a line
testCases('a comment that opens raw text', [
  ['goes above the dash of an item that it replaces', '- a: 1\n- b: 1\n', (f) => f.set('[1]', raw('# why\nc: 1')), '- a: 1\n# why\n- c: 1\n'],
  ['and of the item that starts a list', 'a: 1\n', (f) => f.append('l', raw('# why\nc: 1')), 'a: 1\nl:\n  # why\n  - c: 1\n'],
  ['and of the first item of a list', 'l: []\n', (f) => f.append('l', raw('# why\nc: 1')), 'l:\n  # why\n  - c: 1\n'],
])

// biome-ignore format: a case to a line
testCases('a column of comments', [
  ['is seen past a # in a string', 'a: "x #1"  # one\nb: 1234    # two\n', (f) => f.set('b', 1), 'a: "x #1"  # one\nb: 1       # two\n'],
  ['is not seen in a block scalar', 'a: |\n  make  # x\nb: 1234 # two\n', (f) => f.set('b', 1), 'a: |\n  make  # x\nb: 1 # two\n'],
])

test('a foot comment below the blank line that ends a |+ is no heading of the next item', () => {
  const file = parse('- - |+\n    x\n\n- a\n')
  file.setComments([0, 0], { foot: 'end' })
  expect(file.comments([0, 0]).foot).toBe('end')
})

// biome-ignore format: a case to a line
testCases('directives, gaps and the root', [
  ['a head above a directive that is indented too far', 'a:\n  b: 1\n  # noqa\nc: 2\n', write('c', { head: 'one\ntwo' }), 'a:\n  b: 1\n# one\n# two\n  # noqa\nc: 2\n'],
  ['a line comment follows its entry when a formatter breaks the collection', 'selector:\n  {\n    matchLabels:\n      { "? k": { fresh: "12:30", name: nfs-busybox }, other: nfs-busybox-12 },\n  }\n', write(['selector', 'matchLabels', '? k'], { line: 'note' }), 'selector: {\n    matchLabels: {\n        "? k": { fresh: "12:30", name: nfs-busybox }, # note\n        other: nfs-busybox-12,\n      },\n  }\n'],
  ['a foot in place of children that were commented out at the margin', 'a:\n#  b: 1\nc: 2\n', write('a', { foot: 'note' }), 'a:\n# note\n\nc: 2\n'],
  ['two equal directives both go to a value that leaves its parent', 'z: 0\n# noqa\na:\n  # noqa\n  b: 1\n', (f) => f.move('a.b', 'b', { prune: true }), 'z: 0\n# noqa\n# noqa\nb: 1\n'],
  ['a first item above a directive that stands far from the dash', '-  # noqa\n  - a\n', (f) => f.insert([0, 0], 'x'), '-\n  - x\n  # noqa\n  - a\n'],
  ['a foot with a fence in its middle', '# BEGIN x\n{}\n# one\n# END x\n# two\n', write('', { foot: 'note' }), '# BEGIN x\n{}\n# note\n# END x\n'],
  ['an alias keeps its line comment when its first key is deleted', 'b: &b\n  j: 1\n  k: 2\nl:\n  - *b # why\n', (f) => f.delete('l[0].j'), 'b: &b\n  j: 1\n  k: 2\nl:\n  - k: 2 # why\n'],
  ['a deeper line below the end of a fence goes with the next key', '# BEGIN x\na: 1\n  # END x\n  # of b\nb: 2\n', (f) => f.delete('b'), '# BEGIN x\na: 1\n  # END x\n'],
  ['the root cannot be commented out', 'a: 1\n', (f) => f.commentOut(''), { error: 'BAD_PATH' }],
  ['an editor line stands where the new head has it', '# vim: set ts=2\n# Old.\n\na: 1\n', (f) => { f.documents[0].headComment = '# New.\n# vim: set ts=2' }, '# New.\n# vim: set ts=2\n\na: 1\n'],
  ['a new first line replaces #!', '#!/bin/a\n# Old.\n\na: 1\n', (f) => { f.documents[0].headComment = '#!/bin/b\n# New.' }, '#!/bin/b\n# New.\n\na: 1\n'],
  ['a #! below the first line replaces nothing', '#!/bin/a\n# Old.\n\na: 1\n', (f) => { f.documents[0].headComment = '# New.\n#!/bin/b' }, '#!/bin/a\n# New.\n#!/bin/b\n\na: 1\n'],
  ['a line comment that is assigned to a list replaces the one after its key', 'a: # old\n  - 1\n', (f) => { f.get('a').lineComment = '# new' }, 'a: # new\n  - 1\n'],
  ['a comment that touches its value gets a gap when it moves', 'a: "x"# why\nb: 1\n', (f) => f.move('a', 'c.d'), 'b: 1\nc:\n  d: "x" # why\n'],
  ['blank lines in a head are no comments of an unwrapped value', 'o:\n  # one\n\n  # two\n  k: 1\nz: 1\n', (f) => f.move('o.k', 'o'), '# one\n# two\no: 1\nz: 1\n'],
])

test('commenting out the root says why it cannot be done', () => {
  expect(errorOf(() => parse('a: 1\n').commentOut('')).reason).toBe(
    'Only an entry can be commented out, and the root is none',
  )
})
