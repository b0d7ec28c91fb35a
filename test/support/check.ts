// Runs one prepared operation and checks all that every edit promises.
import assert from 'node:assert/strict'
import { parse, YamlError } from '../../src/index'
import { readComments, readData } from './model'
import { applyEdits, snapshotFile } from './tree'

function difference(before, after) {
  let start = 0
  while (start < before.length && before[start] === after[start]) start++
  let tail = 0
  while (start + tail < Math.min(before.length, after.length) && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  return { start, end: before.length - tail }
}

function isSubsequence(short, long) {
  let at = 0
  for (let index = 0; index < long.length && at < short.length; index++) if (long[index] === short[at]) at++
  return at === short.length
}

/** The lines of a node's entry; with `owned`, also the comment and blank lines that touch them. */
function linesOf(text, node, owned) {
  const { start } = (node.key ?? node).range
  const lead =
    node.parent.kind === 'document'
      ? 0
      : Math.max(0, text.slice(0, start).search(/(?:[-?][ \t]*(?:#.*)?\s+(?:#.*\s+)*)?$/))
  const from = Math.max(text.lastIndexOf('\n', lead - 1), text.lastIndexOf('\r', lead - 1)) + 1
  const trivia = node.style === 'block' || owned || node.parent.kind === 'document'
  const below = trivia ? /^[^\r\n]*(?:\s*[\r\n][ \t]*#[^\r\n]*)*\s*/ : /^[^\r\n]*/
  const above = owned
    ? /(?<=^|[\r\n])(?:[ \t]*(?:#[^\r\n]*)?(?:\r\n?|\n))*$/.exec(text.slice(Math.max(0, from - 9000), from))?.[0]
    : ''
  return { start: from - (above?.length ?? 0), end: node.range.end + below.exec(text.slice(node.range.end))[0].length }
}

function checkBytes(step, before, after, { lines, owned, emptied }) {
  if (step.local === 'insertion')
    assert.ok(isSubsequence(before.replace(/\s/g, ''), after), 'an insertion changed other text')
  if (step.local === 'entry') {
    const kept = after.startsWith(before.slice(0, lines.start)) && after.endsWith(before.slice(lines.end))
    assert.ok(kept, 'bytes outside the entry changed')
  }
  if (step.local === 'removal' && !emptied) {
    assert.ok(isSubsequence(after, before), 'a removal wrote text')
    const { start, end } = difference(before, after)
    const size = before.slice(start, end).replace(/[\s,]/g, '').length
    assert.ok(
      step.inFlow || size <= before.slice(owned.start, owned.end).replace(/[\s,]/g, '').length,
      'a removal took more than the entry',
    )
  }
}

function checkComments(step, before, after, owned, anchored) {
  if (step.rewrites) return
  const count = (comments, text) => comments.filter((comment) => comment.text === text).length
  const [old, now] = [readComments(before), readComments(after)]
  const kept = old.filter(({ offset }) => !step.drops || offset < owned.start || offset >= owned.end)
  for (const text of new Set(kept.map((each) => each.text)))
    assert.ok(count(now, text) >= count(kept, text), `the comment ${text} was lost`)
  if (step.copies || step.writes || (anchored && !step.keeps)) return
  for (const text of new Set(now.map((each) => each.text)))
    assert.ok(count(now, text) <= count(old, text), `the comment ${text} was doubled`)
}

function checkLayout(before, after) {
  assert.equal(after.startsWith('\uFEFF'), before.startsWith('\uFEFF'), 'the byte order mark changed')
  if (before.includes('\r\n') && !/(?<!\r)\n|\r(?!\n)/.test(before))
    assert.ok(!/(?<!\r)\n|\r(?!\n)/.test(after), 'a line ends otherwise than its neighbours')
  if (/[\r\n]$/.test(before) && after.length > 1) assert.match(after, /[\r\n]$/, 'the final line break went')
  if (/\S$/.test(before) && !/[|>]/.test(before + after))
    assert.doesNotMatch(after, /[\r\n]$/, 'a final line break came')
}

function run(file, original, step, deep) {
  const { node } = step
  const before = file.toString()
  const anchored = [node, node.key].some((each) => each && [...each.walk()].some(({ anchor }) => anchor))
  const emptied = node.parent.content.length <= (node.key ? 2 : 1)
  const place = { lines: linesOf(before, node, false), owned: linesOf(before, node, true), emptied }
  const moved = new Set(node.key?.walk())
  const inFlow = node.parent.style === 'flow'
  const nodes = step.keeps && deep ? [...file.walk()].filter((each) => step.name !== 'move' || !moved.has(each)) : []
  try {
    step.run()
  } catch (error) {
    if (!(error instanceof YamlError) || error.code !== step.refusal) throw error
    assert.equal(file.toString(), before, 'a refused edit changed the file')
    return false
  }
  const after = file.toString()
  const [actual, expected] = [readData(after), step.expected()]
  assert.deepEqual(actual, expected)
  if (!step.unordered) assert.equal(JSON.stringify(actual), JSON.stringify(expected), 'the keys are in another order')
  assert.equal(applyEdits(original, file.edits()), after, 'edits() does not give the text')
  assert.ok(step.readBack?.() ?? true, 'what was set does not read back')
  if (!anchored) checkBytes({ ...step, inFlow }, before, after, place)
  checkComments(step, before, after, place.owned, anchored)
  checkLayout(before, after)
  if (!/[&*]/.test(before)) assert.ok(!nodes.some((each) => each.removed), 'a node went stale')
  if (deep) assert.deepEqual(snapshotFile(file), snapshotFile(parse(after)), 'the live tree differs from a fresh parse')
  return true
}

/** Runs and checks a step. With `deep` it also compares the whole live tree with a fresh parse. Returns whether the edit was made. */
export function checkStep(file, original, step, deep = true) {
  const before = file.toString()
  const where = `${step.name} ${JSON.stringify(step.detail)?.slice(0, 200)} at ${JSON.stringify(step.node.path).slice(0, 200)}`
  try {
    return run(file, original, step, deep)
  } catch (error) {
    const { start } = difference(before, file.toString())
    const show = (text) => JSON.stringify(text.length < 700 ? text : text.slice(Math.max(0, start - 150), start + 250))
    const cause =
      error instanceof assert.AssertionError
        ? error.message.split('\n').slice(0, 14).join('\n')
        : error.code
          ? error.message
          : error.stack
    throw new Error(`${where}\nbefore ${show(before)}\nafter  ${show(file.toString())}\n${cause}`, { cause: error })
  }
}
