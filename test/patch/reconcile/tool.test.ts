import { expect, test } from 'vitest'
import { reconcile } from '../../../src/index'

test('a tool that drops half of the blank lines does not place new ones', () => {
  expect(
    reconcile('a: 1\n\nb: 1\n\n# c\nc: 1\n\nd: 1\ne: 1\n', 'a: 1\n\nb: 1\n\n# c\nc: 1\nd: 1\ne: 1\n\nf: 1\n'),
  ).toBe('a: 1\n\nb: 1\n\n# c\nc: 1\n\nd: 1\ne: 1\nf: 1\n')
})

test('a tool that keeps most blank lines places new ones', () => {
  expect(reconcile('a: 1\n\nb: 1\n\nc: 1\n\nd: 1\ne: 1\n', 'a: 1\n\nb: 1\n\nc: 1\nd: 1\ne: 1\n\nf: 1\n')).toBe(
    'a: 1\n\nb: 1\n\nc: 1\n\nd: 1\ne: 1\n\nf: 1\n',
  )
})

test('in a text with no blank line, a new one is taken', () => {
  expect(reconcile('a: 1\nb: 1\n', 'a: 1\nb: 1\n\nc: 1\n')).toBe('a: 1\nb: 1\n\nc: 1\n')
})

test('a line break that is added to a string is a change', () => {
  expect(reconcile('a: x\n', 'a: "x\\n"\n')).toBe('a: |\n  x\n')
})
