import { atomically } from '../../../ast/tree/journal'
import type { Source } from '../../../ast/tree/node'
import { currentText } from '../../../ast/tree/whole-text'
import type { Edit } from '../../../text/buffer/buffer'
import { changesSince } from '../../../text/buffer/changes-since'
import { minimalEdits } from '../../../text/buffer/edits'

const ROLL_BACK = Symbol('roll back')

/** The least edits that `work` makes to the current text. They are undone again. */
export function preview(source: Source, work: () => void): Edit[] {
  const before = currentText(source)
  const changes = changesSince(source.text)
  const wasEmpty = source.stream.entries.length === 0
  let edits: Edit[] = []
  try {
    atomically(source, () => {
      work()
      // Adding or removing front matter also adds or removes its `---` lines, which lie outside the YAML.
      const marked = source.options.frontMatter && wasEmpty !== (source.stream.entries.length === 0)
      edits = marked ? [{ start: 0, end: before.length, text: currentText(source) }] : changes()
      throw ROLL_BACK
    })
  } catch (error) {
    if (error !== ROLL_BACK) throw error
  }
  return minimalEdits(before, edits)
}
