import { expect, test } from 'vitest'
import { parse } from '../../src/index'
import { testCases } from '../support/cases'
import { errorOf } from '../support/tree'

const withOptions = (options, cases) => cases.map((each) => [...each, options])

// biome-ignore format: a case to a line
testCases('front matter', withOptions({ frontMatter: true }, [
  ['a fence is added on the first set', '# Title\r\n', (f) => f.set('a', 1), '---\r\na: 1\r\n---\r\n# Title\r\n'],
  ['but not on a read or an idle edit', 'Body: [\n', (f) => { f.get('a'); f.delete('a') }, 'Body: [\n'],
  ['an empty fence', '---\n---\nBody\n', (f) => f.set('a', 1), '---\na: 1\n---\nBody\n'],
  ['a later rule is the body', '---\na: 1\n---\n---\n', (f) => f.set('b', 'x\n---\n'), '---\na: 1\nb: |\n  x\n  ---\n---\n---\n'],
  ['a header stays inside the fence', '---\na: 1\n---\n', (f) => f.setComments('', { head: 'x' }), '---\n# x\na: 1\n---\n'],
  ['removed with its fences', '---\na: 1\n---\nBody\n', (f) => f.documents[0].remove(), 'Body\n'],
  ['is one document', '---\na: 1\n---\n', (f) => f.addDocument(1), { error: 'BAD_VALUE' }],
]))

test('front matter that is never closed is an error', () => {
  expect(errorOf(() => parse('---\na: 1\n', { frontMatter: true }))).toMatchObject({ code: 'SYNTAX', line: 1 })
})
