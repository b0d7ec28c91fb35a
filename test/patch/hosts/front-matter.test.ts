// Front matter as site generators take it: no file gets a second block.
import { describe, expect, test } from 'vitest'
import { parse } from '../../../src'
import { errorOf } from '../../support/tree'

const EDITS = {
  'a new key': (file) => file.set('draft', true),
  'a first key': (file) => file.set('draft', true, { at: 'first' }),
  'a deletion': (file) => file.delete('a'),
  'a new root': (file) => file.set('', { k: [1] }),
  'a list as the root': (file) => file.set('', ['k']),
  'a header': (file) => file.setComments('', { head: 'why' }),
  'a sort': (file) => file.update('', { b: 1, a: 2 }),
}

describe.each(['---yaml', '--- yaml ', '---YML', '\n---', '\uFEFF \n\n---yaml'])('the fence %j', (fence) => {
  test.each(Object.entries(EDITS))('takes %s as a plain one does', (_, edit) => {
    for (const yaml of ['', '# note\n', 'a: 1\n', '# note\na: 1\nb: 2\n', '{a: 1}\n'])
      for (const lazy of [false, true]) {
        const edited = (opening: string) => {
          const file = parse(`${opening}\n${yaml}---\nBody\n`, { frontMatter: true, lazy })
          edit(file)
          return String(file)
        }
        expect(edited(fence), yaml).toBe(edited('---').replace('---', fence))
      }
  })

  test('goes with its document', () => {
    const file = parse(`${fence}\na: 1\n---\nBody\n`, { frontMatter: true })
    file.documents[0].remove()
    expect(String(file).trim()).toBe('Body')
  })
})

test.each(['---', '---yaml'])('no edit spoils the fence %s', (fence) => {
  const edits = [
    (file) => file.set('', 'text'),
    (file) => file.setComments('', { line: 'why' }),
    (file) => Object.assign(file.get(''), { tag: '!t' }),
    (file) => Object.assign(file.get(''), { anchor: 'a' }),
    (file) => Object.assign(file.get(''), { style: 'flow' }),
  ]
  for (const edit of edits)
    for (const yaml of ['', 'a: 1\n']) {
      const file = parse(`${fence}\n${yaml}---\n`, { frontMatter: true })
      errorOf(() => edit(file))
      expect(String(file), String(edit)).toMatch(new RegExp(`^${fence}( # why)?\\n`))
    }
})

test('a comment may follow the fence, and lines count in the whole file', () => {
  const file = parse('\r\n--- # meta\r\na: 1\r\n---\r\n', { frontMatter: true })
  expect(file.set('b', 2).line).toBe(4)
  expect(String(file)).toBe('\r\n--- # meta\r\na: 1\r\nb: 2\r\n---\r\n')
})

test.each([
  ['+++\ntitle = "a"\n+++\n', 'TOML', 1],
  ['\uFEFF\r\n+++\r\ntitle = "a"\r\n+++\r\n', 'TOML', 2],
  ['---toml\ntitle = "a"\n---\n', 'TOML', 1],
  ['{\n  "title": "a"\n}\nBody\n', 'JSON', 1],
  ['{}\nBody\n', 'JSON', 1],
  [';;;\n"title": "a"\n;;;\n', 'JSON', 1],
  ['---json\n{}\n---\n', 'JSON', 1],
  ['---js\n{ a: 1 }\n---\n', 'another language', 1],
  ['#+TITLE: a\n', 'Org mode', 1],
  [' ---\na: 1\n---\n', 'must start its line', 1],
  ['\n\n---\na: 1\n', 'never closed', 3],
])('%j is refused with the reason', (text, reason, line) => {
  const error = errorOf(() => parse(text, { frontMatter: true }))
  expect(error).toMatchObject({ code: 'SYNTAX', line, message: expect.stringContaining(reason) })
})

test.each(['{% include a %}\n', '{{< note >}}\n', '{/* mdx */}\n', '\n# Title\n', '----\n', '+++ more\n'])(
  '%j has none, and gets a block',
  (body) => {
    const file = parse(body, { frontMatter: true })
    file.set('a', 1)
    expect(String(file)).toBe(`---\na: 1\n---\n${body}`)
  },
)
