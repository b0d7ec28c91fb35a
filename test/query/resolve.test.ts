import { expect, test } from 'vitest'
import { parse } from '../../src/index'

test('a resolved query gives each real node once', () => {
  const file = parse('a: &m {image: &i x}\nb: *m\nc: {image: *i}\nd: {<<: *m}\ne: {image: w}\n')
  expect(file.query('$..image', { resolve: true }).map(({ path }) => path[0])).toEqual(['a', 'e'])
})
