// The engine is handed wrong plans: each real plan passes through `tamper` on its way in.
import { afterEach, expect, test, vi } from 'vitest'
import { parse } from '../../../src/index'
import { generate } from '../../support/generate'
import { readComments, readData } from '../../support/model'
import { chooser, errorOf, snapshotFile } from '../../support/tree'

const hooks = vi.hoisted(() => ({ tamper: undefined }))
vi.mock('../../../src/patch/engine/apply', async (original) => {
  const { apply } = await original()
  return { apply: (plan, intent) => apply(hooks.tamper?.(plan) ?? plan, intent) }
})
afterEach(() => {
  hooks.tamper = undefined
})

const comment = (path, comments) => (file) => file.setComments(path, comments)

// Each is [name, input, edit, the wrong splices as start, end, text].
// biome-ignore format: a case to a line
const WRONG = [
  ['a removal that starts early', 'port: 8080\ndebug: true', (f) => f.delete('debug'), [9, 22, '']],
  ['a removal that ends late', 'a: 1\nbb: 2\n', (f) => f.delete('a'), [0, 6, '']],
  ['a removal that leaves a part', 'a: 1\nb: 22\n', (f) => f.delete('b'), [4, 9, '']],
  ['a removal of another entry', 'a: 1\nb: 2\n', (f) => f.delete('b'), [0, 5, '']],
  ['a removal that takes the next head comment', 'a: 1\n# about b\nb: 2\n', (f) => f.delete('a'), [0, 15, '']],
  ['a removal that takes the header', '# top\na: 1\nb: 2\n', (f) => f.delete('a'), [0, 11, '']],
  ['a removal that takes a loose comment', 'a: 1\n\n# loose\n\nb: 2\nc: 3\n', (f) => f.delete('b'), [6, 20, '']],
  ['a removal that takes the line comment above', 'a: 1 # one\nb: 2\n', (f) => f.delete('b'), [4, 15, '']],
  ['a removal that takes the foot comment above', 'a: 1\n  # foot\nb: 2\n', (f) => f.delete('b'), [5, 19, '']],
  ['a removal that takes the comments it should keep', 'a: 1\n# head\nb: 2\n', (f) => f.delete('b', { keepComments: true }), [5, 17, '']],
  ['a removal that lets a block take a comment', 'a: |\n  x\nb: 1\n  # deep\nc: 2\n', (f) => f.delete('b'), [9, 14, '']],
  ['a removal that comments out the next key', '- a: 1\n  b: 2\n', (f) => f.delete('[0].a'), [1, 9, '#']],
  ['a removal that leaves a document marker', 'a: 1\nb: 2\nc: 3\n', (f) => f.delete('b'), [5, 9, '---']],
  ['an entry in another place', 'a: 1\nb: 2\nc: 3\n', (f) => f.set('z', 0), [4, 4, '\nz: 0']],
  ['an entry at another indent', 'a:\n  b: 1\n', (f) => f.set('a.c', 2), [9, 9, '\nc: 2']],
  ['an entry inside a comment', 'a: 1\n# note\n', (f) => f.set('b', 2), [11, 11, ' b: 2']],
  ['an entry on the line before', 'a: 1\n', (f) => f.set('b', 2), [4, 4, ' b: 2']],
  ['an entry twice', 'a: 1\n', (f) => f.set('b', 2), [4, 4, '\nb: 2\nb: 2']],
  ['an entry with a comment of its own making', 'a: 1\n', (f) => f.set('b', 2), [4, 4, '\nb: 2 # new']],
  ['no text for a new value', 'a: 1\n', (f) => f.set('a', 2), [3, 4, '1']],
  ['a value of another type', 'a: 1\n', (f) => f.set('a', '2'), [3, 4, '2']],
  ['a value without its anchor', 'a: &x 1\n', (f) => f.set('a', 2), [3, 7, '2']],
  ['a value without its line comment', 'a: 1 # why\n', (f) => f.set('a', 2), [3, 10, '2']],
  ['a value that changes its key', 'ab: 1\n', (f) => f.set('ab', 2), [1, 5, ': 2']],
  ['a value and a splice far away', 'a: 1\nb: 2\nc: 3\n', (f) => f.set('a', 0), [3, 4, '0'], [13, 14, '4']],
  ['splices out of order', 'a: 1\n', (f) => f.set('a', 22), [4, 4, '2'], [3, 4, '2']],
  ['a flow item without its comma', 'a: [x, y]\n', (f) => f.insert('a[1]', 'n'), [7, 7, 'n ']],
  ['a flow item that gives the next an anchor', 'a: [x, y]\n', (f) => f.insert('a[1]', 'n'), [7, 7, 'n, &b ']],
  ['a flow removal that cuts the item before', 'a: [xx, y]\n', (f) => f.delete('a[1]'), [5, 9, '']],
  ['a flow removal that takes the next head comment', 'a: [\n  x,\n  # y\n  y,\n]\n', (f) => f.delete('a[0]'), [5, 16, '']],
  ['a comment without its gap', 'a: x\n', comment('a', { line: 'hi' }), [4, 4, '# hi']],
  ['a comment without its #', 'a: x\n', comment('a', { line: 'hi' }), [4, 4, ' hi']],
  ['a comment that is not written', 'a: x\n', comment('a', { line: 'hi' }), [4, 4, ' ']],
  ['a comment that takes another', 'a: x # one\n# two\nb: y\n', comment('a', { line: 'hi' }), [5, 16, '# hi']],
  ['a comment that is not removed', 'a: x # one\n', comment('a', { line: '' }), [4, 5, '  ']],
  ['a comment that swallows its entry', 'a: 1\nb: 2\n', comment('b', { head: 'hi' }), [5, 5, '# hi']],
  ['a comment inside a block', 'a: |\n  x\nb: 1\n', comment('a', { foot: 'hi' }), [8, 8, '\n  # hi']],
  ['a sort that loses a comment', 'b: 1 # one\na: 2\n', (f) => f.sort(''), [0, 15, 'a: 2\nb: 1']],
  ['a sort that does not sort', 'b: 1\na: 2\n', (f) => f.sort(''), [0, 0, '']],
  ['a style that loses a comment', 'a:\n  - 1 # one\n', (f) => { f.get('a').style = 'flow' }, [2, 14, ' [1]']],
  ['a document without its marker', 'a: 1\n', (f) => f.addDocument({ b: 2 }), [5, 5, 'b: 2\n']],
  ['a document that loses its marker', 'a: 1\n---\nb\n', (f) => { f.documents[1].get('').encode('c') }, [5, 10, 'c']],
]

test.each(WRONG)('%s is rejected', (_, text, edit, ...splices) => {
  for (const lazy of [false, true]) {
    const file = parse(text, { lazy })
    hooks.tamper = (plan) => ({ ...plan, splices: splices.map(([start, end, text]) => ({ start, end, text })) })
    expect(errorOf(() => edit(file))).toMatchObject({ code: 'EDIT_REJECTED', line: expect.any(Number) })
    expect(file.toString()).toBe(text)
    expect(snapshotFile(file)).toEqual(snapshotFile(parse(text)))
    hooks.tamper = undefined
    edit(file)
    expect(file.changed).toBe(true)
  }
})

const EDITS = [
  (node) => node.encode('new'),
  (node) => node.encode({ k: ['two\nlines\n'] }),
  (node) => node.remove(),
  (node) => node.insert(node.kind === 'sequence' ? [0] : ['fresh'], 1, { at: 'first' }),
  (node) => (node.kind === 'sequence' ? node.append('', 'x') : node.set('fresh', 'x')),
  (node) => node.setComments('', { line: 'note' }),
  (node) => node.setComments('', { head: 'note' }),
  (node) => node.setComments('', { foot: 'note' }),
  (node) => node.setComments('', { head: '', line: '' }),
  (node) => node.sort('', { by: (each) => -each.range.start }),
  (node) => node.parent.commentOut(node.path.slice(-1)),
]

/** An offset moved by a character or by a line. */
function shifted(text, offset, by) {
  if (Math.abs(by) < 2) return Math.max(0, Math.min(text.length, offset + by))
  return by > 0 ? text.indexOf('\n', offset) + 1 || text.length : text.lastIndexOf('\n', offset - 2) + 1
}

test('a plan whose splices are shifted is rejected, or leaves a text that reads as the tree says', () => {
  const outcomes = { rejected: 0, harmless: 0 }
  for (let seed = 0; seed < 2500; seed++) {
    const choose = chooser(seed)
    const text = generate(choose, { anchors: false }).replace(/\r\n?/g, '\n').replace('\uFEFF', '')
    if (text.length > 500) continue
    const [right, file] = [parse(text), parse(text)]
    const values = (each) =>
      [...each.walk()].filter((node) => node.parent && (node.key || node.parent.kind !== 'mapping'))
    const [index, edit] = [choose.below(values(file).length), choose.pick(EDITS)]
    hooks.tamper = undefined
    if (errorOf(() => edit(values(right)[index])) || !right.changed) continue

    const by = choose.pick([-2, -1, 1, 2])
    const [fromBy, toBy] = choose.pick([
      [by, by],
      [by, 0],
      [0, by],
    ])
    hooks.tamper = (plan) => {
      hooks.tamper = undefined
      const at = choose.below(plan.splices.length)
      const { start, end, text: inserted } = plan.splices[at]
      const moved = { start: shifted(text, start, fromBy), end: shifted(text, end, toBy), text: inserted }
      return { ...plan, splices: plan.splices.with(at, moved) }
    }
    const error = errorOf(() => edit(values(file)[index]))
    const where = `seed ${seed}: ${JSON.stringify([text, file.toString(), right.toString()])}`
    outcomes[error ? 'rejected' : 'harmless']++
    if (error) expect([error.code, file.toString()], where).toEqual(['EDIT_REJECTED', text])
    else {
      const comments = (each) => readComments(each.toString()).map((found) => found.text)
      expect(JSON.stringify(readData(file.toString())), where).toBe(JSON.stringify(readData(right.toString())))
      expect(snapshotFile(file), where).toEqual(snapshotFile(parse(file.toString())))
      expect(
        comments(right).filter((each) => !comments(file).includes(each)),
        where,
      ).toEqual([])
    }
  }
  expect(outcomes.rejected).toBeGreaterThan(400)
  expect(outcomes.harmless).toBeGreaterThan(50)
})
