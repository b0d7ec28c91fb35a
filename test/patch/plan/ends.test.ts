import { testCases } from '../../support/cases'

// biome-ignore format: a case to a line
testCases('ends', [
  ['trailing comments are outside a collection', 'a:\n  b: 1\n  # later\nc: 2\n', (f) => f.set('a', 0), 'a: 0\n  # later\nc: 2\n'],
  ['# in a block scalar is content', 'a: |\n  # text\nb: 1\n', (f) => f.delete('b'), 'a: |\n  # text\n'],
  ['blank lines after |+ are content', 'a: |+\n  x\n\n', (f) => f.set('b', 1), 'a: |+\n  x\n\nb: 1\n'],
  ['and go with it', 'a: |+\n  x\n\nb: 1\n', (f) => f.delete('a'), 'b: 1\n'],
  ['no blank line is put below |+', 'a: 1\n\nb: |+\n  x\n', (f) => f.set('c', 1), 'a: 1\n\nb: |+\n  x\nc: 1\n'],
  ['a kept comment does not join the block above', 'a: |\n  x\nb: 1\n    # deep\nc: 2\n', (f) => f.delete('b', { keepComments: true }), 'a: |\n  x\n# deep\nc: 2\n'],
  ['nor does one that a removed comment had fenced off', 'a: |\n  x\n# fence\nb: 1\n\n      \nc: 2\n', (f) => f.delete('b'), 'a: |\n  x\n\n\nc: 2\n'],
  ['a new block clears a deeper comment', 'a: 1\n  # deep\nb: 2\n', (f) => f.set('a', 'x\ny\n'), 'a: |\n    x\n    y\n  # deep\nb: 2\n'],
  ['a string that needs |+ is quoted above a blank line', 'a: 1\n\nb: 2\n', (f) => f.set('a', 'x\n\n'), 'a: "x\\n\\n"\n\nb: 2\n'],
  ['sorting keeps |+ from the blank line', 'b: |+\n  x\nc: 1\n\na: 2\n', (f) => f.sort(''), 'a: 2\nb: |+\n  x\nc: 1\n'],
])

// biome-ignore format: a case to a line
testCases('line endings', [
  ['delete the last line of a file without a break', 'a: 1\nb: 2', (f) => f.delete('b'), 'a: 1'],
  ['add below a block scalar without a break', 'a: |\n  x', (f) => f.set('b', 1), 'a: |-\n  x\nb: 1'],
  ['a block scalar keeps the break that it ends with', 'a: |\n  x\nb: 1', (f) => f.delete('b'), 'a: |\n  x\n'],
  ['a stripped one needs none', 'a: |-\n  x\nb: 1', (f) => f.delete('b'), 'a: |-\n  x'],
  ['a final break in a value is quoted where the file has none', 'a: 1', (f) => f.set('a', 'x\ny\n'), 'a: "x\\ny\\n"'],
  ['CRLF in a block header', 'a: | # c\r\n  x\r\nb: 1\r\n', (f) => f.set('a', 'p\nq'), 'a: |- # c\r\n  p\r\n  q\r\nb: 1\r\n'],
  ['bare CR', 'a:\r  b: 1\r', (f) => f.set('a.c', [1]), 'a:\r  b: 1\r  c:\r    - 1\r'],
  ['CRLF after the only line has gone', 'a: 1\r\n  # c', (f) => { f.delete('a'); f.set('b', [1]) }, 'b:\r\n  - 1'],
  ['mixed', 'a:\r\n  b: 1\r\nc: 2\n', (f) => { f.set('a.d', 1); f.set('e', 1) }, 'a:\r\n  b: 1\r\n  d: 1\r\nc: 2\ne: 1\n'],
  ['a byte order mark stays first', '\uFEFF- a: 1\n  b: 2\n', (f) => f.insert('[0]', 'x'), '\uFEFF- x\n- a: 1\n  b: 2\n'],
  ['a byte order mark later on is text', 'a: x\uFEFF\n', (f) => f.setComments('a', { foot: 'c' }), 'a: x\uFEFF\n# c\n'],
  ['and so is a no-break space', '- b: 1\n  \u00A0a: 2\n', (f) => f.sort('[0]', { by: (node) => -node.decode() }), '- \u00A0a: 2\n  b: 1\n'],
  ['a key that starts with a byte order mark', 'a: 1\n\uFEFFb: 2\n', (f) => f.set('\uFEFFb', 3), 'a: 1\n\uFEFFb: 3\n'],
  ['a byte order mark starts no comment', '&\uFEFF# c\n', (f) => { f.get('').anchor = 'a' }, '&a c\n'],
  ['a tight comment above a value', '- a:\n#note\n    b\n- c\n', (f) => f.set('[1]', 'd'), '- a:\n#note\n    b\n- d\n'],
])
