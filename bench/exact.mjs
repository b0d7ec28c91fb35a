// How many sample edits on the corpus each library makes exactly. The right text is cut and pasted by the ranges
// that `yaml` gives, and edits are taken only where the lines around leave no doubt of it.
import * as visulima from '@visulima/yaml'
import * as yaml from 'yaml'
import { yamlOverwrite } from 'yaml-diff-patch'
import yawn from 'yawn-yaml'
import { corpus, library } from './inputs.mjs'
import { table } from './measure.mjs'

const Yawn = yawn.default ?? yawn
const QUOTES = { PLAIN: '', QUOTE_SINGLE: "'", QUOTE_DOUBLE: '"' }

function lineAround(text, offset) {
  const start = text.lastIndexOf('\n', offset - 1) + 1
  const next = text.indexOf('\n', offset) + 1
  return { start, next, text: text.slice(start, next), eol: text[next - 2] === '\r' ? '\r\n' : '\n' }
}

function* editsIn(text, node, path) {
  if (!yaml.isCollection(node) || node.flow) return
  const map = yaml.isMap(node)
  for (const [index, item] of node.items.entries()) {
    const [key, value] = map ? [item.key, item.value] : [undefined, item]
    if (map && typeof key?.value !== 'string') continue
    const here = [...path, map ? key.value : index]
    yield* editsIn(text, value, here)
    if (!yaml.isScalar(value) || typeof value.value !== 'string' || !(value.type in QUOTES) || value.tag) continue
    const [start, end] = value.range
    const line = lineAround(text, start)
    if (line.next === 0 || end >= line.next) continue
    yield {
      kind: 'set',
      path: here,
      text: `${text.slice(0, start)}${QUOTES[value.type]}edited${QUOTES[value.type]}${text.slice(end)}`,
    }

    const lead = (map ? /^ *(?=[\w"'])/ : /^ *- (?=\S)/).exec(line.text)?.[0]
    const isContent = (offset) => /^ *[^\s#]/.test(lineAround(text, offset).text)
    const clear =
      lead !== undefined &&
      line.start + lead.length === (key ?? value).range[0] &&
      index > 0 &&
      isContent(line.start - 1)
    if (!clear || (line.next < text.length && !isContent(line.next))) continue
    const twin = !map && node.items.some((other) => other !== item && other.value === value.value)
    if (!twin) yield { kind: 'delete', path: here, text: text.slice(0, line.start) + text.slice(line.next) }
    if (index < node.items.length - 1 || (key ?? value).type !== 'PLAIN') continue
    const added = lead + (map ? 'added: edited' : 'edited') + line.eol
    yield {
      kind: map ? 'add' : 'append',
      path: [...path, map ? 'added' : index + 1],
      text: text.slice(0, line.next) + added + text.slice(line.next),
    }
  }
}

/** Of each kind, the edit in the middle of each file that has one document and no anchors or repeated keys. */
const samples = corpus().flatMap((input) => {
  const documents = yaml.parseAllDocuments(input)
  if (documents.length !== 1 || documents[0].errors.length > 0 || /[\s[]&\w/.test(input)) return []
  const all = [...editsIn(input, documents[0].contents, [])]
  const middle = (kind) => all.filter((edit) => edit.kind === kind).find((_, index, list) => index === list.length >> 1)
  return ['set', 'add', 'append', 'delete'].flatMap((kind) => (middle(kind) ? [{ input, ...middle(kind) }] : []))
})

function onDocument(document, [set, remove], { kind, path }) {
  if (kind === 'delete') document[remove](path)
  else document[set](path, 'edited')
  return document.toString()
}

function onData(data, { kind, path }) {
  const parent = path.slice(0, -1).reduce((inner, segment) => inner[segment], data)
  if (kind !== 'delete') parent[path.at(-1)] = 'edited'
  else if (Array.isArray(parent)) parent.splice(path.at(-1), 1)
  else delete parent[path.at(-1)]
  return data
}

const LIBRARIES = {
  'yaml-splice': (edit) => onDocument(library.parse(edit.input), ['set', 'delete'], edit),
  'yaml-splice, by update': (edit) => {
    const file = library.parse(edit.input)
    file.update('', (data) => onData(data, edit))
    return file.toString()
  },
  yaml: (edit) => onDocument(yaml.parseDocument(edit.input), ['setIn', 'deleteIn'], edit),
  'yawn-yaml': (edit) => {
    const document = new Yawn(edit.input)
    document.json = onData(document.json, edit)
    return document.yaml
  },
  'yaml-diff-patch': (edit) => yamlOverwrite(edit.input, onData(yaml.parse(edit.input, { logLevel: 'error' }), edit)),
  '@visulima/yaml': (edit) => onDocument(visulima.parseDocument(edit.input), ['setIn', 'deleteIn'], edit),
}

function isExact(run, edit) {
  try {
    return run(edit) === edit.text
  } catch {
    return false
  }
}

const kinds = ['set', 'add', 'append', 'delete']
const rows = Object.entries(LIBRARIES).map(([name, run]) => {
  const exact = samples.filter((edit) => isExact(run, edit))
  const count = (kind) => exact.filter((edit) => edit.kind === kind).length
  return [name, ...kinds.map(count), `${((100 * exact.length) / samples.length).toFixed(1)}%`]
})
table(
  'Exact edits on the corpus',
  [
    'Library',
    ...kinds.map((kind) => `${kind} (${samples.filter((edit) => edit.kind === kind).length})`),
    `All ${samples.length}`,
  ],
  rows,
)
