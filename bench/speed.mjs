// Open, one edit and write, beside the peers; many edits; and the memory of an open file.
import * as visulima from '@visulima/yaml'
import * as jsYaml from 'js-yaml'
import * as yaml from 'yaml'
import { corpus, large, library } from './inputs.mjs'
import { judged, medians, megabytesHeld, ms, table } from './measure.mjs'

const { parse } = library
const text = large()
const PATH = ['info', 'version']

function edited(document, set) {
  document[set](PATH, '9.9.9')
  return document.toString()
}

/** The paths of a thousand scalars, spread evenly over the file and taken in a scattered order. */
function scatteredPaths() {
  const scalars = [...parse(text).walk()].filter((node) => node.kind === 'scalar' && node.key)
  return Array.from(
    { length: 1000 },
    (_, index) => scalars[Math.floor((((index * 383) % 1000) * scalars.length) / 1000)].path,
  )
}
const paths = scatteredPaths()

const times = await medians({
  eager: () => edited(parse(text), 'set'),
  lazy: () => edited(parse(text, { lazy: true }), 'set'),
  many: () => {
    const file = parse(text)
    for (const path of paths) if (file.set(path, 'changed').line < 1) throw new Error('no position')
    return file.toString()
  },
  yaml: () => edited(yaml.parseDocument(text), 'setIn'),
  'js-yaml': () => {
    const data = jsYaml.load(text)
    data.info.version = '9.9.9'
    return jsYaml.dump(data)
  },
  '@visulima/yaml': () => edited(visulima.parseDocument(text), 'setIn'),
})
const peers = ['yaml', 'js-yaml', '@visulima/yaml']
table(
  'The large file: open, edit, write',
  ['Library', 'Time', 'Ratio'],
  [
    ...peers.map((name) => [name, ms(times[name]), '']),
    ['yaml-splice', ms(times.eager), `${judged(times.eager / times.yaml, 0.8)} of yaml`],
    [
      'yaml-splice, lazy',
      ms(times.lazy),
      `${judged(times.lazy / Math.min(...peers.map((name) => times[name])), 0.25)} of the fastest peer`,
    ],
    ['yaml-splice, 1,000 edits and positions', ms(times.many), `${judged(times.many / times.eager, 2)} of one edit`],
  ],
)

// Each file gets a new last key in its first document, or a new last item.
const files = corpus().filter((each) => ['mapping', 'sequence'].includes(parse(each).documents[0]?.get('').kind))
const ours = (options) => () => {
  for (const each of files) {
    const file = parse(each, options)
    const root = file.documents[0].get('')
    if (root.kind === 'mapping') root.set('added', 'value')
    else root.append('', 'value')
    file.toString()
  }
}
const all = await medians(
  {
    eager: ours({}),
    lazy: ours({ lazy: true }),
    yaml: () => {
      for (const each of files) {
        const documents = yaml.parseAllDocuments(each, { uniqueKeys: false })
        if (yaml.isMap(documents[0].contents)) documents[0].set('added', 'value')
        else documents[0].add('value')
        documents.join('')
      }
    },
  },
  11,
  2,
)
table(
  `The corpus (${files.length} files with a collection at the root): open, edit, write`,
  ['Library', 'Time', 'Ratio'],
  [
    ['yaml', ms(all.yaml), ''],
    ['yaml-splice', ms(all.eager), `${judged(all.eager / all.yaml, 0.8)} of yaml`],
    ['yaml-splice, lazy', ms(all.lazy), `${(all.lazy / all.yaml).toFixed(2)}x of yaml`],
  ],
)

const theirs = megabytesHeld(() => yaml.parseDocument(text))
const held = megabytesHeld(() => parse(text))
table(
  'Memory held by the open large file, beside its text',
  ['Library', 'Heap', 'Ratio'],
  [
    ['yaml', `${theirs.toFixed(1)} MB`, ''],
    ['yaml-splice', `${held.toFixed(1)} MB`, judged(held / theirs, 1)],
  ],
)
