// Two runs of checked edits on one text, merged.
import assert from 'node:assert/strict'
import { isDeepStrictEqual } from 'node:util'
import { merge3 } from '../../src/index'
import { generate } from '../support/generate'
import { read, readData, repeatsKey } from '../support/model'
import { NAMES, Session } from '../support/session'
import { chooser } from '../support/tree'

// These move nothing, so each key of the root can be judged alone.
const IN_PLACE = ['set', 'append', 'delete', 'comment', 'style', 'text']
const CONFLICT = /^\uFEFF?<{7}.*\r?\n([\s\S]*?)^={7}\r?\n([\s\S]*?)^>{7}.*(?:\r?\n|$)/gm

const isObject = (data) => typeof data === 'object' && data !== null && !Array.isArray(data)

function checkKeys(texts, merged) {
  const [base, ours, theirs, result] = [...texts, merged].map((text) => readData(text)[0])
  if (![base, ours, theirs].every(isObject)) return
  for (const key of Object.keys({ ...base, ...ours, ...theirs })) {
    const [kept, changed] = isDeepStrictEqual(base[key], ours[key]) ? [ours, theirs] : [theirs, ours]
    if (isDeepStrictEqual(base[key], kept[key]))
      assert.ok(isDeepStrictEqual(result[key], changed[key]), 'a change was lost')
  }
}

function check([base, ours, theirs], inPlace) {
  const { text, conflicts } = merge3({ base, ours, theirs })
  const swapped = merge3({ base, ours: theirs, theirs: ours })
  assert.equal(swapped.conflicts.length > 0, conflicts.length > 0, 'only one order of the sides has conflicts')
  const sides = ['$1', '$2'].map((side) => read(text.replace(CONFLICT, side)))
  const repeats = (readings) => readings.some(({ roots }) => repeatsKey(roots))
  assert.ok(!repeats(sides) || repeats([base, ours, theirs].map((each) => read(each))), 'a key stands twice')
  const old = new Set(read(base).comments.map((comment) => comment.text))
  const kept = new Set(sides.flatMap(({ comments }) => comments.map((comment) => comment.text)))
  for (const { text: added } of [ours, theirs].flatMap((side) => read(side).comments))
    assert.ok(old.has(added) || kept.has(added), `the comment ${added} was lost`)
  if (conflicts.length > 0) return
  // Documents that both sides add in one place all stay, ours first.
  const [one, other] = [text, swapped.text].map((each) => new Set(readData(each).map((data) => [data])))
  assert.ok(isDeepStrictEqual(one, other), 'the order of the sides changes the data')
  if (inPlace) checkKeys([base, ours, theirs], text)
}

export function mergeAtRandom(seed, watch) {
  const choose = chooser(seed)
  const inPlace = choose.chance(50)
  // Git has no lines that end in a bare CR.
  const base = generate(choose, { depth: 1, width: 3, anchors: !inPlace, documents: !inPlace }).replace(
    /\r(?!\n)/g,
    '\n',
  )
  const sides = [1, 2].map((count) => {
    const session = new Session(base, undefined, false, false)
    watch?.(session)
    for (let left = 1 + choose.below(count); left > 0; left--) session.editAnywhere(choose, inPlace ? IN_PLACE : NAMES)
    session.last = undefined
    return session.file.toString()
  })
  try {
    check([base, ...sides], inPlace)
  } catch (error) {
    const [reason] = (error.reason ?? error.message).split('\n')
    throw new Error(`${reason}\n${[base, ...sides].map((text) => JSON.stringify(text)).join('\n')}`, { cause: error })
  }
}
