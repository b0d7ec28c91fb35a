// `yaml-splice/yaml` beside `yaml`: the same program, with one import changed.
import { isDeepStrictEqual } from 'node:util'
import * as yaml from 'yaml'
import { corpus, history, large } from './inputs.mjs'
import { judged, medians, ms, table } from './measure.mjs'

const dropIn = await import('yaml-splice/yaml')
const OPTIONS = { uniqueKeys: false, logLevel: 'error' }

/** The earlier text of a commit, with the contents and the comments that `reader` finds in the later one. */
function replaced(library, reader, { before, after }) {
  const later = reader.parseAllDocuments(after, OPTIONS)
  const documents = library.parseAllDocuments(before, OPTIONS)
  for (const [at, document] of documents.entries()) {
    const { contents, commentBefore, comment } = later[at]
    Object.assign(document, { contents, commentBefore, comment })
  }
  return documents.join('')
}

const dataOf = (text) => yaml.parseAllDocuments(text, OPTIONS).map((each) => each.toJS({ maxAliasCount: -1 }))
// As in the other benchmarks of commits, blanks at the ends of lines and of the file do not count.
const visible = (text) => text.replace(/[ \t\r]+$/gm, '').trimEnd()

function commits(name, library, reader) {
  const rows = history('changes')
  const counts = { exact: 0, close: 0, wrong: 0, thrown: 0 }
  for (const row of rows) {
    try {
      const text = replaced(library, reader, row)
      counts.exact += text === row.after
      counts.close += visible(text) === visible(row.after)
      counts.wrong += !isDeepStrictEqual(dataOf(text), dataOf(row.after))
    } catch {
      counts.thrown++
    }
  }
  const share = (count) => `${count} of ${rows.length} (${((100 * count) / rows.length).toFixed(1)}%)`
  return [name, share(counts.close), share(counts.exact), counts.wrong, counts.thrown]
}

table(
  'Real commits, made by replacing the contents and the comments of a Document (target: 90% as typed)',
  ['Library', 'Same text', 'Byte for byte', 'Wrong data', 'Errors'],
  [
    commits('`yaml-splice/yaml`', dropIn, dropIn),
    commits('`yaml-splice/yaml`, with the later text parsed by `yaml`', dropIn, yaml),
    commits('`yaml`', yaml, yaml),
  ],
)

/** Parses a text, changes the value in the middle of its first document, and prints it. */
function edit(library, text) {
  const documents = library.parseAllDocuments(text, OPTIONS)
  let node = documents[0].contents
  while (yaml.isCollection(node) && node.items.length > 0) {
    const item = node.items[node.items.length >> 1]
    node = yaml.isPair(item) ? item.value : item
  }
  if (yaml.isScalar(node)) node.value = 'changed'
  else node.comment = ' changed'
  return documents.join('')
}

async function times(name, texts) {
  const run = (library) => () => texts.map((text) => edit(library, text))
  const { ours, theirs } = await medians({ ours: run(dropIn), theirs: run(yaml) }, 7, 2)
  return [name, ms(ours), ms(theirs), judged(ours / theirs, 1.5)]
}

const valid = corpus().filter((text) =>
  yaml.parseAllDocuments(text, OPTIONS).every(({ errors }) => errors.length === 0),
)
const small = valid.filter((text) => text.length < 2000)
table(
  'Parse, change one value, and print',
  ['Input', '`yaml-splice/yaml`', '`yaml`', 'Ratio'],
  [
    await times(`The ${valid.length} corpus files that \`yaml\` reads`, valid),
    await times(`The ${small.length} of them below 2 KB`, small),
    await times('The 3 MB file', [large()]),
  ],
)
