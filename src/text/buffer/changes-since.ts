import type { Edit, TextBuffer } from './buffer'
import { eachPiece } from './pieces'
import { partitionPoint } from './search'

/** A run of characters with consecutive ids, and its offset. */
interface Run {
  id: number
  end: number
  offset: number
}

/** Notes a text as it is now. The function that it returns gives the sorted edits that have been made to it since. */
export function changesSince(text: TextBuffer): () => Edit[] {
  const { length } = text
  const runs: Run[] = []
  eachPiece(text.pieces, ({ id, real }) => {
    const last = runs.at(-1)
    if (last?.end === id) last.end += real.length
    else runs.push({ id, end: id + real.length, offset: last ? last.offset + last.end - last.id : 0 })
  })
  runs.sort((first, second) => first.id - second.id)
  return () => {
    const edits: Edit[] = []
    let start = 0
    let inserted = ''
    const close = (end: number): void => {
      if (end > start || inserted) edits.push({ start, end, text: inserted })
      inserted = ''
    }
    eachPiece(text.pieces, ({ id, real }) => {
      const run = runs[partitionPoint(runs, (each) => each.id <= id) - 1]
      if (!run || id >= run.end) inserted += real
      else {
        close(run.offset + id - run.id)
        start = run.offset + id - run.id + real.length
      }
    })
    close(length)
    return edits
  }
}
