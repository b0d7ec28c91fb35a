// What the unchanged values show of the tool. One that keeps a tree, as yq does, passes on how each value was written,
// so the look of a new value was somebody's choice. One that dumps data has its own look for everything.

import { deref } from '../../ast/resolve/anchors'
import { isStandardTag } from '../../ast/resolve/scalars'
import { type Entry, eachNode, type Node } from '../../ast/tree/node'
import { entryEnd, entryStart, indexOf } from '../../ast/tree/spans'
import { isQuotedByChoice } from '../style/quotes'
import type { Counterparts } from './counterparts'
import type { Rewritten } from './rewritten'

/** What a tool passes on from the text that it reads. */
export interface Tool {
  /** If not, a value that comes back without its tag has not lost it. */
  keepsTags: boolean
  /** Whether it keeps quotes and the styles of collections. */
  keepsStyles: boolean
  keepsBlankLines: boolean
}

/** A tool that keeps styles may still restyle this share of them, or have been asked to. */
const RESTYLED = 0.1

/** Whether a blank line stands above an entry of a block collection, or above its comments. */
export function isParted(entry: Entry): boolean {
  const { parent } = entry
  const previous = parent.style === 'block' ? parent.entries[indexOf(entry) - 1] : undefined
  return previous !== undefined && /\n[ \t]*\r?\n/.test(parent.text.view(entryEnd(previous), entryStart(entry)))
}

/** Whether a value has a style that a dumper would not give it. */
export function hasChosenStyle(node: Node): boolean {
  return node.style === 'flow' ? node.entries.length > 0 : isQuotedByChoice(node) === true
}

function hasTags(stream: Node): boolean {
  let found = false
  eachNode(stream, ({ tag }) => {
    found ||= tag !== '' && !isStandardTag(tag)
  })
  return found
}

/** Judges the tool by the values that it has left as they were. `commented` tells whether it has printed comments. */
export function toolOf({ source, json }: Rewritten, { pairs }: Counterparts, commented: boolean): Tool {
  const same = [...pairs]
    .filter(([next, old]) => next.print === old.print)
    .map(([next, old]) => [deref(old.of), deref(next.of)] as const)
  const chosen = same.filter((pair) => pair.some(hasChosenStyle))
  const restyled = chosen.filter(([old, next]) => old.style !== next.style).length
  const parted = [...pairs].filter(([, old]) => isParted(old.of.holder))
  const keepsBlankLines = parted.some(([next]) => isParted(next.of.holder))
  const dropsTag = same.some(([old, next]) => !isStandardTag(old.tag || '!') && next.tag === '')
  return {
    keepsTags: !json && (commented || !dropsTag || hasTags(source.stream)),
    keepsStyles: !json && (chosen.length > 0 ? restyled <= RESTYLED * chosen.length : commented || keepsBlankLines),
    keepsBlankLines,
  }
}
