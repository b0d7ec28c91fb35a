import { expect, test } from 'vitest'
import { parse } from '../../../../src/index'
import { testCases } from '../../../support/cases'

const on = (path, options) => (file) => file.uncomment(path, options)
const NONE = { error: 'NOT_FOUND' }
const PARTIAL = { error: 'BAD_VALUE' }

// biome-ignore format: a case to a line
testCases('uncomment a key', [
  ['with its value and inner comments', 'a: 1\n# b: # why\n#   # head\n#   c: |\n#     x\n#\n#     y\n#\n# Prose.\nd: 1\n', on('b'), 'a: 1\nb: # why\n  # head\n  c: |\n    x\n\n    y\n#\n# Prose.\nd: 1\n'],
  ['with no space', 'a: 1\n#b:\n#  c: 1\n# The next.\n#d: 2\n', on('b'), 'a: 1\nb:\n  c: 1\n# The next.\n#d: 2\n'],
  ...['#  c: 2', '#   c: 2', '  #c: 2', '  #  c: 2', '  ## c: 2'].map((line) => [`written ${line}`, `a:\n  b: 1\n${line}\nd: 1\n`, on('a.c'), 'a:\n  b: 1\n  c: 2\nd: 1\n']),
  ['with the # in place of a space', 'a:\n    b: 1\n#   c: 2\n', on('a.c'), 'a:\n    b: 1\n    c: 2\n'],
  ['with each line at its own indent, and prose between', 'a: 1\n# b:\n  # How many there are\n  # c: 1\n', on('b'), 'a: 1\nb:\n  # How many there are\n  c: 1\n'],
  ['with a list at its indent', 'a: 1\n# b:\n# - x\n# - y\n# c: 1\n', on('b'), 'a: 1\nb:\n- x\n- y\n# c: 1\n'],
  ['over blank lines', '# b:\n#   c: 1\n\n#   d: 1\n\na: 1\n', on('b'), 'b:\n  c: 1\n\n  d: 1\n\na: 1\n'],
  ['with a block scalar above a deeper comment', '# b: |\n#   x\n    ## deep\na: 1\n', on('b'), 'b: |\n  x\n## deep\na: 1\n'],
  ['in brackets', 'a: 1\n# b: [\n#   1\n# ]\n', on('b'), 'a: 1\nb: [\n  1\n]\n'],
  ['without the remark below it', 'a: 1\n# b: 80\n#   (the default)\n', on('b'), 'a: 1\nb: 80\n#   (the default)\n'],
  ['not up to a line that does not fit', 'a: 1\n# b:\n#   - x\n#  - y\n', on('b'), PARTIAL],
  ['the setting and not its description', 'a: 1\n# port: the one to listen on\n# port: 80\n', on('port'), 'a: 1\n# port: the one to listen on\nport: 80\n'],
  ['the one that where accepts', 'a: 1\n# b: 1\n# b: 2\n', on('b', { where: (value) => value === 2 }), 'a: 1\n# b: 1\nb: 2\n'],
  ['only the way to a deeper one', 'r: {}\n  # limits:\n  #   cpu: 1\n  #   memory: 2\n  # requests: 3\n', on('r.limits.memory'), 'r:\n  limits:\n  #   cpu: 1\n    memory: 2\n  # requests: 3\n'],
  ['in quotes', 'a: 1\n# "b c": 2\n', on(['b c']), 'a: 1\n"b c": 2\n'],
  ['beside a dash', '- # a: 1\n  b: 2\n', on('[0].a'), '- a: 1\n  b: 2\n'],
  ['in a file of comments', '# Ports.\n# a: 1\n# b: 2\n', on('a'), '# Ports.\na: 1\n# b: 2\n'],
  ['in a file of comments with no last break', '# a: 1', on('a'), 'a: 1'],
  ['in an empty document', '---\n# a: 1\n', on('a'), '---\na: 1\n'],
  ['with CRLF', 'a: 1\r\n# b:\r\n#   c: 1\r\n', on('b'), 'a: 1\r\nb:\r\n  c: 1\r\n'],
  ['after a byte order mark', '\uFEFF# b: 1\na: 1\n', on('b'), '\uFEFFb: 1\na: 1\n'],
  ['an override', 'd: &d {x: 1}\nm:\n  <<: *d\n  # x: 2\n', on('m.x'), 'd: &d {x: 1}\nm:\n  <<: *d\n  x: 2\n'],
  ['with an alias', 'a: &x 1\n# b: *x\n', on('b', { where: (value) => value === 1 }), 'a: &x 1\nb: *x\n'],
  ['with an alias that has no anchor', 'a: 1\n# b: *x\n', on('b'), { error: 'BAD_VALUE' }],
  ['with an anchor that would hide another', 'a: &x 1\n# b: &x 2\nc: *x\n', on('b'), 'a: &x 1\nb: &x_2 2\nc: *x\n'],
  ['not one of another level', 'a:\n  b: 1\n  # c: 2\n', on('c'), NONE],
  ['not one of an outer level', 'a:\n  b: 1\n# c: 2\n', on('a.c'), NONE],
  ['not the child of a commented-out key', 'a:\n  b: 1\n# x:\n#   c: 2\n', on('a.c'), NONE],
  ['not an example in the prose of the next key', 'a:\n  b: 1\n\n# For example:\n#   c: 2\nd: 1\n', on('a.c'), NONE],
  ['not a line of a block scalar', 'a: |\n  # b: 1\nc: 1\n', on('b'), NONE],
  ['not a line comment', 'a: 1 # b: 2\n', on('b'), NONE],
  ['not a key that is set', 'a: 1\n# a: 2\n', on('a'), NONE],
  ['where must be a function', 'a: 1\n# b: 2\n', on('b', { where: 'b' }), { error: 'BAD_VALUE' }],
])

// biome-ignore format: a case to a line
testCases('uncomment in a collection', [
  ['all, but for a key that is there and a repeat', 'm:\n  # a: 1\n  b: 2\n  # b: 3\n  # c: 4\n  # c: 5\n# d: 6\n', on('m'), 'm:\n  a: 1\n  b: 2\n  # b: 3\n  c: 4\n  # c: 5\n# d: 6\n'],
  ['by key', 'a: 1\n# b: 2\n# c: 3\n', on('', { where: (_, key) => key === 'c' }), 'a: 1\n# b: 2\nc: 3\n'],
  ['an item by a selector', '- name: a\n# - name: b\n#   x: 1\n# - name: c\n', on('[name=b]'), '- name: a\n- name: b\n  x: 1\n# - name: c\n'],
  ['an item by the index that it gets', '- a\n# - b\n- c\n# - d\n', on('[1]'), '- a\n- b\n- c\n# - d\n'],
  ['not the list of a commented-out key', 'a:\n- x\n# b:\n# - y\n', on('a'), NONE],
  ['not the example of the {} above', 'a: {}\n# x: 1\n\n# b: 2\n', on(''), 'a: {}\n# x: 1\n\nb: 2\n'],
  ...['Note: raise it', 'TODO: fix', 'ref: https://a.test', '# port: 80', 'Example:', 'For example:', 'e.g.: 5', 'slashes: Always use slashes.', 'Optional: the port to use', 'yaml-language-server: $schema=x', '-- docs', 'see the manual'].map((line) => [`not the prose ${line}`, `a: 1\n${line[0] === '#' ? '#' : '# '}${line}\n`, on(''), NONE]),
  ...['ref: main', 'default: true', 'description: What it does for you.', 'run: npm run build', 'FOO: bar baz'].map((line) => [`the setting ${line}`, `a: 1\n# ${line}\n`, on(''), `a: 1\n${line}\n`]),
  ['not the bullets of prose', 'l:\n  # Mind these points:\n  # - keep it short\n  - a\n  # - b\n', on('l'), 'l:\n  # Mind these points:\n  # - keep it short\n  - a\n  - b\n'],
  ['in flow, with the commas that it needs', 'l: [\n  # a,\n  b # why\n  # keep these sorted\n  # "c" # too\n  # d\n]\n', on('l'), 'l: [\n  a,\n  b, # why\n  # keep these sorted\n  "c", # too\n  d\n]\n'],
  ['a key in flow', 'm: {\n  a: 1,\n  # b: 2,\n}\n', on('m.b'), 'm: {\n  a: 1,\n  b: 2,\n}\n'],
  ['stacked brackets stay so', 'l: [\n  # a\n]\n', on('l'), 'l: [\n  a\n]\n'],
])

// biome-ignore format: a case to a line
testCases('uncomment in an empty value', [
  ['null', 'a: # why\n  # - x\nb: 1\n', on('a'), 'a: # why\n  - x\nb: 1\n'],
  ['a written null with an anchor', 'a: &k ~\n  # x: 1\nb: *k\n', on('a'), 'a: &k\n  x: 1\nb: *k\n'],
  ['braces on a line of their own', 'a:\n  {}\n  # x: 1\n', on('a'), 'a:\n  x: 1\n'],
  ['such braces with a comment', 'a:\n  {} # why\n  # x: 1\n', on('a'), 'a:\n  # why\n  x: 1\n'],
  ["keys at the key's indent get that of the file", 'z:\n    y: 1\na: {}\n# x:\n#   w: 1\n\n# b: 2\n', on('a'), 'z:\n    y: 1\na:\n    x:\n      w: 1\n\n# b: 2\n'],
  ["items at the key's indent", 'a: []\n# - x\n# b: 1\n', on('a'), 'a:\n- x\n# b: 1\n'],
  ['items indented after the #', 'a: []\n#  - x\n', on('a'), 'a:\n  - x\n'],
  ['an example that repeats the key', 'a: {}\n# a:\n#   x: 1\nb: 1\n', on('a'), 'a:\n  x: 1\nb: 1\n'],
  ['such an example above the key', 'z: 1\n# Hosts.\n# a:\n#   - x\na: [] # why\nb: 1\n', on('a'), 'z: 1\n# Hosts.\na: # why\n  - x\nb: 1\n'],
  ['a sibling below null', 'a:\n# b: 1\n', on('a'), NONE],
  ['a sibling below brackets', 'a: []\n# b: 1\n', on('a'), NONE],
  ['the example of the next key', 'a: {}\n# More labels, such as\n#   x: 1\nb: {}\n', on('a'), NONE],
  ['an example that the next key cannot hold', 'a: {}\n# The name\n#  x: 1\nb: 1\n', on('a'), 'a:\n# The name\n  x: 1\nb: 1\n'],
])

test.each([
  ['a:\n  b: 1\n', 'a.b'],
  ['a: &x !T \n\n  # head\n  b: 1 # line\n    # foot\nc: 1\n', 'a.b'],
  ['a:\n- x\nb: 1\n', 'a[0]'],
  ['a: 1\n', 'a'],
  ['a:\n  - x\n#  - y\nb: 1\n', 'a'],
  ['a: []\n# - y\nb: 1\n', 'a'],
  ['- a: 1\n- b\n', '[0].a'],
  ['a:\n  b:\n    c: |\n      x\n        \n      y\n# margin\n    d: 1\n  e: 1\n', 'a.b'],
  ['a: [x, y, z]\n', 'a[0]'],
  ['a: [x, y, z]\n', 'a[1]'],
  ['a: [ x, y ] # why\n', 'a[1]'],
  ['a: [x]\n', 'a[0]'],
  ['a: [ x ]\nb: [ z ]\n', 'a[0]'],
  ['a: [ x, y ]\nb: [z]\nc: [z]\n', 'a[0]'],
  ['a: { x: 1, y: 2 }\n', 'a.x'],
])('commentOut and uncomment give %j back', (text, path) => {
  const file = parse(text)
  file.commentOut(path)
  expect(file.toString()).not.toBe(text)
  file.uncomment(path)
  expect(file.toString()).toBe(text)
})

test('a key is found after edits and rollbacks have changed the comments', () => {
  const file = parse('a: 1\n# b: 2\nc: 3\n')
  file.preview(() => file.uncomment('b'))
  file.commentOut('c')
  file.setComments('a', { head: 'z: 0' })
  for (const key of 'bcz') file.uncomment(key)
  expect(file.toString()).toBe('z: 0\na: 1\nb: 2\nc: 3\n')
})

// biome-ignore format: a case to a line
testCases('uncomment gives a whole entry or an error', [
  ['across a remark in an item', 'l:\n  - a\n  # - name: b\n  # The port must be free\n  #   port: 1\n', on('l'), 'l:\n  - a\n  - name: b\n  # The port must be free\n    port: 1\n'],
  ['across a remark before its first key', 'a: 1\n# db:\n# Optional settings:\n#   port: 1\n', on('db'), 'a: 1\ndb:\n# Optional settings:\n  port: 1\n'],
  ['across a blank line and a remark', 'a: 1\r\n# db:\r\n#   host: b\r\n\r\n# Mind the port\r\n#   port: 1\r\n', on('db'), 'a: 1\r\ndb:\r\n  host: b\r\n\r\n# Mind the port\r\n  port: 1\r\n'],
  ['with keys that each have their # at their indent', 'l: []\n# - name: a\n\n  ## The label.\n  # job: b\n', on('l'), 'l:\n- name: a\n\n  ## The label.\n  job: b\n'],
  ['without the example that follows it', 'a: 1\n# db:\n#   host: b\n# For example\n#   host: c\n', on('db'), 'a: 1\ndb:\n  host: b\n# For example\n#   host: c\n'],
  ['without the bullets of the prose below it', 'a: 1\n# db:\n#   host: b\n\n# The modes are\n#   - fast\n', on('db'), 'a: 1\ndb:\n  host: b\n\n# The modes are\n#   - fast\n'],
  ['without the keys of the next entry', 'a: 1\n# db:\n#   host: b\n# Cache:\n#   port: 1\n', on('db'), 'a: 1\ndb:\n  host: b\n# Cache:\n#   port: 1\n'],
  ['with the sentences of its block scalar, and without a link', '# b:\n#   c: |\n#     Three words here\n#   https://a.test\n#   d: 1\na: 1\n', on('b'), 'b:\n  c: |\n    Three words here\n#   https://a.test\n  d: 1\na: 1\n'],
  ['not if a line is indented wrongly', 'r: {}\n  # limits:\n  #   cpu: 1\n  #    memory: 2\n  # requests: 3\n', on('r'), PARTIAL],
  ['but its sound sibling by name', 'r: {}\n  # limits:\n  #   cpu: 1\n  #    memory: 2\n  # requests: 3\n', on('r.requests'), 'r:\n  # limits:\n  #   cpu: 1\n  #    memory: 2\n  requests: 3\n'],
  ['not if the # of its last line has been moved', 'm:\n  d: {}\n    # l:\n    #   - a\n  #   - b\n  z: 1\n', on('m.d'), PARTIAL],
  ...['# ---- More ----', '# renovate: a=1', '# The port, e.g. 80', '# @schema\n# type: number\n# @schema'].map((lines) => [`across ${lines}`, `a: 1\n# db:\n#   host: b\n${lines}\n#   port: 1\n`, on('db'), `a: 1\ndb:\n  host: b\n${lines}\n  port: 1\n`]),
  ['an item of a commented-out list', 'a: 1\n# l:\n#   - p\n#   - q\n', on('l[1]'), 'a: 1\nl:\n#   - p\n  - q\n'],
  ['an override in flow', 'd: &d {m: {a: 1}}\ne:\n  <<: *d\n  # m: {a: 2, z: 1}\n', on('e.m.a'), 'd: &d {m: {a: 1}}\ne:\n  <<: *d\n  m: {a: 2, z: 1}\n'],
  ['not if a remark cuts its block scalar', 'a: 1\n# s: |\n#   one\n# a remark\n#   two\n', on('s'), PARTIAL],
  ['not if its text may go on', 'a: 1\n# b: hello\n#   world\n', on('b'), PARTIAL],
  ['not one of several values', 'a: 1\n# b: 1\n# b: 2\n', on('b'), { error: 'AMBIGUOUS' }],
  ['but one of several that are the same', 'a: 1\n# b: x\n# b: "x"\n', on('b'), 'a: 1\nb: x\n# b: "x"\n'],
  ['and the first that where accepts', 'a: 1\n# b: 1\n# b: 2\n', on('b', { where: () => true }), 'a: 1\nb: 1\n# b: 2\n'],
  ['the first of two alternatives', 'l: []\n# - name: a\n# or\n# - a\n', on('l'), 'l:\n- name: a\n# or\n# - a\n'],
])

// biome-ignore format: a case to a line
testCases('uncomment and what is no data', [
  ['an indented example that repeats the key', 's: {}\n  # s:\n  #   app: a\n', on('s'), 's:\n  app: a\n'],
  ['one for a list', 'l: []\n# e.g.\n#   l:\n#     - a\nb: 1\n', on('l'), 'l:\n# e.g.\n  - a\nb: 1\n'],
  ['one above the key', 'z: 1\n# Example:\n#   s:\n#     app: a\ns: {}\n', on('s'), 'z: 1\n# Example:\ns:\n  app: a\n'],
  ['one that repeats the whole path', 'm:\n  s: {}\n  # m:\n  #   s:\n  #     app: a\n', on('m.s'), 'm:\n  s:\n  # m:\n    app: a\n'],
  ['one on a single line is not nested', 's: {}\n  # s: {app: a}\n', on('s'), NONE],
  ['a path that names the key twice', 's: {}\n  # s:\n  #   app: a\n', on('s.s'), 's:\n  s:\n    app: a\n'],
  ['a repeat inside the example of another key', 'z: 1\n# l:\n#   s:\n#     app: a\ns: {}\n', on('s'), NONE],
  ['a schema is none by name either', '# @schema\n# type: string\n# @schema\nlevel: info\n', on('type'), NONE],
  ['nor in an empty value', 'a: {}\n  # @schema\n  # type: string\n  # @schema\n  # b: 1\n', on('a'), 'a:\n  # @schema\n  # type: string\n  # @schema\n  b: 1\n'],
  ['a remark inside an entry', 'a: 1\n# db:\n#   Note: mind the port\n#   ref: https://a.test\n#   port: 1\n', on('db'), 'a: 1\ndb:\n#   Note: mind the port\n#   ref: https://a.test\n  port: 1\n'],
  ['such a key among others with a capital', 'a: 1\n# db:\n#   Note: mind the port\n#   Port: 1\n', on('db'), 'a: 1\ndb:\n  Note: mind the port\n  Port: 1\n'],
  ['a directive in flow', 'l: [\n  a\n  # prettier-ignore\n]\n', on('l'), NONE],
  ['an index into an empty list is no prose', 'l: []\n  # - Run the tests\n', on('l[0]'), 'l:\n  - Run the tests\n'],
  ['nor one into flow', 'l: [\n  a,\n  # Run all of the tests,\n  b\n]\n', on('l[1]'), 'l: [\n  a,\n  Run all of the tests,\n  b\n]\n'],
  ['an index prefers the item to the bullet', 'l:\n  - a\n  # - Keep these short.\n  # - b\n', on('l[1]'), 'l:\n  - a\n  # - Keep these short.\n  - b\n'],
])

// biome-ignore format: a case to a line
testCases('what counts as a whole entry', [
  ['an example that repeats its key stays out of a mapping with entries', 'r:\n  a: 1\n  # r:\n  #   b: 2\n', (f) => f.uncomment('r'), { error: 'NOT_FOUND' }],
  ['a child of another name comes back', 'r:\n  a: 1\n  # s:\n  #   b: 2\n', (f) => f.uncomment('r'), 'r:\n  a: 1\n  s:\n    b: 2\n'],
  ['a scalar with the name of its parent comes back', 'r:\n  a: 1\n  # r: 2\n', (f) => f.uncomment('r'), 'r:\n  a: 1\n  r: 2\n'],
  ['a line with two entries of a flow list is not brought back in part', 'l: [\n  a,\n  # b, c,\n  d\n]\n', (f) => f.uncomment('l'), { error: 'NOT_FOUND' }],
  ['a comma alone is no entry', 'l: [\n  a,\n  # ,\n  # # b\n  d\n]\n', (f) => f.uncomment('l'), { error: 'NOT_FOUND' }],
  ['a bare dash awaits its value', 'l:\n- a\n# -\n# The first.\n#   k: 1\n', (f) => f.uncomment('l[1]'), 'l:\n- a\n-\n# The first.\n  k: 1\n'],
])
