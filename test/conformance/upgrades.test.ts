import { expect, test } from 'vitest'
import { study } from '../../bench/upgrade-study.mjs'
import * as library from '../../src/index'
import { readRows } from './shared'

// So many edits reach the successor of their value. The figure must not fall.
const REACHED = 34

test('in real upgrades, an edit of a dropped value lands on its successor or is a conflict', () => {
  const carried = readRows('history/upgrades.jsonl.gz')
    .flatMap((upgrade) => study(library, upgrade))
    .filter(({ landed }) => landed)
  expect(carried.filter(({ landed, successor }) => landed !== successor)).toEqual([])
  expect(carried.length).toBeGreaterThanOrEqual(REACHED)
})
