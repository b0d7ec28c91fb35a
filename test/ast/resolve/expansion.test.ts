import { expect, test } from 'vitest'
import { parse } from '../../../src/index'

test('aliases inside an anchor outside the value count once', () => {
  expect(
    parse('a: &a [1, 2, 3]\nb: &b [*a, *a]\nc: *b\n', { limits: { aliasExpansion: 10 } })
      .get('c')
      .decode(),
  ).toEqual([
    [1, 2, 3],
    [1, 2, 3],
  ])
})
