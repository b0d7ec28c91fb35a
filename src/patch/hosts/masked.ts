// The hosts with text that the parser does not see: a template's actions, and the broken entries of a half-typed file.

import type { Node } from '../../ast/tree/node'
import { opaqueIn, touchesOpaque } from '../../ast/tree/opaque'
import { entryStart } from '../../ast/tree/spans'
import { YamlError } from '../../error'
import type { Edit, Range, TextBuffer } from '../../text/buffer/buffer'
import { lineEnd, lineStart } from '../../text/buffer/lines'
import { ACTION_LINE } from '../../text/buffer/view'
import { hasAction, languageIn, maskActions } from '../../text/templates/mask'
import { checkNoActionsBetween, checkWhole, printedIndent } from './actions'
import { checkMaskedText, unsafeInTemplate } from './masked-text'
import { type Host, PLAIN_HOST } from './plain'
import { lastSafeIndex, placeAfter, placeFirst } from './template-places'

/** The view of new text in a template. Whether an action has its line to itself depends on what stands around it. */
function templateView(text: TextBuffer, { start, end }: Edit, inserted: string): string {
  const language = languageIn(text)
  if (!language) return inserted
  const before = text.view(lineStart(text, start), start)
  const view = maskActions(before + inserted + text.view(end, lineEnd(text, end)), language).slice(
    before.length,
    before.length + inserted.length,
  )
  if (language.leavesOpen(view))
    throw new YamlError('BAD_VALUE', 'The new text opens a template action and does not close it')
  return view
}

function checkCommentOut(node: Node, range: Range): void {
  const { source } = node.scope
  const [broken] = opaqueIn(source, range)
  if (broken) throw touchesOpaque(source, broken)
  if (hasAction(node.text.view(range.start, range.end)))
    throw unsafeInTemplate(node, 'The entry holds template actions, which a comment does not switch off')
}

/** The lines of actions stay, those of a collection that is emptied too, and the entry stays between the same ones. */
function watchMove(node: Node): () => void {
  const { text } = node
  const linesBefore = (offset: number): number => text.view(0, offset).split(ACTION_LINE).length
  const amongActions = (): string => [entryStart(node.holder), text.length].map(linesBefore).join()
  const before = amongActions()
  return () => {
    if (amongActions() !== before) throw unsafeInTemplate(node, 'The edit would move an entry across template actions')
  }
}

/** A file with broken entries, which are kept as they are. */
export const HALF_TYPED_HOST: Host = {
  ...PLAIN_HOST,
  hidesLines: true,
  checkWhole,
  checkMovable: checkNoActionsBetween,
  checkCommentOut,
  checkPlan: checkMaskedText,
  indentBelow: printedIndent,
  offsetAfter: placeAfter,
}

/** A template. Its parts that no one tree can show are kept as broken entries are. */
export const TEMPLATE_HOST: Host = {
  ...HALF_TYPED_HOST,
  hasBranches: true,
  watchMove,
  viewOf: templateView,
  firstOffset: placeFirst,
  lastIndex: lastSafeIndex,
}
