// Each bug makes the merge work out a wrong tree, or dress it in wrong comments. The edits that write it are all valid.
import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { merge3 } from '../../../../src/index'
import { withBug } from '../../../support/plant'
import { errorOf } from '../../../support/tree'

const OURS = { resolve: 'ours' }
const SHARED = ['a:\n  x: 1\nb:\n  x: 1\n', 'a:\n  x: 8\nb:\n  x: 1\n', 'a: &s\n  x: 1\nb: *s\n']

// Each is [name, [file, right, wrong], [base, ours, theirs], options?].
// biome-ignore format: a bug to a line
const BUGS = [
  ['the unchanged side is taken', ['combine', 'replaced(style, changed) : whole(side)', 'replaced(style, changed) : whole(otherThan(side))'], ['a: 1\nb: 1\n', 'a: 2\nb: 1\n', 'a: 1\nb: 2\n']],
  ['ours wins a conflict unasked', ['combine', "const verdict = this.judge(base ? 'value' : 'add', place, [versions])", "const verdict = 'ours'"], ['a: 1\n', 'a: 2\n', 'a: 3\n']],
  ['a verdict goes to the other side', ['combine', '? whole(verdict, verdict)', '? whole(otherThan(verdict), verdict)'], ['a: 1\n', 'a: 2\n', 'a: 3\n'], OURS],
  ['both sides of the markers are ours', ['combine', '? whole(verdict, verdict)', "? whole('ours', 'ours')"], ['a: 1\n', 'a: 2\n', 'a: 3\n']],
  ['a value from resolve is ignored', ['combine', 'replaced(this.draftOf(verdict, versions), ours as Part<Node>)', "whole('ours')"], ['a: 1\n', 'a: 2\n', 'a: 3\n'], { resolve: () => 7 }],
  ['a change beside an open conflict is lost', ['combine', 'replaced(style, changed) : whole(side)', "replaced(style, changed) : whole('ours')"], ['a: 1\nb: 1\n', 'a: 2\nb: 1\n', 'a: 3\nb: 2\n']],
  ['a new tag is lost', ['combine', "tag: threeWay(...tags) ?? ''", 'tag: ours.tag'], ['a: [1]\n', 'a: [1, 2]\n', 'a: !t [1]\n']],
  ['3.10 and 3.1 count as the same', ['edits', "first.printAs('yaml') === second.printAs('yaml')", 'first.print === second.print'], ['v: 3.0\n', 'v: 3.1\n', 'v: 3.10\n']],
  ['quotes change a type', ['scalars', "printOf(draft, 'yaml') === printOf(changed, 'yaml') ? draft : undefined", 'draft'], ['m: auto\n', 'm: "auto"\n', 'm: off\n']],
  ['a deleted key comes back', ['combine', 'if (both || !versions.base) return member', 'return member'], ['a: 1\nb: 1\n', 'a: 2\nb: 1\n', 'a: 1\n']],
  ['a new key is dropped', ['combine', 'if (both || !versions.base) return member', 'if (!versions.base) return undefined\nif (both) return member'], ['a: 1\n', 'a: 2\n', 'a: 1\nb: 1\n']],
  ['a deletion beats an edit deep inside', ['combine', '[isEdited, isDisplaced, isAnnotated]', '[isDisplaced]'], ['z: 1\na:\n  x: 1\n', 'z: 1\na:\n  x: 2\n', 'z: 1\n']],
  ['a deletion beats a rename', ['combine', '[isEdited, isDisplaced, isAnnotated]', '[isEdited]'], ['z: 1\nmaxJobs: some text\n', 'z: 1\nmax_jobs: some text\n', 'z: 1\n']],
  ['a comment outlives its key', ['combine', '[isEdited, isDisplaced, isAnnotated]', '[isEdited, isDisplaced]'], ['a: 1\nb: 1\nc: 1\n', 'a: 1\nb: 1 # why\nc: 1\n', 'a: 1\nc: 1\n']],
  ['the winner of a deletion loses', ['combine', 'return verdict === side && {', 'return verdict !== side && {'], ['a: 1\nb: 1\n', 'a: 2\nb: 1\n', 'b: 1\n'], OURS],
  ['a rename is lost', ['combine', 'keyFrom: home.keyFrom,', 'keyFrom: ours ?? from,'], ['maxJobs: some text\na: 1\n', 'maxJobs: some text\na: 2\n', 'max_jobs: some text\na: 1\n']],
  ['the items of the wrong side are inserted', ['combine', "const side = verdict === 'theirs' ? verdict : 'ours'", "const side = 'ours'"], ['- a\n', '- a\n- b\n', '- a\n- c\n']],
  ['a list is reversed', ['combine', 'if (!disputed) return this.entries(versions, slots, place)', 'if (!disputed) return this.entries(versions, slots.toReversed(), place)'], ['[a, b, c]\n', '[A, b, c]\n', '[a, b, C]\n']],
  ['a new order is lost', ['arrange', 'if (same(ours, base)) return frames.theirs', 'if (same(ours, base)) return frames.ours'], ['[a, b, c]\n', '[a, b, C]\n', '[b, a, c]\n']],
  ['two orders are no conflict', ['combine', 'if (!disputed) return', 'return'], ['[a, b, c]\n', '[b, a, c]\n', '[a, c, b]\n']],
  ['a new item goes last', ['arrange', 'const after = frames[side].at(-1)', 'const after = family.of(parts[side].children.at(-1).of)'], ['[a, b, c]\n', '[a, b, C]\n', '[a, x, b, c]\n']],
  ['the lines of theirs are lost', ['combine', 'if (lines) return replaced(lines, ours)', 'if (lines) return made(ours)'], ['s: |\n  1\n  2\n  3\na: 1\n', 's: |\n  x\n  2\n  3\na: 1\n', 's: |\n  1\n  2\n  y\na: 2\n']],
  ['a directive is lost', ['combine', "? 'theirs' : 'ours']", "? 'ours' : 'ours']"], ['---\na: 1\n', '---\na: 2\n', '%YAML 1.2\n---\na: 1\nb: 1\n']],
  ['an alias spreads an edit', ['combine', 'new Rulings(clashes,', 'new Rulings([],'], SHARED],
  ['an alias gets the wrong anchor', ['anchors', 'let target = values.get(family.targetOf(alias))', 'let target = root.children[0]'], ['a: &x 1\nb: &y 2\n', 'a: &x 1\nb: &y 2\nk: 1\n', 'a: &x 1\nb: &y 2\nc: *y\n']],
  // The line merge of these is clean, and reads as the wrong tree.
  ['the line merge spreads an edit', ['combine', 'new Rulings(clashes,', 'new Rulings([],'], SHARED.map((text) => text.replace('\n  x', '\n  p: 0\n  q: 0\n  x').replace('\nb:', '\nm: 0\nn: 0\nb:').replace('b:\n  x', 'b:\n  p: 0\n  q: 0\n  x'))],
  ['a new line comment is lost', ['weave', 'return { ...row, comment, above', "return { ...row, comment: '', above"], ['a: 1\n', 'a: 2\n', 'a: 1 # why\n']],
  ['a removed comment stays', ['trivia', 'return [threeWay(base, ours, theirs)].filter(Boolean)', 'return [ours || theirs].filter(Boolean)'], ['a: 1 # old\nb: 1 # old\n', 'a: 2 # old\nb: 1 # old\n', 'a: 1\nb: 1 # old\n']],
  ['a comment that both add stands twice', ['doubles', 'above: row.above.filter(stays)', 'above: [...row.above, row.comment].filter(Boolean)'], ['a: 1\nb: 1\n', 'a: 2 # why\nb: 1\n', 'a: 1 # why\nb: 2\n']],
  ['a line comment goes to the last row', ['weave', 'const home = this.homeOf(owner)', 'const home = this.rows.at(-2)'], ['a: 1\nb: 1\n', 'a: 2\nb: 1\n', 'a: 1 # why\nb: 1\n']],
  ['the winner loses its comment', ['doubles', "stays(row.comment) ? row.comment : ''", "''"], ['a: 1\nb: 1 # why\n', 'a: 1\nb: 2 # why\n', 'a: 1\n'], OURS],
]

test.each(BUGS)('%s', async (_, [file, right, wrong], [base, ours, theirs], options) => {
  const faulty = await withBug(`patch/merge3/${file}.ts`, right, wrong)
  expect(errorOf(() => merge3({ base, ours, theirs }, options))).toBeUndefined()
  expect(errorOf(() => faulty.merge3({ base, ours, theirs }, options))).toMatchObject({
    code: 'EDIT_REJECTED',
    reason: expect.stringContaining('in the merge'),
  })
})

test('the check imports nothing of the merging', () => {
  const folder = 'src/patch/merge3/check'
  const sources = readdirSync(folder).map((file) => readFileSync(`${folder}/${file}`, 'utf8'))
  const used = new Set(sources.join('').match(/(?<=from '\.\.\/)\w[\w/-]*/g))
  expect([...used].sort()).toEqual(['decisions', 'directives', 'meaning', 'names', 'remarks', 'versions'])
})
