// Tags and comments, checked by owner: each stays on the node or the entry of the model that had it.
import assert from 'node:assert/strict'
import { follow, keyName, mergeSources } from './model'

/**
 * A comment line that is prose beyond doubt: words, with nothing of a key, a directive or a fence. The manual's rules
 * for the other kinds have tests of their own.
 */
const isProse = (text) =>
  /^#+ ?[a-z][^:=#]*$/i.test(text) &&
  !/start|end|begin|able|\bo(?:n|ff)\b|ignore|noqa|skip|config|[-*~_]{3}/i.test(text)

/** Answers where things stand in a reading. Offsets are those of the text that `yaml` was shown. */
function placesIn({ shown, comments }) {
  const lineStart = (offset) => (offset === 0 ? 0 : shown.lastIndexOf('\n', offset - 1) + 1)
  const byLine = new Map(comments.map((comment) => [lineStart(comment.at), comment]))
  const before = (offset) => shown.slice(lineStart(offset), offset)
  return { lineStart, before, onLine: (start) => byLine.get(start), isAlone: ({ at }) => before(at).trim() === '' }
}

/** The prose lines directly above a line, in the column `indent`. */
function proseAbove(places, start, indent) {
  const lines = []
  for (let below = start; below > 0; below = places.lineStart(below - 1)) {
    const comment = places.onLine(places.lineStart(below - 1))
    if (!comment || places.before(comment.at) !== ' '.repeat(indent) || !isProse(comment.text)) break
    lines.push(comment.text)
  }
  return lines
}

/**
 * Notes in a reading who owns the comments of block collections: an entry gets its `head`, and its value the `line`
 * comment, since that moves with a value that is wrapped or unwrapped.
 */
export function noteOwners(reading) {
  if (reading.comments.length === 0) return
  const places = placesIn(reading)
  const visit = (node, opensDocument) => {
    if (!node.entries || node.flow) return
    for (const [index, entry] of node.entries.entries()) {
      const { value, start } = entry
      const line = places.lineStart(start)
      // The lines above a document's first entry are its header.
      const isFirst = opensDocument && index === 0
      if (!isFirst && places.before(start).trim() === '') entry.head = proseAbove(places, line, start - line)
      const comment = places.onLine(line)
      // Beside a dash, a block leaves the line to its first entry. A comment between brackets is an item's.
      const isOwn = value.flow ? comment?.at >= value.end : entry.key || !value.entries
      // Of a comment before a scalar and one after it, only one can stay on the line in flow.
      const last = value.entries && !value.flow ? undefined : places.onLine(places.lineStart(value.end - 1))
      value.commented = Boolean(comment ?? last)
      const isOnly = !last || value.flow || last === comment || last.at < value.end
      if (comment && isOwn && isOnly && !entry.explicit) value.line = comment.text
      visit(value, isFirst && !entry.key)
    }
  }
  for (const root of reading.roots) visit(root, true)
}

/** Takes the notes off a model and all inside it, for an edit that may rewrite those comments. */
export function forgetOwners(node) {
  node.line = undefined
  for (const entry of node.entries ?? []) {
    entry.head = undefined
    forgetOwners(entry.value)
  }
}

/** Pairs the entries of two collections with equal data. Keys that stand twice are left out. */
function pairs(expected, actual, entriesOf) {
  const [wanted, found] = [entriesOf(expected), entriesOf(actual)]
  if (!expected.map) return wanted.map((entry, index) => [entry, found[index]])
  const byName = (entries) => {
    const named = new Map()
    for (const entry of entries) {
      const name = keyName(entry.key)
      named.set(name, named.has(name) ? undefined : entry)
    }
    return named
  }
  const others = byName(found)
  return [...byName(wanted)].map(([name, entry]) => [entry, others.get(name)]).filter(([one, other]) => one && other)
}

const ownEntries = (node) => node.entries.filter((entry) => !mergeSources(entry))

/** The entries of a collection, with those that it inherits. */
function allEntries(node) {
  const sources = node.entries.flatMap((entry) => mergeSources(entry) ?? [])
  if (sources.length === 0) return ownEntries(node)
  const entries = ownEntries(node)
  for (const entry of sources.flatMap((source) => allEntries(follow(source))))
    if (!entries.some(({ key }) => keyName(key) === keyName(entry.key))) entries.push(entry)
  return entries
}

/** Each node has the tag that the model gives it, through aliases too. A model without a `tag` leaves it open. */
function checkTags(wanted, found) {
  const [expected, actual] = [follow(wanted), follow(found)]
  if (expected.tag !== undefined && expected.tag !== actual.tag)
    assert.fail(`a node has the tag "${actual.tag}" for "${expected.tag}"`)
  if (expected.entries)
    for (const [one, other] of pairs(expected, actual, allEntries)) checkTags(one.value, other.value)
}

function checkComments(root, actualRoot, reading) {
  const places = placesIn(reading)
  const has = (text, from, to, fits = () => true) =>
    reading.comments.some((comment) => comment.at >= from && comment.at < to && comment.text === text && fits(comment))
  const lineEnd = (offset) => reading.shown.indexOf('\n', offset) + 1 || Infinity
  // `from` is where the gap above the collection's first entry starts.
  // A flow collection shares its line comment with its last entry, so that may stand as late as `flowEnd`.
  const visit = (expected, actual, from, flowEnd = actual.flow ? actual.end : 0) => {
    if (!expected.entries || !actual.entries) return
    for (const [{ head = [], value }, entry] of pairs(expected, actual, ownEntries)) {
      const top = actual.entries[actual.entries.indexOf(entry) - 1]?.value.end ?? from
      const [first, isLast] = [firstToken(entry), entry === actual.entries.at(-1)]
      for (const text of head)
        assert.ok(has(text, top, first), `the comment ${text} was parted from the entry below it`)
      if (value.line)
        assert.ok(
          has(
            value.line,
            entry.start,
            lineEnd(Math.max(entry.start, entry.value.end - 1, isLast ? flowEnd - 1 : 0)),
            (each) => !places.isAlone(each),
          ),
          `the comment ${value.line} was parted from its line`,
        )
      visit(value, entry.value, entry.key ? entry.key.end : top, (isLast && flowEnd) || undefined)
    }
  }
  visit(root, actualRoot, 0)
}

/** Where an entry's key or scalar starts, behind any dashes and brackets. */
function firstToken({ key, value, start }) {
  // `yaml` puts an empty key above the comments before its colon.
  if (key) return Math.max(key.start, start)
  return value.entries?.length > 0 ? firstToken(value.entries[0]) : value.start
}

/** Holds the reading of an edited text against the edited model, whose data it has. JSON has neither tags nor comments. */
export function checkOwners(roots, reading, { tags, comments }) {
  for (const [index, root] of roots.entries()) {
    if (tags) checkTags(root, reading.roots[index])
    if (comments) checkComments(root, reading.roots[index], reading)
  }
}
