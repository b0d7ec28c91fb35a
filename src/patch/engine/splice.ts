import { pastLimit } from '../../ast/options'
import type { Source } from '../../ast/tree/node'
import { eolFor, watchFence } from '../../ast/tree/whole-text'
import { YamlError } from '../../error'
import type { Edit } from '../../text/buffer'
import { unwritableIn } from '../../text/encoding'
import { lineEnd, lineStart } from '../../text/lines'
import { isMasked, languageIn, maskActions } from '../../text/templates/mask'
import { withoutBareCr } from '../../text/view'
import { checkCopies } from './masked-copies'
import { checkMaskedText } from './masked-text'
import type { Plan } from './plan'

/** The view of new text in a template. Whether an action has its line to itself depends on what stands around it. */
function templateView({ text }: Source, { start, end }: Edit, inserted: string): string {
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

function applyOne(source: Source, splice: Edit, verbatim: boolean): () => void {
  const { text } = source
  let { start, end, text: inserted } = splice
  if (!verbatim && inserted.includes('\n')) inserted = inserted.replaceAll('\n', eolFor(source, start))
  // A bare CR that comes to stand before an LF would make one line break of two.
  const next = text.slice(end, end + 1)
  if (inserted.endsWith('\r') && next === '\n') inserted += '\n'
  if (text.slice(start - 1, start) === '\r' && start > 0 && (inserted || next).startsWith('\n')) {
    start--
    inserted = `\r\n${inserted}`
  }
  const bad = unwritableIn(source.encoding).exec(inserted)
  if (bad && (inserted.length < 2 || !text.slice(start, end).includes(bad[0]))) {
    throw new YamlError('ENCODING', `${JSON.stringify(bad[0])} cannot be written in ${source.encoding} here`, {
      filename: source.options.filename,
    })
  }
  const view = withoutBareCr(inserted)
  return text.splice({ start, end, text: inserted }, templateView(source, splice, view))
}

/** Makes a plan's splices in the text, and returns the function that undoes them. */
export function applySplices(plan: Plan): () => void {
  const { source } = plan.parent.scope
  if (isMasked(source.text)) checkMaskedText(plan)
  checkCopies(plan.entries)
  const checkFence = watchFence(source)
  const undos: (() => void)[] = []
  const undo = (): void => {
    while (undos.length > 0) undos.pop()?.()
  }
  try {
    for (const splice of plan.splices.toReversed()) undos.push(applyOne(source, splice, plan.verbatim ?? false))
    checkFence()
    if (source.text.length > source.limits.size)
      throw new YamlError('LIMIT', pastLimit('size', source.limits), { filename: source.options.filename })
  } catch (error) {
    undo()
    throw error
  }
  return undo
}
