import { expect, test } from 'vitest'
import { parse } from '../../src/index'

test('an option that a method lacks is refused with the options that it has', () => {
  const file = parse('a: [1]\n')
  expect(() => file.delete('a', { blankLine: true })).toThrow(
    'delete has no option "blankLine". Its options are keepComments, prune, shared',
  )
  expect(() => file.toMapping('a', () => ['k', 1], { at: 'first' })).toThrow('Its only option is shared')
  expect(() => file.set('b', 1, { blankLine: 'no' })).toThrow('blankLine must be true or false')
  expect(() => file.set('b', 1, null)).toThrow('set takes its options in an object')
})

test('one options object still serves the edits that always took it', () => {
  const file = parse('a: 1\n')
  const options = { at: 'first', prune: true, only: undefined }
  file.set('b', 2, options)
  file.delete('a', options)
  expect(file.toString()).toBe('b: 2\n')
})
