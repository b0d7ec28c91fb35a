// What is exported here is kept for good. Add to these lists; never take away.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import * as node from '../../src/codemod/index'
import * as library from '../../src/index'

const words = (text) => text.trim().split(/\s+/).sort()

function typesIn(path, values) {
  const lists = readFileSync(path, 'utf8')
    .match(/\{[^}]*\}/g)
    .join(' ')
  return lists
    .match(/\w+/g)
    .filter((name) => name !== 'type' && !(name in values))
    .sort()
}

test('the exports of yaml-splice', () => {
  expect(Object.keys(library).sort()).toEqual(
    words(`YamlError YamlFile YamlNode decodeStream encodeStream fromJson merge3 parse pointer raw reconcile stringify
      toJson`),
  )
  expect(typesIn('src/index.ts', library)).toEqual(
    words(`Comments DecodeIssue DecodeOptions DecodeStreamOptions DeleteOptions Dialect Edit EditOptions Encoding Kind
      Limits MergeOptions MoveOptions QueryOptions DocumentOptions Conflict ConflictKind Merge3Input Merge3Options Merge3Result RemoveCommentsOptions UncommentOptions Templates UpdateOptions YamlEditor Overlay ParseOptions PatchOperation Path PathSegment PlaceOptions Placement Position Range
      RawYaml ReconcileOptions SetOptions SortOptions StandardSchema StringifyOptions Style ToJsonOptions YamlErrorCode`),
  )
})

test('the exports of yaml-splice/node', () => {
  expect(Object.keys(node).sort()).toEqual(words('readYaml runCodemod writeYaml'))
  expect(typesIn('src/codemod/index.ts', node)).toEqual(words('CodemodOptions CodemodResult Failure Transform'))
})

test('the members of files and nodes', () => {
  const membersOf = (type) =>
    Object.getOwnPropertyNames(type.prototype)
      .filter((name) => name !== 'constructor')
      .sort()
  expect(membersOf(Object.getPrototypeOf(library.YamlFile))).toEqual(
    words(`append applyMergePatch applyOverlay applyPatch applyStrategicMerge commentOut comments copy decode delete expand get has insert
      merge move query removeComments rename set setComments sort toList toMapping uncomment update walk`),
  )
  expect(membersOf(library.YamlFile)).toEqual(
    words(
      'addDocument changed diff documents edits errors filename pathAt moveDocument nodeAt preview removeComments sortDocuments toBytes toString transaction validate warnings',
    ),
  )
  expect(membersOf(library.YamlNode)).toEqual(
    words(`alias aliases anchor column content embedded encode end entries footComment headComment inline isZero key
      kind line lineComment longTag parent path range remove removed setString shortTag style tag tagged text toString value
      valueRange`),
  )
})
