// Finds the base's lines for a conflict, which git's `diff3` style shows between the two sides.
import type { Source } from '../../ast/tree/node'
import { addToGroup } from '../../lists'
import type { RowText } from './markers'
import { remarksIn } from './remarks'
import { foundAround, ownersOf, type Row, rowsOf, rowText } from './rows'
import { shifted } from './spacing'
import type { Family, Versions } from './versions'

/** For the pieces of a conflict, the rows of the base that are the same rows, or belong to the values in conflict. */
export function baseLines(base: Source, family: Family): (pieces: RowText[]) => string[] {
  const rows = rowsOf(base, (node) => String(family.of(node).id))
  const places = new Map<string | Versions, number[]>()
  for (const [at, row] of rows.slice(0, -1).entries()) {
    const around = new Set(ownersOf(row).flatMap((node) => foundAround(node, (each) => [family.of(each)])))
    for (const key of [row.id, ...around]) addToGroup(places, key, at)
  }
  return (pieces) => {
    const keys = new Set(pieces.flatMap(({ id, marked }) => [id, ...marked]))
    const found = [...new Set([...keys].flatMap((key) => places.get(key) ?? []))].sort((one, other) => one - other)
    const [first] = found.map((at) => rows[at] as Row)
    // Indent the base's lines as the merge has indented the first of them.
    const twin = pieces.find(({ id }) => id === first?.id)
    const by = first && twin ? twin.text.search(/[^ ]/) - first.indent : 0
    const showsHead = pieces.some(
      ({ id, text }, at) => id === '' && text.trim() !== '' && pieces[at + 1]?.id === first?.id,
    )
    const lines = found.map((at) => {
      const row = rows[at] as Row
      const head = showsHead ? row.above.slice(row.above.findLastIndex((line) => line.trim() === '') + 1) : []
      return (row === first ? head : row.above).join('') + rowText(row)
    })
    const feet = new Set(
      pieces.flatMap(({ marked }) =>
        marked.flatMap((each) =>
          each.base && !(each.ours && each.theirs) ? remarksIn(base.stream).below(each.base.of) : [],
        ),
      ),
    )
    const foot = rows[(found.at(-1) ?? -2) + 1]?.above.filter((line) => feet.has(line.trim())) ?? []
    return [...lines, ...foot].map((line) => shifted(line, by))
  }
}
