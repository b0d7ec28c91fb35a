import { describe, expect, test } from 'vitest'
import * as fixtures from '../../fixtures/text-cases.mjs'
import * as library from '../../src/index'
import * as dropIn from '../../src/yaml/index'

const groups = Object.entries(fixtures).filter(([, cases]) => Array.isArray(cases))

describe.each(groups)('the %s cases', (_, cases) => {
  test.each(cases)('%s', (_, call, wanted) => {
    const text = call(library, dropIn)
    const right = [wanted].flat()
    expect(text).toBe(right.find((each) => each === text) ?? right[0])
  })
})
