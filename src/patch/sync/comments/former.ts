// An edit can take a comment away that the draft still wants, or leave it on the wrong side of a new entry. It is
// written again with the blanks that it had.
import { addToGroup } from '../../../lists'
import type { CommentStretch } from './stretches'

/** How a comment stood before the edit. */
export interface Former {
  start: number
  /** The blanks before it, and whether they follow something on its line. */
  blanks: string
  endsLine: boolean
  /** The indent of the next content, which tells whether it has come to another level. */
  below: number
}

/** Finds how a comment with this text stood near an offset. */
export type FormerOf = (text: string, near: number) => Former | undefined

function byText(before: string): Map<string, Former[]> {
  const found = new Map<string, Former[]>()
  let waiting: Former[] = []
  for (const { 0: line, index } of before.matchAll(/[^\r\n]+/g)) {
    const indent = line.search(/[^ \t]/)
    if (indent >= 0 && line[indent] !== '#') {
      for (const former of waiting) former.below = indent
      waiting = []
    }
    const hash = line.search(/(?<![^ \t])#/)
    if (hash < 0) continue
    const blanks = line.slice(line.slice(0, hash).trimEnd().length, hash)
    const former = { start: index, blanks, endsLine: hash > indent, below: -1 }
    const text = line.slice(hash).trimEnd()
    addToGroup(found, text, former)
    waiting.push(former)
  }
  return found
}

/** Looks comments up in the text `before`. One that is wanted more often than it was there is new, and is not found. */
export function formerIn(before: string, stretches: readonly CommentStretch[]): FormerOf {
  let comments: Map<string, Former[]> | undefined
  const counts = new Map<string, number>()
  return (text, near) => {
    if (!comments) {
      comments = byText(before)
      for (const line of stretches.flatMap(({ wanted }) => wanted))
        counts.set(line.text.trimEnd(), (counts.get(line.text.trimEnd()) ?? 0) + 1)
    }
    const all = comments.get(text.trimEnd()) ?? []
    if (all.length < (counts.get(text.trimEnd()) ?? 1)) return undefined
    return all.reduce((best, each) => (Math.abs(each.start - near) < Math.abs(best.start - near) ? each : best))
  }
}
