import assert from 'node:assert/strict'
import { isMap, parseAllDocuments } from 'yaml'
import { parse } from '../../src/index'
import { errorOf } from './tree'

/** Opens any text with `tolerant`. It must come back whole, with errors in order just if it does not open without. */
export function checkTolerated(text) {
  const file = parse(text, { tolerant: true })
  const where = JSON.stringify(text)
  assert.equal(file.toString(), text)
  assert.equal(file.errors.length > 0, errorOf(() => parse(text)) !== undefined, where)
  let reached = 0
  for (const { range, message } of file.errors) {
    assert.ok(reached <= range.start && range.start < range.end && range.end <= text.length, where)
    assert.doesNotMatch(message, /[\uFDD0-\uFDEF]/)
    assert.ok(Array.isArray(file.pathAt(range.end)))
    reached = range.end
  }
  return file
}

/**
 * Cuts a valid text at an offset, or drops the character there. If that breaks it, the entries of a root mapping
 * that do not border on the place must read as they did, and lie in no error. `yaml` tells where those stand.
 */
export function checkHalfTyped(text, at, cut) {
  const typed = text.slice(0, at) + (cut ? '' : text.slice(at + 1))
  const file = checkTolerated(typed)
  const documents = parseAllDocuments(text, { uniqueKeys: false })
  if (file.errors.length === 0 || documents.length !== 1 || !isMap(documents[0].contents)) return file
  const whole = parse(text).documents[0]
  const starts = documents[0].contents.items.map(({ key }) => key.range[0])
  documents[0].contents.items.forEach(({ key, value }, index) => {
    const [start, next] = [starts[index], starts[index + 1] ?? text.length]
    const apart = at > next + 1 || (!cut && at < start - 2)
    const source = text.slice(start, value?.range[1])
    // An alias may have lost its anchor, and of a repeated key only the last is found.
    if (!apart || /\*\w/.test(source) || whole.get([key.source])?.key.range.start !== start) return
    const where = `${key.source} with ${cut ? 'a cut' : 'a character dropped'} at ${at} in\n${typed}`
    assert.deepEqual(file.documents.at(-1).get([key.source])?.decode(), whole.get([key.source]).decode(), where)
    const offset = start - Number(at < start)
    assert.ok(!file.errors.some(({ range }) => range.start <= offset && offset < range.end), where)
  })
  return file
}
