import { expect, test } from 'vitest'
import { merge3, parse, YamlError } from '../../../src/index'
import { generate } from '../../support/generate'
import { settled } from '../../support/merges'
import { readComments, readData } from '../../support/model'
import { chooser } from '../../support/tree'

const FIRST = Number(process.env.SEED ?? 20261221)
const seeds = Array.from({ length: Number(process.env.RUNS ?? 150) }, (_, at) => FIRST + at)

const nodesOf = (file) => file.query('$..*').filter((node) => !node.path.includes('<<'))
const documentOf = (node) => (node.parent ? documentOf(node.parent) : node)

/** A text after a few edits, whose new values and comments carry the name of the side. */
function edited(text, side, { pick, below }) {
  const file = parse(text)
  for (let turn = below(4); turn >= 0 && nodesOf(file).length > 0; turn--) {
    const node = pick(nodesOf(file))
    const [document, { path }, word] = [documentOf(node), node, `${side}${turn}`]
    const target = pick([document.get(''), ...document.query('$..*')].filter((each) => each.content.length > 0))
    const place = [...target.path, target.kind === 'mapping' ? word : below(target.content.length + 1)]
    const edit = pick([
      () => document.set(path, pick([word, { [word]: 1 }, `${word}\nlines\n`])),
      () => document.insert(place, pick([word, [word], 'same']), { at: pick(['first', 'last']) }),
      () => document.delete(path),
      () => document.rename(path, word),
      () => document.move(path, place),
      () => document.sort(path),
      () => document.setComments(path, { [pick(['head', 'line', 'foot'])]: `note ${word}` }),
      () => document.setComments(path, { [pick(['head', 'line'])]: `note ${word}` }),
      () => Object.assign(node, { style: pick(node.content.length > 0 ? ['flow', 'block'] : ['single', 'double']) }),
    ])
    try {
      edit()
    } catch (error) {
      // An edit that does not apply to the node that it drew is left out.
      if (!(error instanceof YamlError) || error.code === 'EDIT_REJECTED') throw error
    }
  }
  return file.toString()
}

/** Runs a check on three versions for each seed, and gives the faults. */
function faultsOf(check, options) {
  return seeds.flatMap((seed) => {
    const choose = chooser(seed)
    const base = generate(choose, options)
    const versions = { base, ours: edited(base, 'o', choose), theirs: edited(base, 't', choose) }
    try {
      check(versions, choose)
      return []
    } catch (error) {
      return [`seed ${seed}: ${error.message}`]
    }
  })
}

const notesIn = (text) => readComments(text).flatMap(({ text: comment }) => comment.match(/note [ot]\d/g) ?? [])
const summary = ({ conflicts }) =>
  conflicts.map(({ document, path, kind }) => JSON.stringify([document, path, kind])).sort()

test('the changes of one side all arrive, where the other has changed only a document above them', () => {
  // Both sides change the one line of that document, so neither equal texts nor the line merge give the result.
  const below = (text, x, y) => {
    const eol = /\r\n?|\n/.exec(text)?.[0] ?? '\n'
    return `{ kind: Top, metadata: { name: top }, x: ${x}, y: ${y} }${eol}...${eol}${text.replace(/^\uFEFF/, '')}`
  }
  const said = (text) =>
    readComments(text)
      .map((comment) => comment.text.trim())
      .sort()
  const faults = faultsOf(({ base, ours }) => {
    const [old, changed, kept, wanted] = [below(base, 0, 0), below(ours, 1, 0), below(base, 0, 1), below(ours, 1, 1)]
    for (const sides of [
      { ours: changed, theirs: kept },
      { ours: kept, theirs: changed },
    ]) {
      const { text, conflicts } = merge3({ base: old, ...sides })
      expect([conflicts, readData(text), said(text)]).toEqual([[], readData(wanted), said(wanted)])
    }
  })
  expect(faults).toEqual([])
})

test('if one side equals the base, the result is the other', () => {
  const faults = faultsOf(({ base, ours }) => {
    expect(merge3({ base, ours, theirs: base })).toMatchObject({ text: ours, conflicts: [] })
    expect(merge3({ base, ours: base, theirs: ours })).toMatchObject({ text: ours, conflicts: [] })
  })
  expect(faults).toEqual([])
})

test('a side that only adds a comment leaves the data to the other', () => {
  const faults = faultsOf(({ base, theirs }) => {
    const { text, conflicts } = merge3({
      base,
      ours: base.replace(/^\uFEFF?/, '$&# note o0\n'),
      theirs: theirs.replace(/^\uFEFF?/, '$&# note t9\n'),
    })
    expect([conflicts, readData(text)]).toEqual([[], readData(theirs)])
  })
  expect(faults).toEqual([])
})

test('swapping the sides gives the same data and conflicts, and no new comment is lost', () => {
  const faults = faultsOf(({ base, ours, theirs }) => {
    const [merged, swapped] = [merge3({ base, ours, theirs }), merge3({ base, ours: theirs, theirs: ours })]
    expect(summary(swapped)).toEqual(summary(merged))
    const readings = [true, false].map((side) => settled(merged.text, () => side))
    expect([false, true].map((side) => readData(settled(swapped.text, () => side)))).toEqual(readings.map(readData))
    expect(readings.flatMap(notesIn)).toEqual(expect.arrayContaining([...notesIn(ours), ...notesIn(theirs)]))
  })
  expect(faults).toEqual([])
})

test('each conflict has its markers around two different sides, and any choice of sides is valid YAML', () => {
  const check = (versions, { chance }) => {
    const { text, conflicts } = merge3(versions)
    for (const { line } of conflicts) expect(text.split(/\r\n?|\n/)[line - 1]).toMatch(/^\uFEFF?<<<<<<< ours$/)
    expect(text.includes('<<<<<<<')).toBe(conflicts.length > 0)
    readData(settled(text, () => chance(50)))
    const withOurs = settled(text, () => true)
    for (const at of text.split('<<<<<<<').slice(1).keys())
      expect(settled(text, (index) => index !== at)).not.toBe(withOurs)
    const shown = merge3(versions, { diff3: true }).text
    expect(shown.replace(/^\|{7} base[\r\n][\s\S]*?(?=^={7}[\r\n])/gm, '')).toBe(text)
    const resolved = merge3(versions, { resolve: 'theirs' })
    expect([resolved.conflicts, readData(resolved.text)]).toEqual([[], readData(settled(text, () => false))])
  }
  expect(faultsOf(check, { anchors: false })).toEqual([])
})
