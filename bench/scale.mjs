// Each operation on 2,000 and on 20,000 keys, items, anchors or documents, with as many edits.
import { library } from './inputs.mjs'
import { medians, ms, table } from './measure.mjs'

const { merge3, parse, stringify } = library
const range = (count) => Array.from({ length: count }, (_, index) => index)
// Every index once, in a scattered order.
const scattered = (count) => range(count).map((index) => (index * 7919) % count)
const lines = (count, line) => range(count).map(line).join('')

const keys = (count) => lines(count, (at) => `k${at}: v${at} # note\n`)
const items = (count) => lines(count, (at) => `- name: n${at}\n  size: ${at}\n`)
const oneLine = (count) =>
  `{${range(count)
    .map((at) => `"k${at}": ${at}`)
    .join(', ')}}\n`
const anchors = (count) => lines(count, (at) => `a${at}: &a${at} v\nb${at}: *a${at}\n`)
const merges = (count) => `base: &base\n  k: 1\n${lines(count, (at) => `m${at}:\n  <<: *base\n`)}`
const documents = (count) => lines(count, (at) => `---\nk: ${at}\n`)
const conditions = (count) =>
  `{% if on %}\n${lines(count, (at) => `m${at}:\n  a: 1\n{% if c${at} %}\n  b: "{{ b }}"\n{% endif %}\n`)}{% endif %}\n`
const dotted = (count) => lines(count, (at) => `app.group${at % 20}.k${at}: v\n`)
const [JINJA, DOTTED] = [{ templates: 'jinja' }, { dottedKeys: true }]

const once = (text, edit, options) => (count) => {
  const input = text(count)
  return () => {
    const file = parse(input, options)
    edit(file, count)
    return file.diff()
  }
}
const each = (text, edit, options) =>
  once(text, (file, count) => scattered(count).forEach((at, turn) => void edit(file, at, turn)), options)

const WORK = {
  'keys: open and decode': once(keys, (file) => file.decode()),
  'keys: walk with positions and comments': once(keys, (file) =>
    file.walk((node) => node.line + node.lineComment + node.path),
  ),
  'keys: set, reading a position': each(keys, (file, at) => file.set(`k${at}`, 'off').line),
  'keys: set, lazy': each(keys, (file, at) => file.set(`k${at}`, 'new'), { lazy: true }),
  'keys: add last': each(keys, (file, at) => file.set(`new${at}`, { a: [at] })),
  'keys: add sorted': each(keys, (file, at) => file.set(`k${at}x`, at, { at: 'sorted' })),
  'keys: delete': each(keys, (file, at) => file.delete(`k${at}`)),
  'keys: rename': each(keys, (file, at) => file.rename(`k${at}`, `r${at}`)),
  'keys: move': each(keys, (file, at) => file.move(`k${at}`, `moved.k${at}`)),
  'keys: copy': each(keys, (file, at) => file.copy(`k${at}`, `c${at}`)),
  'keys: setComments': each(keys, (file, at) => file.setComments(`k${at}`, { head: 'above' })),
  'keys: commentOut, in order': each(keys, (file, _, turn) => file.commentOut(`k${turn}`)),
  'keys: style': each(keys, (file, at) => Object.assign(file.get(`k${at}`), { style: 'double' })),
  'keys: sort': once(keys, (file) => file.sort()),
  'keys: query and remove': once(keys, (file) => file.query('$.*').map((node) => node.remove())),
  'keys: a query for each': each(keys, (file, at) => file.query(`$.k${at}`)),
  'keys: update all': once(keys, (file, count) =>
    file.update('', Object.fromEntries(range(count).map((at) => [`k${2 * at}`, at]))),
  ),
  'keys: update, all renamed': once(keys, (file, count) =>
    file.update('', Object.fromEntries(range(count).map((at) => [`r${at}`, `v${at}`]))),
  ),
  'keys: merge3, every other one from each side': (count) => {
    const side = (own) => lines(count, (at) => `k${at}: ${at % 2 === own ? 'changed' : `v${at}`} # note\n`)
    const sides = { base: keys(count), ours: side(0), theirs: side(1) }
    return () => merge3(sides)
  },
  'keys: open with an error in every other one': once(
    (count) => lines(count, (at) => `k${at}: ${at % 2 ? '[v' : 'v'}\n`),
    (file) => file.errors,
    { tolerant: true },
  ),
  'keys: a merge for each': each(keys, (file, at) => file.merge('', { [`k${at}`]: at })),
  'keys: applyPatch': once(keys, (file, count) =>
    file.applyPatch(scattered(count).map((at) => ({ op: 'replace', path: `/k${at}`, value: at }))),
  ),
  'items: append': each(items, (file, at) => file.append('', { name: `x${at}` })),
  'items: insert': each(items, (file, at) => file.insert([at], at)),
  'items: delete the first': each(items, (file) => file.delete([0])),
  'items: set by selector': each(items, (file, at) => file.set(`[name=n${at}].size`, -1)),
  'items: update, reversed and changed': once(items, (file) =>
    file.update('', (list) => list.reverse().map((item) => item.size++)),
  ),
  'items: merge by key': once(items, (file, count) =>
    file.merge(
      '',
      range(count).map((at) => ({ name: `n${2 * at}`, size: 0 })),
      { lists: { key: 'name' } },
    ),
  ),
  'items: stringify': (count) => () => stringify(range(count).map((at) => ({ name: `n${at}` }))),
  'one line: set, reading a position': each(oneLine, (file, at) => file.set(`k${at}`, 'x').column),
  'one line: add': each(oneLine, (file, at) => file.set(`n${at}`, at)),
  'one line: delete': each(oneLine, (file, at) => file.delete(`k${at}`)),
  'anchors: open and decode': once(anchors, (file) => file.decode()),
  'anchors: rename': each(anchors, (file, at) => Object.assign(file.get(`a${at}`), { anchor: `r${at}` })),
  'anchors: delete and hand over': each(anchors, (file, at) => file.delete(`a${at}`)),
  'anchors: inline': each(anchors, (file, at) => file.get(`b${at}`).inline()),
  'anchors: sort aliases above them': once(anchors, (file) => file.sort('', { by: (node) => node.kind })),
  'aliases of one anchor: override': each(merges, (file, at) => file.set(`m${at}.k`, 2)),
  'aliases of one anchor: edit it': each(merges, (file, at) => file.set('base.k', at)),
  'aliases of one anchor: hand it on': once(merges, (file) => file.query('$.*').map((node) => node.remove())),
  'Jinja: add last': each(conditions, (file, at) => file.set(`new${at}`, `{{ v${at} }}`), JINJA),
  'Jinja: add below a condition': each(conditions, (file, at) => file.set(`m${at}.new`, at), JINJA),
  'dotted keys: insert': each(dotted, (file, at) => file.insert(`app.group${at % 20}.new${at}`, at), DOTTED),
  'dotted keys: a merge for each': each(dotted, (file, at) => file.merge('', { app: { [`new${at}`]: at } }), DOTTED),
  'dotted keys: append to indexed keys': each(
    () => 'hosts[0]: a\n',
    (file, at) => file.append('hosts', at),
    DOTTED,
  ),
  'documents: set': each(documents, (file, at) => file.documents[at].set('k', 'x')),
  'documents: add': each(documents, (file, at) => file.addDocument({ k: at })),
  'documents: remove': once(documents, (file) => file.documents.map((document) => document.remove())),
  'documents: remove, reading `documents` each time': each(documents, (file) => file.documents[0].remove()),
}

const rows = []
for (const [name, prepare] of Object.entries(WORK).filter(([title]) => title.match(process.env.ONLY ?? ''))) {
  const { small, big } = await medians(
    { small: prepare(2000), big: prepare(20_000) },
    Number(process.env.ROUNDS ?? 3),
    0,
  )
  rows.push([name, ms(small), ms(big), `${(big / small).toFixed(1)}x${big > 15 * small ? ' (MISSED)' : ''}`])
}
table('Ten times the size (target: at most 15x the time)', ['Work', '2,000', '20,000', 'Ratio'], rows)
