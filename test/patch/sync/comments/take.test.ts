import { expect, test } from 'vitest'
import { openSource } from '../../../../src/ast/parse/open'
import { atomically } from '../../../../src/ast/tree/journal'
import { currentText } from '../../../../src/ast/tree/whole-text'
import { draftOfDocument } from '../../../../src/codec/draft/from-node'
import { stretchesOf } from '../../../../src/patch/sync/comments/stretches'
import { takeComments } from '../../../../src/patch/sync/comments/take'
import { syncAt } from '../../../../src/patch/sync/update'

function take(text: string, other: string, spaced = false): string {
  const [source, model] = [text, other].map((each) => openSource(each, {}))
  atomically(source, () => {
    for (const [index, { value: document }] of source.stream.entries.entries()) {
      const wanted = draftOfDocument(model.stream.entries[index].value)
      const before = currentText(source)
      syncAt(document.entries[0].value, [], { ...wanted, adopted: 'node' }, { shared: 'inline' })
      takeComments(
        document,
        before,
        stretchesOf(document, wanted, () => spaced),
      )
    }
  })
  return currentText(source)
}

test.each([
  ['a line comment that a tool has moved below its key', 'a:   # why\n  b: 1\n', 'a:\n  # why\n  b: 1\n'],
  ['one that it has moved above the dash', '- # why\n  a: 1\n', '# why\n- a: 1\n'],
  ['lines that it has indented', 'a:\n#  x: 1\n  b: 1\n\n\n# end\n', 'a:\n  #  x: 1\n  b: 1\n# end\n'],
  ['a header that it has moved across the marker', '--- # top\na: 1\n', '# top\n---\na: 1\n'],
  ['keys in another order', 'z: 0\n# A\na: 1 # one\n# B\nb: 2\n', 'z: 0\n# B\nb: 2\n# A\na: 1 # one\n'],
  ['a << that it has written out', 'a: &a\n  k: 1\nb:\n  <<: *a # why\n', 'a:\n  k: 1\nb:\n  k: 1\n'],
  ['comments after the end marker', 'a: 1\n... # end\n# more\n', 'a: 1\n...\n# end\n# more\n'],
  ['JSON', '{"a": 1}\n', '# why\na: 1\n'],
])('no change: %s', (_, text, other) => {
  expect(take(text, other)).toBe(text)
})

test.each([
  ['a changed line comment keeps its gap', 'a: 1    # old\n', 'a: 1 # new\n', 'a: 1    # new\n'],
  ['removed comments', '# top\n\na: 1 # x\n\n# y\nb: 2\n\n# end\n', 'a: 1\nb: 2\n', 'a: 1\n\nb: 2\n'],
  ['a new head goes below the blank line', 'a: 1\n\nb: 2\n', 'a: 1\n# B\nb: 2\n', 'a: 1\n\n# B\nb: 2\n'],
  [
    'a new foot goes above it',
    'a:\n   k: 1\n\nb: 2\n',
    'a:\n  k: 1\n  # j: 2\nb: 2\n',
    'a:\n   k: 1\n   # j: 2\n\nb: 2\n',
  ],
  ['a loose comment', 'a: 1\nb: 2\n', 'a: 1\n\n# Part\n\nb: 2\n', 'a: 1\n\n# Part\n\nb: 2\n'],
  ['one line of a block', 'a:\n# x\n# y\n  b: 1\n', 'a:\n  # x\n  # z\n  # y\n  b: 1\n', 'a:\n# x\n# z\n# y\n  b: 1\n'],
  ['both sides of a marker', '---\na: 1\n', '# top\n---\n# A\na: 1\n', '# top\n---\n# A\na: 1\n'],
  ['from a line to the next entry', 'a: 1 # x\nb: 2\n', 'a: 1\n# x\nb: 2\n', 'a: 1\n# x\nb: 2\n'],
  ['from an entry to the line above', 'a: 1\n# x\nb: 2\n', 'a: 1 # x\nb: 2\n', 'a: 1 # x\nb: 2\n'],
  [
    'the comment of a deleted entry, if it is wanted',
    'a: 1\n #  x\nb: 2\nc: 3\n',
    'a: 1\n#  x\nc: 3\n',
    'a: 1\n #  x\nc: 3\n',
  ],
  ['in flow', 'l: [a, b]\n', 'l: [\n  a, # x\n  b ]\n', 'l: [a, # x\n  b]\n'],
  ['below a block scalar', 'a: |\n  x\nb: 1\n', 'a: |\n    x\n  # y\nb: 1\n', 'a: |\n  x\n# y\nb: 1\n'],
  ['CRLF, and no last break', 'a: 1\r\nb: 2', '# A\na: 1\nb: 2\n# end\n', '# A\r\na: 1\r\nb: 2\r\n# end'],
  ['each document', 'a: 1\n---\n# old\nb: 2\n', 'a: 1\n# end\n---\n# new\nb: 2\n', 'a: 1\n# end\n---\n# new\nb: 2\n'],
])('%s', (_, text, other, wanted) => {
  expect(take(text, other)).toBe(wanted)
})

test('the blank lines of a draft are taken where that is asked for, and a run that stays keeps its length', () => {
  expect(take('a: 1\n\nb: 2\nc: 3\n\n\nd: 4\n', 'a: 1\nb: 2\n\nc: 3\n\nd: 4\n', true)).toBe(
    'a: 1\nb: 2\n\nc: 3\n\n\nd: 4\n',
  )
})
