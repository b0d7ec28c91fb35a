import { expect, test } from 'vitest'
import { parseAllDocuments, parseDocument } from '../../src/yaml/index'
import { checkDocumentEdits } from '../support/document-edits'
import { corpus, readText, suite } from './shared'

const texts = corpus.map(readText)
const cases = suite.filter(({ error }) => !error).map(({ yaml }) => yaml)

test.each([
  ['corpus file', texts],
  ['valid suite case', cases],
])('every %s comes back byte for byte', (_, all) => {
  expect(all.length).toBeGreaterThan(200)
  for (const text of all) {
    const documents = parseAllDocuments(text, { uniqueKeys: false })
    // A text without a document has nothing to print in a list.
    if (documents.length > 0) expect(documents.join('')).toBe(text)
    if (documents.length < 2) expect(String(parseDocument(text, { uniqueKeys: false }).clone())).toBe(text)
  }
})

test("after random edits of the corpus, a print reads as yaml's own", () => {
  const short = texts.filter((text) => text.length < 5000)
  expect(short.reduce((sum, text, seed) => sum + checkDocumentEdits(text, seed), 0)).toBeGreaterThan(500)
})
