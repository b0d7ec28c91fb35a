import { expect, test } from 'vitest'
import { checkDocumentEdits } from '../support/document-edits'
import { generate } from '../support/generate'
import { chooser } from '../support/tree'

test("after random edits, a Document's print reads as yaml's own", () => {
  let compared = 0
  for (let seed = 0; seed < 400; seed++)
    compared += checkDocumentEdits(
      generate(chooser(seed), { documents: false, ...(seed % 2 ? { depth: 2, width: 3 } : { depth: 1, width: 8 }) }),
      seed,
    )
  expect(compared).toBeGreaterThan(1000)
})
