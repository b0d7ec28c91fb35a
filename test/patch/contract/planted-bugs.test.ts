// Each bug makes an operation or the style write a wrong plan, which the engine then carries out faithfully.
import { expect, test } from 'vitest'
import * as library from '../../../src/index'
import { withBug } from '../../support/plant'
import { errorOf } from '../../support/tree'

const OPS = 'patch/ops'

// Each is [name, [file, right, wrong], input, edit].
// biome-ignore format: a bug to a line
const BUGS = [
  ['a head comment a line too low', ['patch/plan/comments.ts', 'const top = lineStart(text, start)\n    return', 'const top = lineAt(text, start).next\n    return'], 'a: 1\nb: 2\nc: 3\n', (f) => f.setComments('b', { head: 'why' })],
  ['a line comment on the next entry', [`${OPS}/comments/comments.ts`, 'writeFor(node, field, linesOf', 'writeComments(node.holder.parent.entries.at(-1).value, field, linesOf'], 'a: 1\nb: 2\n', (f) => f.setComments('a', { line: 'why' })],
  ['the key "007" written 007', ['patch/style/keys.ts', '/^(?:0|[1-9]\\d{0,14})$/', '/^\\d+$/'], '1: a\n2: b\n', (f) => f.set('007', 'c')],
  ['the key on left plain', ['codec/encode/ambiguous.ts', 'NO|ON|OFF', 'NO|OFF'], 'a: 1\n', (f) => f.set('on', 'push')],
  ['the text 22:22 left plain', ['codec/encode/ambiguous.ts', '[0-5]?', '[6-9]'], 'a: 1\n', (f) => f.set('a', '22:22')],
  ['copy inlines the wrong anchor of a name', [`${OPS}/core/mend-aliases.ts`, 'write(alias, copyForReuse(target))', 'write(alias, copyForReuse(alias.scope.anchors.get(alias.value)[0]))'], 'z: 0\na: &x 1\nb: &x 2\nc: *x\n', (f) => f.copy('c', 'd', { at: 'first' })],
  ['an edit through an alias inlines the wrong anchor', [`${OPS}/core/inline.ts`, 'copyForReuse(deref(alias))', 'copyForReuse(alias.scope.anchors.get(alias.value)[0])'], 'a: &x {k: 1}\nb: &x {k: 2}\nc: *x\n', (f) => f.set('c.j', 3)],
  ['an edit through an alias changes the anchor', [`${OPS}/core/reach.ts`, "node.kind !== 'alias' || shared === 'anchor'", 'true'], 'a: &x {k: 1}\nb: *x\n', (f) => f.set('b.k', 2)],
  ['an alias is left without its anchor', [`${OPS}/core/commit.ts`, '      mendAliases(state)\n', ''], 'a: &x 1\nb: *x\n', (f) => f.delete('a')],
  ['update adds a key twice', [`${OPS}/core/entries.ts`, "  addBraces(parent)\n  const writable", "  if (given.key && !layout) addEntry(parent, position, given, layoutNear(parent, true))\n  const writable"], 'a: 1\n', (f) => f.update('', { a: 1, b: 2 })],
  ['move drops a head comment', [`${OPS}/structure/move.ts`, 'const copy = draftOfEntry(entry)', 'const copy = { ...draftOfEntry(entry), head: [] }'], 'm:\n  k: 1\n# why\nb: 2\n', (f) => f.move('b', 'm.b')],
  ['move with prune drops the comment of the parent', [`${OPS}/structure/move-path.ts`, ', heir: moved.node', ''], 'a: 1\nm: # why\n  k: 1\n', (f) => f.move('m.k', 'k', { prune: true })],
  ['move puts an item one too far', [`${OPS}/core/create.ts`, '? { index: wanted }', '? { index: wanted + 1 }'], '- a\n- b\n- c\n', (f) => f.move('[2]', '[0]')],
  ['copy drops a tag', [`${OPS}/structure/move.ts`, "withoutAliases(original.key), adopted", "withoutAliases(original.key), value: { ...original.value, tag: '' }, adopted"], 'a: !Ref X\n', (f) => f.copy('a', 'b')],
  ['copy goes through the data of 3.10', [`${OPS}/structure/move.ts`, "withoutAliases(original.key), adopted", 'withoutAliases(original.key), value: scalarDraft(original.value.data), adopted'], 'a: 3.10\n', (f) => f.copy('a', 'b')],
  ['toMapping drops a foot comment', ['codec/draft/carried.ts', 'foot: old.foot,', ''], 'e:\n  - A=1\n    # why\n  - B=2\n', (f) => f.toMapping('e', (item) => item.value.split('='))],
  ['toList loses an item', [`${OPS}/structure/convert.ts`, 'const entries = old.entries.map(', 'const entries = old.entries.slice(1).map('], 'a: 1\nb: 2\n', (f) => f.toList('', (value) => value.value)],
  ['unwrap drops a trailing comment', ['codec/draft/carried.ts', '...(heir.foot ?? []), ', ''], 'a:\n  k: 1\n    # why\nb: 2\n', (f) => f.move('a.k', 'a')],
  ['wrap drops a line comment', [`${OPS}/structure/nest.ts`, 'head: undefined,\n    value: reusingNodes(own.value)', 'tail: undefined,\n    value: reusingNodes(own.value)'], '- a # why\n', (f) => f.move('[0]', '[0].k')],
  ['sort leaves a line comment in its row', [`${OPS}/core/reorder.ts`, 'commit(planBlockOrder(', 'commit(planFlowOrder('], 'b: 1 # of b\na: 2 # of a\n', (f) => f.sort('')],
  ['sort runs backwards', [`${OPS}/structure/sort.ts`, 'toSorted(comparer(others, by))', 'toSorted(comparer(others, by)).reverse()'], '- a\n- c\n- b\n', (f) => f.sort('')],
  ['a deep sort orders inner lists', [`${OPS}/structure/sort.ts`, "if (value.kind === 'mapping') sortOne", 'sortOne'], 'l: [b, a]\n', (f) => f.sort('', { deep: true })],
  ['rename gives the value the name', [`${OPS}/structure/rename.ts`, 'replaceKey(key, scalarDraft(renamed)', 'replaceKey(key.holder.value, scalarDraft(renamed)'], 'a: 1\n', (f) => f.rename('a', 'b')],
  ['delete takes the next item', [`${OPS}/structure/delete.ts`, 'else deleteEntry(entry, deleting', 'else deleteEntry(parent.entries.at(-1), deleting'], '- a\n- b\n', (f) => f.delete('[0]')],
  ['prune takes a parent that holds more', [`${OPS}/structure/delete.ts`, 'node.entries.length === 0 &&', 'node.entries.length <= 1 &&'], 'z: 0\nm:\n  a: 1\n  b: 2\n', (f) => f.delete('m.a', { prune: true })],
  ['append goes first', [`${OPS}/values/set.ts`, 'list?.entries.length ?? 0', '0'], '- a\n', (f) => f.append('', 'b')],
  ['set writes another number', ['patch/style/literals.ts', 'return reads ? { ...plainDraft(draft.data, text)', 'return reads ? { ...plainDraft(1, "1")'], 'a: 5\n', (f) => f.set('a', 7)],
  ['set drops the anchor', ['patch/style/inherit.ts', 'old.anchor || draft.anchor', 'draft.anchor'], 'a: &x 1\nb: *x\n', (f) => f.set('a', 2)],
  ['update leaves a key', ['patch/sync/update.ts', '{ shared, order, comments }', "{ shared, order, comments, over: 'replace' }"], 'a: 1\nb: 2\n', (f) => f.update('', { a: 1 })],
  ['merge removes what it does not name', ['patch/sync/update.ts', 'over: lists,', ''], 'a: 1\nb: 2\n', (f) => f.merge('', { a: 2 })],
  ['a merge patch writes null', ['patch/sync/update.ts', "over: 'replace', nullDeletes: true", "over: 'replace'"], 'a: 1\nb: 2\n', (f) => f.applyMergePatch({ a: null })],
  ['merge puts its items in reverse', ['patch/sync/placing.ts', 'latest && !latest.value.removed', 'false'], '- a\n', (f) => f.merge('', ['b', 'c'], { lists: 'append', at: 'first' })],
  ['merge passes over at for items', ['patch/sync/sync.ts', 'merge ? undefined : rules.placing?.within(parent, name)', 'undefined'], '- a\n', (f) => f.merge('', ['b'], { lists: 'unique', at: 'first' })],
  ['a strategic merge turns a list the wrong way', ['patch/sync/strategic/strategic.ts', 'list.entries[index] as Entry', 'list.entries[indexes.indexOf(indexes.indexOf(index))] as Entry'], 'kind: Pod\nmetadata:\n  finalizers: [a, b, c]\n', (f) => f.applyStrategicMerge({ metadata: { finalizers: ['b', 'c', 'a'] } })],
  ['a JSON Patch move is off by one index', ['patch/sync/json-patch.ts', 'String(Number(path[depth]) + 1)', 'path[depth]'], '- x\n- [a]\n- [b]\n', (f) => f.applyPatch([{ op: 'move', from: '/0', path: '/1/0' }])],
  ['a JSON Patch adds before the last item', ['patch/sync/json-patch.ts', "last === '-' ? size :", "last === '-' ? size - 1 :"], '- a\n- b\n', (f) => f.applyPatch([{ op: 'add', path: '/-', value: 'c' }])],
  ['expand writes the text of another scalar', [`${OPS}/values/edit-string.ts`, 'applyEdits(node.value, edits)', 'applyEdits(node.value, edits.slice(1))'], 'a: x ${p} ${q}\n', (f) => f.expand(() => 'v')],
  ['removeComments ignores where', [`${OPS}/comments/remove-comments.ts`, 'where(withoutHash(comment.text))', '[where(withoutHash(comment.text))]'], 'a: 1 # keep\n', (f) => f.removeComments('', { where: () => false })],
  ['a head comment replaces #cloud-config', [`${OPS}/comments/rewrite.ts`, 'return !restated.has(directive.name)', 'return false'], '#cloud-config\na: 1\n', (f) => f.setComments('', { head: 'why' })],
  ['uncomment brings back nothing', [`${OPS}/comments/uncomment/uncomment.ts`, 'if (!entries[0]) return false', 'if (entries[0]) return true'], 'a: 1\n# b: 2\n', (f) => f.uncomment('b')],
  ['uncomment brings back a sibling too', [`${OPS}/comments/uncomment/uncomment.ts`, 'best ? [best.commented] : []', 'search(node).entries'], 'a: 1\n# b: 2\n# c: 3\n', (f) => f.uncomment('b')],
  ['uncomment takes a remark for a repeat of the key', [`${OPS}/comments/uncomment/in-empty.ts`, 'example.repeat = lineAt(text, comment.line.start)', 'example.repeat = lineAt(text, comment.line.start - 1)'], 'a: {}\n# Mind this.\n# a:\n#   b: 2\n', (f) => f.uncomment('a')],
  ['a document goes last and not first', [`${OPS}/documents/add-documents.ts`, "at === 'first' ? 0 : length", 'length'], 'a: 1\n', (f) => f.addDocument({ b: 2 }, { at: 'first' })],
]

test.each(BUGS)('%s', async (_, bug, text, edit) => {
  edit(library.parse(text))
  const file = (await withBug(...bug)).parse(text)
  const error = errorOf(() => edit(file))
  expect(error).toMatchObject({ code: 'EDIT_REJECTED', line: expect.any(Number) })
  expect(error.cause.constructor.name).toBe('Breach')
  expect(file.toString()).toBe(text)
})
