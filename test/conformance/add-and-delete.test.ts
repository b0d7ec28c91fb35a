import { expect, test } from 'vitest'
import { addAndDelete } from '../support/add-and-delete'
import { chooser } from '../support/tree'
import { corpus, readText } from './shared'

test('adding an entry to a real file and deleting it gives the file back', () => {
  const runs = corpus.map((path, seed) => addAndDelete(readText(path), chooser(seed), 12))
  expect(runs.flatMap(({ faults }) => faults).slice(0, 1)).toEqual([])
  expect(runs.reduce((sum, { tried }) => sum + tried, 0)).toBeGreaterThan(2500)
})
