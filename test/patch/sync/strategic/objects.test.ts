import { expect, test } from 'vitest'
import { parse } from '../../../../src/index'
import { errorOf } from '../../../support/tree'

test('a kind that is an action is refused with the reason', () => {
  expect(
    errorOf(() => parse('kind: {{ .kind }}\nspec: {}\n', { templates: 'go' }).applyStrategicMerge({ spec: { a: 1 } }))
      .reason,
  ).toBe('The kind of this object cannot be read, so the keys of its lists are not known')
})
