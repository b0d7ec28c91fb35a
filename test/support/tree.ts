/** All that the public API tells of a node and its content, for comparing two trees. */
export function snapshot(node) {
  const { kind, style, tag, tagged, value, anchor, line, column, end, range, headComment, lineComment, footComment } =
    node
  const own = {
    kind,
    style,
    tag,
    tagged,
    value,
    anchor,
    line,
    column,
    end,
    range,
    headComment,
    lineComment,
    footComment,
  }
  return {
    ...own,
    alias: node.alias?.range.start,
    aliases: node.anchor ? node.aliases.length : 0,
    content: node.content.map(snapshot),
  }
}

export const snapshotFile = (file) => file.documents.map(snapshot)

/** A text after the splices that `edits()` gave. */
export function applyEdits(text, edits) {
  return edits.reduceRight(
    (result, { start, end, text: inserted }) => result.slice(0, start) + inserted + result.slice(end),
    text,
  )
}

/** The error that `work` throws; undefined if it throws none. */
export function errorOf(work) {
  try {
    work()
  } catch (error) {
    return error
  }
  return undefined
}

/** A seeded source of choices. */
export function chooser(seed) {
  let state = seed | 0
  const below = (count) => {
    state = (state + 0x6d2b79f5) | 0
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)
    return ((mixed ^ (mixed >>> 14)) >>> 0) % count
  }
  return { below, pick: (items) => items[below(items.length)], chance: (percent) => below(100) < percent }
}
