import { expect, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { parse } from '../../src/index'
import { readRows } from './shared'

const dataOf = (text) => parseYaml(text, { logLevel: 'silent', merge: true, uniqueKeys: false })
const trimmed = (text) => text.replace(/[ \t]+(?=\r?\n)/g, '').trimEnd()

// The target is 85%, which is 1,236 commits. This is the figure that has been reached, and that must not fall.
const REACHED = 1222

test('real commits, replayed from their data, give that data and mostly the text of their authors', () => {
  const commits = readRows('history/commits.jsonl.gz')
  const same = commits.filter(({ name, before, after }) => {
    const file = parse(before, { dialect: '1.2', filename: 'file.yaml' })
    const data = dataOf(after)
    file.update('', data)
    expect(dataOf(file.toString()), name).toEqual(data)
    return trimmed(file.toString()) === trimmed(after)
  })
  console.log(`replay: ${same.length} of ${commits.length} commits give the same text (target: 85%)`)
  expect(commits).toHaveLength(1454)
  expect(same.length).toBeGreaterThanOrEqual(REACHED)
})
