import { expect, test } from 'vitest'
import { parse } from '../../src/index'
import { chooser } from '../support/tree'
import { corpus, readText } from './shared'

test.each([
  ['a key', 'wrapped'],
  ['a list', 0],
])('wrapping in %s and unwrapping gives back at least 99% of the files', (_, step) => {
  const changed = []
  let tried = 0
  for (const [seed, name] of corpus.entries()) {
    const text = readText(name)
    const { pick } = chooser(seed)
    const file = parse(text)
    const document = file.documents.length > 0 ? pick(file.documents) : undefined
    // An entry behind an alias or a `<<` is written out first, so only those that stand at their own path count.
    const entries = [...(document?.walk() ?? [])].filter(
      (node) => node.path.length > 0 && document.get(node.path) === node,
    )
    if (entries.length === 0) continue
    const { path } = pick(entries)
    const data = document.get(path).decode()
    document.move(path, [...path, step])
    expect(parse(file.toString()).documents[file.documents.indexOf(document)].get(path).decode()).toEqual(
      step === 0 ? [data] : { [step]: data },
    )
    document.move([...path, step], path)
    tried++
    if (file.changed) changed.push(`${name}\n${file.diff()}`)
  }
  expect(tried).toBeGreaterThan(200)
  expect(changed.length / tried, changed.join('\n')).toBeLessThanOrEqual(0.01)
})
