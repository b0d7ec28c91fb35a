import { expect, test } from 'vitest'
import { parse } from '../../../../src/index'
import { applyEdits, errorOf } from '../../../support/tree'

test('a preview gives the least edits against the current text, and leaves text and nodes', () => {
  const file = parse('a: 1\nb: 2\nc: 3\n')
  file.set('a', 'long')
  const node = file.get('c')
  const edits = file.preview(() => [file.set('a', 'lung'), file.delete('c')])
  expect(edits).toEqual([
    { start: 4, end: 5, text: 'u' },
    { start: 13, end: 18, text: '' },
  ])
  expect([file.toString(), node.removed, file.preview(() => {})]).toEqual(['a: long\nb: 2\nc: 3\n', false, []])
  expect(errorOf(() => file.preview(() => [file.delete('c'), file.rename('a', 'b')])).code).toBe('KEY_EXISTS')
  expect(errorOf(() => file.preview(async () => file.delete('c'))).code).toBe('BAD_VALUE')
  expect(file.get('c')).toBe(node)
})

test('a preview holds the fences of new front matter', () => {
  const edits = parse('body\n', { frontMatter: true }).preview((file) => file.set('a', 1))
  expect(applyEdits('body\n', edits)).toBe('---\na: 1\n---\nbody\n')
})
