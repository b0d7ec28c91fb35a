// The hosts with text that the parser does not see: a template's actions, and the broken entries of a half-typed file.

import type { Node, Source } from '../../ast/tree/node'
import { checkReadable } from '../../ast/tree/opaque'
import { entryStart } from '../../ast/tree/spans'
import type { Edit, Range, TextBuffer } from '../../text/buffer/buffer'
import { lineEnd, lineStart } from '../../text/buffer/lines'
import { ACTION_LINE } from '../../text/buffer/view'
import { isActionLine } from '../../text/templates/action-lines'
import { blocksAt, languageAt } from '../../text/templates/blocks'
import type { Language } from '../../text/templates/lexer'
import { hasAction, languageIn, maskActions } from '../../text/templates/mask'
import type { Intent, Plan } from '../edit-plan'
import { checkScopes, watchColumns } from './action-meaning'
import { checkCopy, checkNoActionsBetween, checkWhole, printedIndent } from './actions'
import { checkActions, unsafeInTemplate, watchStatements } from './masked-text'
import { checkOpaqueEntries, watchHiddenAliases } from './opaque-entries'
import { type Host, PLAIN_HOST } from './plain'
import { lastSafeIndex, placeAfter, placeDocument, placeFirst } from './template-places'

/** The view of new text in a template. Whether an action has its line to itself depends on what stands around it. */
function templateView(text: TextBuffer, { start, end }: Edit, inserted: string): string {
  const before = text.view(lineStart(text, start), start)
  const view = maskActions(before + inserted + text.view(end, lineEnd(text, end)), languageAt(text, start))
  return view.slice(before.length, before.length + inserted.length)
}

function checkCommentOut(node: Node, range: Range): void {
  checkReadable(node.scope.source, range)
  if (hasAction(node.text.view(range.start, range.end)))
    throw unsafeInTemplate(node, 'The entry holds template actions, which a comment does not switch off')
}

/**
 * Call it before an entry moves. The function that it returns refuses the move if a line of actions is gone, or if the
 * entry has crossed one.
 */
function watchMove(node: Node): (arrived: Node) => void {
  const { text } = node
  const linesBefore = (offset: number): number => text.view(0, offset).split(ACTION_LINE).length
  const amongActions = ({ holder }: Node): string =>
    [linesBefore(entryStart(holder)), linesBefore(text.length), blocksAt(text, entryStart(holder))[0]?.start].join()
  const before = amongActions(node)
  return (arrived) => {
    if (amongActions(arrived) !== before)
      throw unsafeInTemplate(arrived, 'The edit would move an entry across template actions')
  }
}

function checkTemplatePlan(plan: Plan, intent: Intent): void {
  const language = languageIn(plan.parent.text) as Language
  checkOpaqueEntries(plan)
  checkScopes(plan, language)
  checkActions(plan, intent, language)
}

function watchTemplateStep(source: Source): () => void {
  const checks = [watchHiddenAliases(source), watchStatements(source)]
  return () => {
    for (const check of checks) check()
  }
}

/** A file with broken entries, which are kept as they are. */
export const HALF_TYPED_HOST: Host = {
  ...PLAIN_HOST,
  hidesLines: true,
  passesOver: isActionLine,
  hidesIn: (text, { start, end }) => hasAction(text.view(start, end)),
  checkReadable,
  checkWhole,
  checkMovable: checkNoActionsBetween,
  checkCommentOut,
  checkCopy,
  checkPlan: checkOpaqueEntries,
  watchStep: watchHiddenAliases,
  indentBelow: printedIndent,
  offsetAfter: placeAfter,
}

/**
 * A template. Parts that do not fit into one tree are kept as opaque text, like the broken entries of a half-typed
 * file.
 */
export const TEMPLATE_HOST: Host = {
  ...HALF_TYPED_HOST,
  hasBranches: true,
  watchMove,
  checkPlan: checkTemplatePlan,
  watchPlan: watchColumns,
  watchStep: watchTemplateStep,
  viewOf: templateView,
  firstOffset: placeFirst,
  documentOffset: placeDocument,
  lastIndex: lastSafeIndex,
}
