// Real commits, replayed from their data alone: a library gets the text before and the data after, and its text is
// compared with the author's, blanks at the ends of lines and of the file aside.
import { isDeepStrictEqual } from 'node:util'
import * as yaml from 'yaml'
import { yamlOverwrite } from 'yaml-diff-patch'
import yawn from 'yawn-yaml'
import { history, library } from './inputs.mjs'
import { table } from './measure.mjs'

const Yawn = yawn.default ?? yawn
const dataOf = (text) => yaml.parse(text, { logLevel: 'silent', merge: true, uniqueKeys: false })
const trimmed = (text) => text.replace(/[ \t]+(?=\r?\n)/g, '').trimEnd()

const LIBRARIES = {
  'yaml-splice': (before, data) => {
    const file = library.parse(before, { dialect: '1.2', filename: 'file.yaml' })
    file.update('', data)
    return file.toString()
  },
  'yaml-diff-patch': yamlOverwrite,
  'yawn-yaml': (before, data) => Object.assign(new Yawn(before), { json: data }).yaml,
  'yaml, by stringify': (_, data) => yaml.stringify(data),
}

const withoutBlankLines = (text) => text.replace(/\n\s*\n/g, '\n').trim()
const withoutQuotes = (text) => text.replace(/['"\\]/g, '')
const sortedLines = (text) =>
  withoutBlankLines(text)
    .replace(/^( *)- /gm, '$1  ')
    .split('\n')
    .sort()
    .join('\n')

/** A miss is of the first kind whose function makes the two texts equal. */
const KINDS = {
  'Blank lines': withoutBlankLines,
  Quotes: withoutQuotes,
  Order: sortedLines,
  'Flow, indent, wrapping': (text) => withoutQuotes(text).replace(/[\s,[\]{}>|-]/g, ''),
  Other: () => '',
}
const OUTCOMES = ['Same text', ...Object.keys(KINDS), 'Wrong data', 'Refused']

function outcomeOf(run, { before, after }) {
  try {
    const text = run(before, dataOf(after))
    if (!isDeepStrictEqual(dataOf(text), dataOf(after))) return 'Wrong data'
    const [ours, theirs] = [text, after].map(trimmed)
    return ours === theirs ? 'Same text' : Object.keys(KINDS).find((kind) => KINDS[kind](ours) === KINDS[kind](theirs))
  } catch {
    return 'Refused'
  }
}

const commits = history('commits')
const rows = Object.entries(LIBRARIES).map(([name, run]) => {
  const outcomes = commits.map((commit) => outcomeOf(run, commit))
  const [same, ...misses] = OUTCOMES.map((outcome) => outcomes.filter((each) => each === outcome).length)
  return [name, `${same} (${((100 * same) / commits.length).toFixed(1)}%)`, ...misses]
})
table(
  `${commits.length} real commits, replayed from their data (target: 85% the same text)`,
  ['Library', ...OUTCOMES],
  rows,
)
