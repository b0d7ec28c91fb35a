// Each habit that new text follows, and each choice of layout, with its exact output.
import { assign, testCases } from '../../support/cases'

const V12 = { dialect: '1.2' }
const set = (path, value, options) => (file) => file.set(path, value, options)
const append = (path, value) => (file) => file.append(path, value)

// biome-ignore format: a case to a line
testCases('quotes', [
  ['a number key among two kinds of quotes', `a:\n  '200': x\n  "300": x\nb:\n  k: x\n`, set('b.404', 'z'), `a:\n  '200': x\n  "300": x\nb:\n  k: x\n  "404": z\n`],
  ['kin count before siblings', "- id: a\n  rule: 'x'\n- id: b\n", set('[1].rule', 'z'), "- id: a\n  rule: 'x'\n- id: b\n  rule: 'z'\n"],
  ['and leave a value plain too', "- kind: a\n- p: 'x'\n  q: 'z'\n", set('[1].kind', 'b'), "- kind: a\n- p: 'x'\n  q: 'z'\n  kind: b\n"],
  ['kin elsewhere in the document', "a:\n  b:\n    image: 'x'\nc:\n  port: http\n", set('c.image', 'z'), "a:\n  b:\n    image: 'x'\nc:\n  port: http\n  image: 'z'\n"],
  ['siblings count before the file', "p: a\nq: b\nr: c\ns:\n  t: 'd'\n", set('s.u', 'e'), "p: a\nq: b\nr: c\ns:\n  t: 'd'\n  u: 'e'\n"],
  ['the file', 'a:\n  p: "b"\n  q: "c"\n  r: "d"\n', set('e.f', 'g'), 'a:\n  p: "b"\n  q: "c"\n  r: "d"\ne:\n  f: "g"\n'],
  ['one string far away is no habit', 'a:\n  - p: "b"\n', set('e.f', 'g'), 'a:\n  - p: "b"\ne:\n  f: g\n'],
  ['needed quotes show no taste', "a: '1'\nb: 'no'\nc: ''\n", set('d', 'word'), "a: '1'\nb: 'no'\nc: ''\nd: word\n"],
  ['but they show the kind', "a: '1'\n", set('d', '2'), "a: '1'\nd: '2'\n"],
  ['quotes around other quotes show no kind', `a: "it's"\nb: "it's"\nc: '1'\n`, set('d', '2'), `a: "it's"\nb: "it's"\nc: '1'\nd: '2'\n`],
  ['single quotes spare escapes', 'a: "1"\n', set('b', '"x" \\d'), `a: "1"\nb: '"x" \\d'\n`],
  ['a pattern follows patterns', "a: one\nb: two\nc: 'x/*'\n", (f) => { f.set('d', 'y/*'); f.set('e', 'six') }, "a: one\nb: two\nc: 'x/*'\nd: 'y/*'\ne: six\n"],
  ['a string is written as it is elsewhere', "a:\n  b: 'main'\nc: x\nd: z\n", set('e', 'main'), "a:\n  b: 'main'\nc: x\nd: z\ne: 'main'\n"],
  ['pasted JSON is no example', 'a: {"id": "v1"}\nb:\n  p: x\n  q: z\n', (f) => { f.set('b.id', 1); f.set('b.r', 'v1') }, 'a: {"id": "v1"}\nb:\n  p: x\n  q: z\n  id: 1\n  r: v1\n'],
  ['a plain value stays plain', "a: 'x'\nb: 'z'\nc: w\n", set('c', 'v'), "a: 'x'\nb: 'z'\nc: v\n"],
  ['a switch is quoted among plain switches', 'a: yes\n', set('b', 'no'), 'a: yes\nb: "no"\n'],
  ['but not in dialect 1.2', 'a: yes\n', set('b', 'no'), 'a: yes\nb: no\n', V12],
  ['where one with no example still is', 'a: x\n', set('b', 'no'), 'a: x\nb: "no"\n', V12],
  ['a date is plain where its kin are', '- at: 2024-01-02\n', append('', { at: '2025-03-04' }), '- at: 2024-01-02\n- at: 2025-03-04\n'],
  ['a key as its kin have it', "- 'a:b': 1\n  c: 2\n", append('', { 'a:b': 3, c: 4 }), "- 'a:b': 1\n  c: 2\n- 'a:b': 3\n  c: 4\n"],
  ['a word among keys that need their quotes', "'200': a\n", (f) => { f.set('404', 'b'); f.set('default', 'c') }, "'200': a\n'404': b\ndefault: c\n"],
  ['a number among plain numbers', '200: a\n', set('404', 'b'), '200: a\n404: b\n'],
])

// biome-ignore format: a case to a line
testCases('null, booleans and numbers', [
  ['a tilde', 'a: ~\nb: 1\n', set('b', null), 'a: ~\nb: ~\n'],
  ['an empty value is no example for an item', 'a:\nl:\n  - 1\n', append('l', null), 'a:\nl:\n  - 1\n  - null\n'],
  ['a tilde is', 'a: ~\n', set('l', [null]), 'a: ~\nl:\n  - ~\n'],
  ['and no empty value for flow', 'a:\nm: {b: 1}\n', set('m.c', null), 'a:\nm: {b: 1, c: null}\n'],
  ['capitals', 'a: TRUE\n', set('b', false), 'a: TRUE\nb: FALSE\n'],
  ['yes and no where they are booleans', 'a: yes\n', set('b', false), 'a: yes\nb: no\n', { dialect: '1.1' }],
  ['and not where they are strings', 'a: yes\n', set('b', false), 'a: yes\nb: false\n'],
  ['the radix of kin, and not of siblings', '- mode: 0644\n', append('', { mode: 0o755, uid: 10 }), '- mode: 0644\n- mode: 0755\n  uid: 10\n'],
  ['no radix from kin that are only padded', '- minute: 05\n', append('', { minute: 30 }), '- minute: 05\n- minute: 30\n'],
  ['the width of a hexadecimal number', 'a: 0x00FF\n', set('a', 10), 'a: 0x000A\n'],
  ['zeros that pad in dialect 1.2', 'a: 0644\n', set('a', 755), 'a: 0755\n', V12],
])

// biome-ignore format: a case to a line
testCases('flow and indents', [
  ['a list like its siblings', 'a: [ x ]\nb: [ z ]\n', set('c', ['w']), 'a: [ x ]\nb: [ z ]\nc: [ w ]\n'],
  ['kin before siblings', 'p:\n  l:\n  - x\nq:\n  a: [x]\n', set('q.l', ['w']), 'p:\n  l:\n  - x\nq:\n  a: [x]\n  l:\n  - w\n'],
  ['no flow for what holds collections', 'a: [x]\n', set('b', [{ k: 1 }]), 'a: [x]\nb:\n  - k: 1\n'],
  ['nor for lines of text', 'a: [x]\n', set('b', ['p\nq\n']), 'a: [x]\nb:\n  - |\n    p\n    q\n'],
  ['an empty list shows nothing', 'a: []\n', set('b', ['x']), 'a: []\nb:\n  - x\n'],
  ['an empty list fills as its kin', '- l: [x]\n- l: []\n', append('[1].l', 'z'), '- l: [x]\n- l: [z]\n'],
  ['a line for each item', 'a: [\n  x,\n]\n', set('b', ['p', 'q']), 'a: [\n  x,\n]\nb: [\n  p,\n  q,\n]\n'],
  ['the first place in a stacked list', 'a: [x,\n    z]\n', (f) => f.insert('a[0]', 'w'), 'a: [w,\n    x,\n    z]\n'],
  ['and in one with a line for each', 'a: [\n  x,\n  z\n]\n', (f) => f.insert('a[0]', 'w'), 'a: [\n  w,\n  x,\n  z\n]\n'],
  ['the first of a stacked list goes', 'a: [x,\n    z]\n', (f) => f.delete('a[0]'), 'a: [z]\n'],
  ['the last of a stacked list goes', 'a: [x,\n    z]\n', (f) => f.delete('a[1]'), 'a: [x]\n'],
  ['parted lines in flow', '[\n  x,\n\n  z\n]\n', append('', 'w'), '[\n  x,\n\n  z,\n\n  w\n]\n'],
  ['the list indent of kin', '- a:\n  - 1\n  b:\n      - 1\n', append('', { a: [2], b: [2] }), '- a:\n  - 1\n  b:\n      - 1\n- a:\n  - 2\n  b:\n      - 2\n'],
  ['tight commas', 'a: [1,2]\n', set('b', [3, 4]), 'a: [1,2]\nb: [3,4]\n'],
  ['a space before the colon in flow', '- { k : a }\n', append('', { k: 'b' }), '- { k : a }\n- { k : b }\n'],
  ['the indent of a block scalar', '- run: |\n      a\n', append('', { run: 'b\nc\n' }), '- run: |\n      a\n- run: |\n      b\n      c\n'],
  ['a dash alone, in a new list too', 'a:\n  -\n    k: 1\n', set('b', [{ k: 2 }]), 'a:\n  -\n    k: 1\nb:\n  -\n    k: 2\n'],
  ['blanks after a dash', '-   k: 1\n', append('', { k: 2, l: 3 }), '-   k: 1\n-   k: 2\n    l: 3\n'],
  ['a space before the colon, inside too', 'a : 1\n', set('b', { c: 2 }), 'a : 1\nb :\n  c : 2\n'],
  ['one such space is no habit', 'a : 1\nb: 2\n', set('c', 3), 'a : 1\nb: 2\nc: 3\n'],
])

// biome-ignore format: a case to a line
testCases('columns', [
  ['a comment keeps its column as a value shrinks', 'a: 1000  # x\nb: 2     # z\n', set('a', 1), 'a: 1     # x\nb: 2     # z\n'],
  ['with no room, other lines stay', 'a: 1    # x\nb: 22   # z\n', set('a', 1234567), 'a: 1234567 # x\nb: 22   # z\n'],
  ['a lone comment keeps its gap', 'a: 1    # x\nb: 2 # z\n', set('a', 100), 'a: 100    # x\nb: 2 # z\n'],
  ['after a rename', 'a: 1    # x\nb: 2    # z\n', (f) => f.rename('a', 'abc'), 'abc: 1  # x\nb: 2    # z\n'],
  ['after a value in flow', 'a: [1]    # x\nb: 2      # z\n', set('a[0]', 100), 'a: [100]  # x\nb: 2      # z\n'],
  ['after a new item in flow', 'a: [1]      # x\nb: 2        # z\n', append('a', 2), 'a: [1, 2]   # x\nb: 2        # z\n'],
  ['after an item has gone', 'a: [1, 2]   # x\nb: 2        # z\n', (f) => f.delete('a[1]'), 'a: [1]      # x\nb: 2        # z\n'],
  ['after a new tag', 'a: x      # x\nb: 2      # z\n', assign('a', 'tag', '!t'), 'a: !t x   # x\nb: 2      # z\n'],
  ['also across a blank line', 'a: 1000  # x\n\nb: 2     # z\n', set('a', 1), 'a: 1     # x\n\nb: 2     # z\n'],
  ['but not with a line of another level there', 'a: 1000  # x\n\nb:\n  c: 2   # z\n', set('a', 1), 'a: 1  # x\n\nb:\n  c: 2   # z\n'],
  ['nor with another key of another mapping there', 'a:\n  b: 1000  # x\n\nc:\n  d: 2     # z\n', set('a.b', 1), 'a:\n  b: 1  # x\n\nc:\n  d: 2     # z\n'],
  ['but with the same key there', '- a: 1\n  b: 1000  # x\n\n- a: 2\n  b: 2     # z\n', set('[0].b', 1), '- a: 1\n  b: 1     # x\n\n- a: 2\n  b: 2     # z\n'],
  ['a renamed key keeps its value in the column', 'a:    1\nlong: 2\n', (f) => f.rename('a', 'abc'), 'abc:  1\nlong: 2\n'],
  ['an empty value is filled in the column', 'a:    1\nb:\nlong: 2\n', set('b', 3), 'a:    1\nb:    3\nlong: 2\n'],
  ['a comment that a new entry brings', 'a: 1    # x\nb: 22   # z\n', (f, { raw }) => f.set('c', raw('3 # w')), 'a: 1    # x\nb: 22   # z\nc: 3    # w\n'],
  ['a key too long for the column', 'a:    1\nlong: 2\n', set('longest', 3), 'a:    1\nlong: 2\nlongest: 3\n'],
  ['keys of one length are no column', 'ab: 1\ncd: 2\n', set('e', 3), 'ab: 1\ncd: 2\ne: 3\n'],
  ['a lone wide gap is none', 'a:    1\nb: 2\n', set('c', 3), 'a:    1\nb: 2\nc: 3\n'],
  ['a new item has the column of the last', '- a:    1\n  long: 2\n', append('', { a: 3, long: 4 }), '- a:    1\n  long: 2\n- a:    3\n  long: 4\n'],
])

// biome-ignore format: a case to a line
testCases('blank lines', [
  ['two, where there are two', 'a: 1\n\n\nb: 2\n', set('c', 3), 'a: 1\n\n\nb: 2\n\n\nc: 3\n'],
  ['below a new first entry', 'a: 1\n\nb: 2\n', set('c', 3, { at: 'first' }), 'c: 3\n\na: 1\n\nb: 2\n'],
  ['a second section, as in its kin', 'a:\n  s:\n    p:\n      x: 1\n\n    q:\n      x: 2\nb:\n  s:\n    p:\n      x: 3\n', set('b.s.q', { x: 4 }), 'a:\n  s:\n    p:\n      x: 1\n\n    q:\n      x: 2\nb:\n  s:\n    p:\n      x: 3\n\n    q:\n      x: 4\n'],
  ['or as inside the first', 'a:\n  p:\n    x: 1\n\n  q: 2\n', set('b', { x: 3 }), 'a:\n  p:\n    x: 1\n\n  q: 2\n\nb:\n  x: 3\n'],
  ['where all are parted', 'a:\n  p:\n    x: 1\n\n  q: 2\n  r:\n    x: 1\n', set('b', { x: 3 }), 'a:\n  p:\n    x: 1\n\n  q: 2\n  r:\n    x: 1\nb:\n  x: 3\n'],
  ['a line among lines that stand apart', 'a: 1\nb: 2\n\nc: 3\n\nd: 4\n\ne: 5\n', set('k', 0, { at: { after: 'c' } }), 'a: 1\nb: 2\n\nc: 3\n\nk: 0\n\nd: 4\n\ne: 5\n'],
  ['a key joins the group whose names start like its own', 'db_host: a\ndb_port: 1\n\nweb_port: 2\nweb_tls: 3\n', (f) => f.update('', { db_host: 'a', db_port: 1, web_host: 'b', web_port: 2, web_tls: 3 }), 'db_host: a\ndb_port: 1\n\nweb_host: b\nweb_port: 2\nweb_tls: 3\n'],
  ['a commented-out entry heads nothing', 'a: 1\n\n# old: 2\n\nc: 3\n', (f) => f.update('', { a: 1, b: 2, c: 3 }), 'a: 1\nb: 2\n\n# old: 2\n\nc: 3\n'],
  ['a last section', 'a: 1\nb: 2\n\nc:\n  d: 1\n', set('e', { f: 1 }), 'a: 1\nb: 2\n\nc:\n  d: 1\n\ne:\n  f: 1\n'],
  ['a line joins the lines above the sections', 'a: 1\nb: 2\n\nc:\n  d: 1\n', set('e', 3, { at: { after: 'b' } }), 'a: 1\nb: 2\ne: 3\n\nc:\n  d: 1\n'],
  ['a section between two lines', 'a: 1\nb: 2\n\nc:\n  d: 1\n', set('e', { f: 1 }, { at: { after: 'a' } }), 'a: 1\ne:\n  f: 1\nb: 2\n\nc:\n  d: 1\n'],
  ['sections that are not parted', 'a:\n  b: 1\nc:\n  d: 1\n', set('e', { f: 1 }), 'a:\n  b: 1\nc:\n  d: 1\ne:\n  f: 1\n'],
  ['inside a new list, as in its kin', 'a:\n  - k: 1\n\n  - k: 2\n', set('b', [{ k: 3 }, { k: 4 }]), 'a:\n  - k: 1\n\n  - k: 2\nb:\n  - k: 3\n\n  - k: 4\n'],
  ['those around a loose comment show nothing', 'a: 1\n\n# off: 1\n\nb: 2\n', set('c', 3), 'a: 1\n\n# off: 1\n\nb: 2\nc: 3\n'],
  ['a new item goes below a heading', '- a\n\n# Second\n\n- c\n', (f) => f.insert('[1]', 'b'), '- a\n\n# Second\n\n- b\n- c\n'],
  ['of two runs the longer stays, if it is the upper', 'a: 1\n\n\nb: 2\n\nc: 3\n', (f) => f.delete('b'), 'a: 1\n\n\nc: 3\n'],
  ['and if it is the lower', 'a: 1\n\nb: 2\n\n\nc: 3\n', (f) => f.delete('b'), 'a: 1\n\n\nc: 3\n'],
])

const FILLED = 'd: >-\n  aaa bbb ccc ddd\n  eee fff ggg hhh\n  iii jjj\n'

// biome-ignore format: a case to a line
testCases('wrapped text', [
  ['a longer line spills, and the others stay', FILLED, set('d', 'aaa bbb ccc ddd eee fff new ggg hhh iii jjj'), 'd: >-\n  aaa bbb ccc ddd\n  eee fff new ggg\n  hhh\n  iii jjj\n'],
  ['new words go on in the last line', FILLED, set('d', 'aaa bbb ccc ddd eee fff ggg hhh iii jjj kkk lll mmm'), 'd: >-\n  aaa bbb ccc ddd\n  eee fff ggg hhh\n  iii jjj kkk lll\n  mmm\n'],
  ['a line goes', FILLED, set('d', 'aaa bbb ccc ddd iii jjj'), 'd: >-\n  aaa bbb ccc ddd\n  iii jjj\n'],
  ['a new paragraph', FILLED, set('d', 'aaa bbb ccc ddd eee fff ggg hhh iii jjj\nnew text'), 'd: >-\n  aaa bbb ccc ddd\n  eee fff ggg hhh\n  iii jjj\n\n  new text\n'],
  ['lines broken for their meaning', 'r: >\n  run\n  --first-option 1\n  --b\n  --c\n', set('r', 'run --first-option 1000 --b --new --c\n'), 'r: >\n  run\n  --first-option 1000\n  --b\n  --new\n  --c\n'],
  ['escapes in unchanged lines stay', 'd: "a\\x41a bbb ccc\n  ddd eee fff"\n', set('d', 'aAa bbb ccc ddd eee "f"'), 'd: "a\\x41a bbb ccc\n  ddd eee \\"f\\""\n'],
  ['another plain text has the old width', 'd: aaa bbb ccc\n  ddd eee\n', set('d', 'one two six ten red tan'), 'd: one two six\n  ten red tan\n'],
  ['with CRLF', FILLED.replaceAll('\n', '\r\n'), set('d', 'one two six ten red'), 'd: >-\r\n  one two six ten\r\n  red\r\n'],
  ['a new string is wrapped where its kin are', '- d: >-\n    aaa bbb ccc ddd eee\n    fff\n', append('', { d: 'one two six ten red tan sky sea' }), '- d: >-\n    aaa bbb ccc ddd eee\n    fff\n- d: >-\n    one two six ten red\n    tan sky sea\n'],
  ['and not where only siblings are', FILLED, set('e', 'one two six ten red tan sky sea oak'), `${FILLED}e: one two six ten red tan sky sea oak\n`],
  ['one line and a break is folded like other blocks', 'a: >\n  x\n', set('b', 'p q\n'), 'a: >\n  x\nb: >\n  p q\n'],
])

// biome-ignore format: a case to a line
testCases('what other readers need', [
  ['a symbol is quoted as it moves into flow', 'a: [x]\nb: :y\n', (f) => f.move('b', 'a[1]'), 'a: [x, ":y"]\n'],
  ['plain style in dialect 1.2', 'a: "no"\n', assign('a', 'style', 'plain'), 'a: no\n', V12],
  ['plain style as an option', 'a: x\n', set('a', '80,443', { style: 'plain' }), 'a: 80,443\n'],
  ['any anchor name in dialect 1.2', 'a: 1\n', assign('a', 'anchor', 'v.1'), 'a: &v.1 1\n', V12],
  ['a last block keeps its value in a sort', 'b: 1\na: |\n  x', (f) => f.sort(''), 'a: |-\n  x\nb: 1'],
  ['in a copy', 'b: 1\na: |\n  x', (f) => f.copy('a', 'c', { at: 'first' }), 'c: |-\n  x\nb: 1\na: |\n  x'],
  ['above a comment', 'a: |+\n  x', (f) => f.setComments('a', { foot: 'end' }), 'a: |-\n  x\n# end'],
  ['deep inside', 'a:\n  - >2\n     x', set('b', 1), 'a:\n  - >2-\n     x\nb: 1'],
  ['in dialect 1.2 it has its break already', 'a: |\n  x', set('b', 1), 'a: |\n  x\nb: 1', V12],
  ['a node of the same text takes the tag away', 'a: !Ref x\n', (f, { parse }) => f.set('a', parse('x')), 'a: x\n'],
])

// biome-ignore format: a case to a line
testCases('the gap after a dash', [
  ['a new document has the gap after the dash that the others have', '-   a: 1\n    b: 2\n', (f) => f.addDocument([{ c: 1, d: 2 }]), '-   a: 1\n    b: 2\n---\n-   c: 1\n    d: 2\n'],
])
