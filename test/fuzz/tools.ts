// The entry points that take another tool's work: `reconcile`, and the Documents of `yaml-splice/yaml`.
import assert from 'node:assert/strict'
import { stringify } from 'yaml'
import { parse, reconcile } from '../../src/index'
import { checkDocumentEdits } from '../support/document-edits'
import { dataOf, read, repeatsKey } from '../support/model'
import { prepare } from '../support/operations'
import { checkOwners, noteOwners } from '../support/owners'
import { Session } from '../support/session'

const DUMPERS = [JSON.stringify, stringify, (data) => stringify(data, { indentSeq: false, sortMapEntries: true })]

/** Checks the result of `reconcile`, and reports a failure with its three texts. */
function checkReconciled(original, rewritten, options, check) {
  let result = ''
  try {
    result = reconcile(original, rewritten, options)
    const reading = read(result)
    const mayRepeat = () => [original, rewritten].some((text) => repeatsKey(read(text).roots))
    assert.ok(!repeatsKey(reading.roots) || mayRepeat(), 'a key stands twice')
    check(reading)
  } catch (error) {
    const [reason] = (error.reason ?? error.message).split('\n')
    const shown = [options, original, rewritten, result].map((each) => JSON.stringify(each)?.slice(0, 600))
    throw new Error([reason, ...shown].join('\n'), { cause: error })
  }
}

/** A tool changes the data and dumps it. The result has that data, and what is left keeps its tags and comments. */
export function reconcileDump(text, choose, watch) {
  const [file, reading] = [parse(text), read(text)]
  const { roots, comments } = reading
  if (roots.length !== 1) return
  noteOwners(reading)
  const step = prepare('update', file, file.get(''), { choose, roots })
  if (!step) return
  const data = step.expected()
  checkReconciled(text, choose.pick(DUMPERS)(data[0]), { order: choose.chance(30) }, (result) => {
    assert.deepEqual(result.roots.map(dataOf), data, 'the data is wrong')
    checkOwners(roots, result, { tags: true, comments: comments.length > 0 })
  })
  watch?.({ made: ['reconcile'] })
}

/** A tool that keeps comments makes some edits. The result has the data and the comments of its text. */
export function reconcileEdits(text, choose, watch) {
  const session = new Session(text, undefined, false, false)
  watch?.(session)
  session.editAtRandom(choose, 1 + choose.below(3))
  session.last = undefined
  const rewritten = session.file.toString()
  // By the manual, this is how some tools print a merge key.
  if (/<< *:/.test(text) && /["']<<["']/.test(rewritten) && !/<< *:/.test(rewritten)) return
  const wanted = read(rewritten)
  // By the manual, an empty document is one that tools drop and add, and JSON gets no comments.
  const filled = ({ roots }) => roots.map(dataOf).filter((data) => data !== null)
  const said = ({ comments }) => new Set(comments.map((comment) => comment.text))
  const old = said(read(text))
  // Aliases stay as they are, so a new comment in a copy of their data has no place.
  const takesNew = !text.includes('*') && !/^\s*[[{"]/.test(text)
  // So do a `<<` that the tool has written out and an empty document, with their comments.
  const takesGone =
    rewritten.split('<<').length >= text.split('<<').length && !read(text).roots.map(dataOf).includes(null)
  checkReconciled(text, rewritten, { order: true, comments: 'take' }, (result) => {
    assert.deepEqual(filled(result), filled(wanted), 'the data is wrong')
    const [asked, found] = [said(wanted), said(result)]
    for (const each of asked) if (takesNew || old.has(each)) assert.ok(found.has(each), `the comment ${each} was lost`)
    for (const each of takesGone ? found : []) assert.ok(asked.has(each), `the comment ${each} was not removed`)
  })
  watch?.({ made: ['reconcile'] })
}

/** Edits of a Document, printed by the drop-in and by `yaml`. */
export function editAsDocument(text, choose, watch) {
  watch?.({ made: Array(checkDocumentEdits(text, choose.below(2 ** 30))).fill('Document') })
}
