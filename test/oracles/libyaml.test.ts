// What libyaml reads from changed corpus files, we read to the same tree, before and after an edit.
import { expect, test } from 'vitest'
import { parse } from '../../src/index'
import { corpus, MODES, readText } from '../conformance/shared'
import { libyamlTrees, loosen, treesOf } from '../support/libyaml'
import { mutate, YAML_BITS } from '../support/mutate'
import { chooser, errorOf } from '../support/tree'

const files = corpus.map(readText)
// libyaml passes over a byte order mark at the start of any line, where YAML takes it for content.
const BITS = YAML_BITS.filter((bit) => bit !== '\uFEFF')
const seeds = (count) => Array.from({ length: count }, (_, seed) => chooser(seed))

const loosened = seeds(3000).flatMap((choose) => {
  const text = mutate(choose.pick(files), choose, BITS)
  return errorOf(() => parse(text, { dialect: '1.2' }).documents.map((each) => each.decode()))
    ? []
    : [loosen(text, choose)]
})

/** The texts that libyaml reads, each with its documents. */
const readable = (texts) => libyamlTrees(texts).flatMap((trees, at) => (trees ? [{ text: texts[at], trees }] : []))

test.each([
  ['random changes', seeds(8000).map((choose) => mutate(choose.pick(files), choose, BITS)), 4000],
  ['loose values', loosened, 1500],
])('files with %s read as libyaml reads them', (_, texts, least) => {
  const cases = readable(texts)
  expect(cases.length).toBeGreaterThan(least)
  for (const { text, trees } of cases) {
    for (const mode of MODES) {
      expect(
        errorOf(() => parse(text, mode).validate()),
        text,
      ).toBeUndefined()
      expect(treesOf(parse(text, mode)), text).toEqual(trees)
    }
  }
})

const EDITS = [
  (node) => node.set('', 'new'),
  (node) => node.set('', 7),
  (node) => node.set('', { a: [1] }),
  (node) => node.remove(),
  (node) => node.setComments('', { head: 'above' }),
  (node) => node.setComments('', { line: 'beside' }),
  (node) => (node.kind === 'sequence' ? node.append('', 'new') : node.set('added', 'new')),
  (node) => node.parent.rename([node.key?.value ?? ''], 'renamed'),
  (node) => node.parent.move([node.path.at(-1)], 'moved.here'),
  (node) => node.parent.copy([node.path.at(-1)], 'copied.here'),
  (node) => node.sort(),
]

test.each(MODES)('after an edit in a loose file, libyaml reads what the tree says, with %o', (mode) => {
  const loose = readable(loosened).filter(({ text }) => errorOf(() => parse(text, { dialect: '1.2' })))
  const edited = loose.flatMap(({ text }, seed) => {
    const { pick } = chooser(seed)
    const [{ line }] = parse(text).warnings
    const near = [...parse(text).walk()].filter((node) => node.line <= line + 1 && node.end.line >= line - 1)
    return EDITS.flatMap((edit) => {
      const file = parse(text, mode)
      const { path } = pick(near)
      const node = file.documents[0].get(path)
      const error = node && errorOf(() => edit(node))
      expect(error?.code ?? error ?? '', `${edit} at ${path} in\n${text}`).not.toBeOneOf(['EDIT_REJECTED', 'SYNTAX'])
      return file.changed ? [file] : []
    })
  })
  expect(edited.length).toBeGreaterThan(3000)
  libyamlTrees(edited.map(String)).forEach((trees, at) => {
    expect(treesOf(edited[at]), edited[at].diff()).toEqual(trees)
  })
})
