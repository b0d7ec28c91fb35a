// Real commits, replayed from their data alone: a library gets the text before and the data after, and its text is
// compared with the author's, blanks at the ends of lines and of the file aside.
import { isDeepStrictEqual } from 'node:util'
import * as yaml from 'yaml'
import { yamlOverwrite } from 'yaml-diff-patch'
import yawn from 'yawn-yaml'
import { history, library } from './inputs.mjs'
import { likenessOf, OUTCOMES, tally } from './likeness.mjs'
import { table } from './measure.mjs'

const Yawn = yawn.default ?? yawn
const dataOf = (text) => yaml.parse(text, { logLevel: 'silent', merge: true, uniqueKeys: false })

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

function outcomeOf(run, { before, after }) {
  try {
    const text = run(before, dataOf(after))
    if (!isDeepStrictEqual(dataOf(text), dataOf(after))) return 'Wrong data'
    return likenessOf(text, after)
  } catch {
    return 'Refused'
  }
}

const commits = history('commits')
const rows = Object.entries(LIBRARIES).map(([name, run]) => [
  name,
  ...tally(commits.map((commit) => outcomeOf(run, commit))),
])
table(
  `${commits.length} real commits, replayed from their data (target: 85% the same text)`,
  ['Library', ...OUTCOMES],
  rows,
)
