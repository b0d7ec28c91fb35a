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

test('an override that the tool removes is removed', () => {
  const base = 'base: &base\n  size: 1\napp:\n  <<: *base\n'
  for (const size of [1, 3])
    expect(reconcile(`${base}  size: ${size} # why\n  port:   80\n`, `${base}  port: 80\n`)).toBe(
      `${base}  port:   80\n`,
    )
})

test('a comment below data that stays an alias is kept', () => {
  const [original, rewritten] = [
    'a: &x\n  k: [1]\nl:\n- s\n  # why\n- *x\n',
    'a: &x\n  k: [1]\nl:\n- k: [1]\n  # why\n',
  ]
  expect(reconcile(original, rewritten)).toBe('a: &x\n  k: [1]\nl:\n- *x\n# why\n')
})

test('a new item keeps the comments between its dash and its value', () => {
  const rewritten = 'a: 1 # one\nl:\n  - # two\n    # three\n    x\n'
  expect(reconcile('a: 1 # one\n', rewritten)).toMatch(/^a: 1 # one\nl:\n {2}-\s+# two\s+# three\s+x\n$/)
})
