import { expect, test } from 'vitest'
import { addAndDelete } from '../../support/add-and-delete'
import { testCases } from '../../support/cases'
import { chooser } from '../../support/tree'

/** The lines of a collection whose entries are parted at random, as no one habit would part them. */
function linesOf(choose, depth) {
  const { below, chance, pick } = choose
  const list = chance(3)
  return Array.from({ length: 1 + below(4) }, (_, at) => {
    const lead = list ? '-' : `k${at}:`
    const above = at === 0 ? [] : pick([[], [], [''], ['', ''], ['# head'], ['', '# head'], ['', '# loose', '']])
    if (depth > 0 && chance(2))
      return [...above, lead, ...linesOf(choose, depth - 1).map((line) => line && `  ${line}`)]
    const flow = [[`${lead} [a, b]`], [`${lead} { a: 1 }`], [`${lead} [`, '  a,', '', '  b', ']']]
    return [...above, ...pick([[`${lead} v`], [`${lead} v # line`], [`${lead} |`, '  text'], pick(flow)])]
  }).flat()
}

test('adding an entry and deleting it gives the file back', () => {
  for (let seed = 0; seed < 300; seed++) {
    const choose = chooser(seed)
    const eol = choose.pick(['\n', '\r\n'])
    const { tried, faults } = addAndDelete(linesOf(choose, 2).join(eol) + eol, choose, 8, { lazy: seed % 2 === 0 })
    expect(faults.slice(0, 1)).toEqual([])
    expect(tried).toBe(8)
  }
})

const sort = (file) => file.sort('')

// biome-ignore format: a case to a line
testCases('blank lines', [
  ['go with a last entry that they parted from its sibling', 'a:\n  x: 1\n\n  z: 2\nb: 3\n', (f) => f.delete('a.z'), 'a:\n  x: 1\nb: 3\n'],
  ['keep an indented head comment from going to a new first entry', 'l:\n    # why\n  - a\n', (f) => f.insert('l[0]', 'b'), 'l:\n  - b\n\n    # why\n  - a\n'],
  ['keep a loose comment loose', 'a:\n  x: 1\n  # loose\n\n  z: 2\nb: 3\n', (f) => f.delete('a.z'), 'a:\n  x: 1\n  # loose\n\nb: 3\n'],
  ['part the sections of a sorted list', '- b\n- a\n\n- - 1\n  - 2\n', (f) => f.sort('', { by: (item) => item.value }), '- - 1\n  - 2\n\n- a\n- b\n'],
  ['as many as before, with CRLF', 'c: 1\r\nb: 1\r\n\r\n\r\n# a\r\na:\r\n  k: 1\r\n', sort, '# a\r\na:\r\n  k: 1\r\n\r\n\r\nb: 1\r\nc: 1\r\n'],
  ['only below a section, if that is the habit', 'c: 1\nd:\n  k: 1\n\na: 1\nb: 1\ne: 1\n', sort, 'a: 1\nb: 1\nc: 1\nd:\n  k: 1\n\ne: 1\n'],
  ['in every mapping of a deep sort', 'm:\n  c: 1\n  b: 1\n\n  a:\n    k: 1\n', (f) => f.sort('', { deep: true }), 'm:\n  a:\n    k: 1\n\n  b: 1\n  c: 1\n'],
  ['and not where they would become a part of the value', 'c: 1\nb: 1\n\na: |+\n  x\n', sort, 'a: |+\n  x\nb: 1\nc: 1\n'],
  ['stay in place between groups of lines', 'd: 1\nc: 1\n\nb: 1\na: 1\n', sort, 'a: 1\nb: 1\n\nc: 1\nd: 1\n'],
])

// biome-ignore format: a case to a line
testCases('a new line beside sections', [
  ['blank lines that only part sections are no example for a line', 'a:\n  x: 1\n\nb: 1\n\nc:\n  x: 1\n', (f) => f.set('d', 1, { at: { after: 'b' } }), 'a:\n  x: 1\n\nb: 1\nd: 1\n\nc:\n  x: 1\n'],
])
