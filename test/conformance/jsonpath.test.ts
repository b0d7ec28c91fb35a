import { expect, test } from 'vitest'
import { stringify } from 'yaml'
import { parse } from '../../src/index'
import { errorOf } from '../support/tree'
import { readJson } from './shared'

const { tests } = readJson('suites/jsonpath-cts.json')

test('the JSONPath compliance suite has its 703 cases', () => {
  expect(tests).toHaveLength(703)
})

test.each(tests)('$name', ({ selector, document, result, results, invalid_selector }) => {
  if (invalid_selector) {
    expect(errorOf(() => parse('a: 1').query(selector))).toMatchObject({ code: 'BAD_PATH', column: expect.any(Number) })
    return
  }
  for (const text of [JSON.stringify(document), stringify(document, { aliasDuplicateObjects: false })]) {
    for (const lazy of [false, true]) {
      const found = parse(text, { lazy, dialect: '1.2' }).query(selector)
      expect(results ?? [result]).toContainEqual(found.map((node) => node.decode()))
    }
  }
})
