// Runs one prepared operation and checks all that every edit promises.
import assert from 'node:assert/strict'
import { isDeepStrictEqual } from 'node:util'
import { parse, YamlError } from '../../src/index'
import { dataOf, repeatsKey } from './model'
import { checkOwners } from './owners'
import { applyEdits } from './tree'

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
    ? /(?<=^\uFEFF?|[\r\n])(?:[ \t]*(?:#[^\r\n]*)?(?:\r\n?|\n))*$/.exec(text.slice(Math.max(0, from - 9000), from))?.[0]
    : ''
  return { start: from - (above?.length ?? 0), end: node.range.end + below.exec(text.slice(node.range.end))[0].length }
}

// A bracket below its key or alone beside a dash, or a comma before a bracket on the next line.
const BROKEN_AS_BY_PRETTIER = /:[\r\n]+ +(?:[&!]\S* +)*[[{]|- [[{][\r\n]|,[\r\n]+ *[\]}]/

const outermostFlow = (node) => (node.parent.style === 'flow' ? outermostFlow(node.parent) : node)

/** What an entry owns, with the comment beside the dash above a first item, if an earlier edit may have moved that there. */
function ownedBy(text, node, { original }) {
  const lines = linesOf(text, node, true)
  const isFirst = node.parent.content[0] === node && node.parent.style === 'block'
  const [beside, comment] = (isFirst && /- +(#.*?)(?:\r\n?|\n)$/.exec(text.slice(0, lines.start))) || []
  const wasThere = beside && original.includes(beside.trimEnd())
  return comment && !wasThere ? { ...lines, start: lines.start - beside.length } : lines
}

function checkBytes(step, before, after, { lines, flowLines, owned, emptied }) {
  if (step.local === 'insertion')
    // A `|+` whose last line ends the file has no line break to keep, and becomes `|-` when one follows.
    assert.ok(
      isSubsequence(before.replace(/[\r\n]$/.test(before) ? /\s/g : /\s|(?<=[|>]\d?)\+/g, ''), after),
      'an insertion changed other text',
    )
  if (step.local === 'entry') {
    // In a formatted file, the flow collection around the entry breaks and joins as a whole.
    const { start, end } = flowLines && BROKEN_AS_BY_PRETTIER.test(before + after) ? flowLines : lines
    const kept = after.startsWith(before.slice(0, start)) && after.endsWith(before.slice(end))
    assert.ok(kept, 'bytes outside the entry changed')
  }
  if (step.local === 'removal' && !emptied) {
    // A comment after flow can be padded back to its column.
    // A formatted one can also be joined, and get blanks inside its brackets.
    const padding = BROKEN_AS_BY_PRETTIER.test(before) ? / +/g : / +(?=#)/g
    assert.ok(isSubsequence(step.inFlow ? after.replace(padding, '') : after, before), 'a removal wrote text')
    const { start, end } = difference(before, after)
    const size = before.slice(start, end).replace(/[\s,]/g, '').length
    assert.ok(
      step.inFlow || size <= before.slice(owned.start, owned.end).replace(/[\s,]/g, '').length,
      'a removal took more than the entry',
    )
  }
}

/** As `checkBytes`, for a formatted file, in which line breaks and last commas around the entry may change. */
function checkTokens({ local }, before, after, { lines, emptied }) {
  const bare = (text) => text.replace(/[\s,]/g, '')
  if (local === 'insertion') assert.ok(isSubsequence(bare(before), bare(after)), 'an insertion changed other text')
  if (local === 'removal' && !emptied) assert.ok(isSubsequence(bare(after), bare(before)), 'a removal wrote text')
  if (local !== 'entry') return
  const [above, below] = [before.slice(0, lines.start), before.slice(lines.end)].map(bare)
  assert.ok(bare(after).startsWith(above) && bare(after).endsWith(below), 'text outside the entry changed')
}

function checkComments(step, old, now, owned, anchored) {
  if (step.rewrites) return
  const count = (comments, text) => comments.filter((comment) => comment.text === text).length
  const kept = old.filter(({ offset }) => !step.drops || offset < owned.start || offset >= owned.end)
  for (const text of new Set(kept.map((each) => each.text)))
    assert.ok(count(now, text) >= count(kept, text), `the comment ${text} was lost`)
  if (step.copies || step.writes || (anchored && !step.keeps)) return
  for (const text of new Set(now.map((each) => each.text)))
    assert.ok(count(now, text) <= count(old, text), `the comment ${text} was doubled`)
}

/** The comment lines that a mode knows to be no entry's are still there after the entry below them has gone. */
function checkUnowned({ outlasts }, before, old, now, { start }) {
  for (const { text, offset } of old) {
    const alone = /(?:^\uFEFF?|[\r\n]) *$/.test(before.slice(0, offset))
    if (offset < start && alone && outlasts(text, before))
      assert.ok(
        now.some((each) => each.text === text),
        `the comment ${text} was taken for an entry's`,
      )
  }
}

function checkLayout(before, after) {
  assert.equal(after.startsWith('\uFEFF'), before.startsWith('\uFEFF'), 'the byte order mark changed')
  if (before.includes('\r\n') && !/(?<!\r)\n|\r(?!\n)/.test(before))
    assert.ok(!/(?<!\r)\n|\r(?!\n)/.test(after), 'a line ends otherwise than its neighbours')
  if (/[\r\n]$/.test(before) && after.length > 1) assert.match(after, /[\r\n]$/, 'the final line break went')
  if (/\S$/.test(before) && !/[|>]/.test(before + after))
    assert.doesNotMatch(after, /[\r\n]$/, 'a final line break came')
}

/** Every action of a template stays, and every broken entry. */
function checkActions({ actions }, before, after) {
  const left = actions?.(after) ?? []
  for (const action of actions?.(before) ?? []) {
    assert.ok(left.includes(action), `the action ${action} was lost`)
    left.splice(left.indexOf(action), 1)
  }
}

const FACTS = `kind style tag tagged value anchor line column end.line end.column range.start range.end alias aliases
  content headComment lineComment footComment`.split(/\s+/)

/** All that the public API tells of the nodes of a file, as one flat list. */
export function factsOf(file) {
  const facts = []
  const commented = file.toString().includes('#')
  const visit = (node) => {
    const { kind, style, tag, tagged, value, anchor, line, column, end, range, content } = node
    facts.push(kind, style, tag, tagged, value, anchor, line, column, end.line, end.column, range.start, range.end)
    facts.push(node.alias?.range.start, anchor ? node.aliases.length : 0, content.length)
    if (commented) facts.push(node.headComment, node.lineComment, node.footComment)
    else facts.push('', '', '')
    for (let index = 0; index < content.length; index++) visit(content[index])
  }
  for (const document of file.documents) visit(document)
  return facts
}

export function checkSameTree(actual, expected, message) {
  const at = actual.findIndex((fact, index) => fact !== expected[index])
  if (at < 0 && actual.length === expected.length) return
  const values = [actual[at], expected[at]].map((fact) => JSON.stringify(fact)).join(' for ')
  assert.fail(`${message} in ${FACTS[at % FACTS.length]}\n${values} in node ${Math.floor(at / FACTS.length)}`)
}

function run(session, step) {
  const { file, original, mode, deep } = session
  const { node } = step
  const before = file.toString()
  const { comments, roots } = session.reading(before)
  const anchored =
    before.includes('&') && [node, node.key].some((each) => each && [...each.walk()].some(({ anchor }) => anchor))
  const mayRepeat = mode.mask || repeatsKey(roots)
  const masked = mode.mask?.(before) ?? before
  const place = {
    lines: step.local === 'entry' && linesOf(masked, node, false),
    flowLines:
      step.local === 'entry' &&
      node.parent.style === 'flow' &&
      !mode.check &&
      linesOf(masked, outermostFlow(node), false),
    owned: step.drops && ownedBy(masked, step.drops === true ? node : step.drops, session),
    unowned: mode.outlasts && step.local === 'removal' && linesOf(masked, node, false),
    emptied: node.parent.content.length <= (node.key ? 2 : 1),
  }
  const moved = new Set(step.name === 'move' ? node.key?.walk() : [])
  const inFlow = node.parent.style === 'flow'
  const nodes = step.keeps && deep && !/[&*]/.test(before) ? [...file.walk()].filter((each) => !moved.has(each)) : []
  try {
    step.run()
  } catch (error) {
    if (!(error instanceof YamlError) || ![step.refusal, mode.refusal].flat().includes(error.code)) throw error
    assert.equal(file.toString(), before, 'a refused edit changed the file')
    return undefined
  }
  const after = file.toString()
  const expected = step.expected()
  // The model of the old text is used up. An edit that changed no text has to be read again.
  session.known = undefined
  const reading = session.reading(after)
  const actual = reading.roots.map(dataOf)
  if (!isDeepStrictEqual(actual, expected))
    assert.fail(`the data is wrong\n${JSON.stringify(actual)}\nfor ${JSON.stringify(expected)}`)
  if (!step.unordered && !mode.placesAhead?.(before))
    assert.equal(JSON.stringify(actual), JSON.stringify(expected), 'the keys are in another order')
  assert.ok(mayRepeat || !repeatsKey(reading.roots), 'a key stands twice')
  assert.equal(applyEdits(original, file.edits()), after, 'edits() does not give the text')
  assert.ok(step.readBack?.() ?? true, 'what was set does not read back')
  if (!anchored && mode.formatted) checkTokens(step, before, after, place)
  else if (!anchored) checkBytes({ ...step, inFlow }, before, after, place)
  checkComments(step, comments, reading.comments, place.owned, anchored)
  if (!mode.check) checkOwners(roots, reading, { tags: (before + after).includes('!'), comments: comments.length > 0 })
  if (place.unowned) checkUnowned(mode, before, comments, reading.comments, place.unowned)
  checkLayout(before, after)
  checkActions(mode, before, after)
  mode.check?.(after)
  assert.ok(!nodes.some((each) => each.removed), 'a node went stale')
  const facts = deep ? factsOf(file) : []
  if (deep) checkSameTree(facts, factsOf(parse(after, mode.options)), 'the live tree differs from a fresh parse')
  return facts
}

/** Runs and checks a step. Returns the facts of the tree, if the edit was made. */
export function checkStep(session, step) {
  const { file } = session
  const before = file.toString()
  const { path } = step.node
  try {
    return run(session, step)
  } catch (error) {
    const { start } = difference(before, file.toString())
    const show = (text) => JSON.stringify(text.length < 700 ? text : text.slice(Math.max(0, start - 150), start + 250))
    const where = `${step.name} ${JSON.stringify(step.detail)?.slice(0, 200) ?? ''} at ${JSON.stringify(path).slice(0, 200)}`
    const why = error.code ? (error.reason ?? error.message) : error.stack
    const lines = why.split('\n').filter(Boolean).slice(0, 5).join('\n')
    throw new Error(`${lines}\n${where}\nbefore ${show(before)}\nafter  ${show(file.toString())}`, { cause: error })
  }
}
