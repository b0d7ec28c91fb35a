import { expect, test } from 'vitest'
import { parse } from '../../../../src/index'

test('a list that by gives is compared item by item', () => {
  const file = parse('- [2, b]\n- [10, a]\n- [2, a]\n- [2]\n')
  file.sort('', { by: (item) => item.decode() })
  expect(file.toString()).toBe('- [2]\n- [2, a]\n- [2, b]\n- [10, a]\n')
})
