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

function dumped(input) {
  const data = jsYaml.load(input)
  data.info.version = '9.9.9'
  return jsYaml.dump(data)
}
const json = JSON.stringify(jsYaml.load(text), null, 2)

const times = await medians({
  eager: () => edited(parse(text), 'set'),
  lazy: () => edited(parse(text, { lazy: true }), 'set'),
  many: () => {
    const file = parse(text)
    for (const path of paths) if (file.set(path, 'changed').line < 1) throw new Error('no position')
    return edited(file, 'set')
  },
  decode: () => parse(text).decode(),
  json: () => edited(parse(json), 'set'),
  lazyJson: () => edited(parse(json, { lazy: true }), 'set'),
  yaml: () => edited(yaml.parseDocument(text), 'setIn'),
  visulima: () => edited(visulima.parseDocument(text), 'setIn'),
  load: () => jsYaml.load(text),
  jsonLoadAndDump: () => dumped(json),
})
const row = (work, time, peer, theirs, target) => [
  work,
  ms(time),
  peer,
  ms(theirs),
  target ? judged(time / theirs, target) : `${(time / theirs).toFixed(2)}x`,
]
table(
  'The large file',
  ['Work', 'Time', 'Peer', 'Its time', 'Ratio'],
  [
    row('Open, one edit, write', times.eager, '@visulima/yaml', times.visulima, 0.8),
    row('The same', times.eager, 'yaml', times.yaml),
    row('The same, lazy', times.lazy, '@visulima/yaml', times.visulima, 0.2),
    row('1,000 more edits, each with its position', times.many - times.eager, 'yaml, one edit', times.yaml, 0.2),
    row('Open and decode', times.decode, 'js-yaml, load', times.load, 1.5),
    row('As JSON: open, one edit, write', times.json, 'js-yaml, load and dump', times.jsonLoadAndDump, 0.5),
    row('The same, lazy', times.lazyJson, 'js-yaml, load and dump', times.jsonLoadAndDump),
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
const heap = (name, open, target) => {
  const held = megabytesHeld(open)
  return [name, `${held.toFixed(1)} MB`, target ? judged(held / theirs, target) : `${(held / theirs).toFixed(2)}x`]
}
const decoded = (file) => file.decode() && file
table(
  'Memory held by the open large file, beside its text',
  ['Library', 'Heap', 'Ratio'],
  [
    ['yaml', `${theirs.toFixed(1)} MB`, ''],
    heap('yaml-splice', () => parse(text), 0.6),
    heap('yaml-splice, once every value has been read', () => decoded(parse(text))),
    heap('yaml-splice, as JSON', () => parse(json)),
    heap('yaml-splice, as JSON, lazy', () => parse(json, { lazy: true })),
  ],
)
