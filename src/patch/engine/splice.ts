import { pastLimit } from '../../ast/options'
import type { Source } from '../../ast/tree/node'
import { eolFor, watchOpeningMarker } from '../../ast/tree/whole-text'
import { YamlError } from '../../error'
import type { Edit } from '../../text/buffer/buffer'
import { withoutBareCr } from '../../text/buffer/view'
import { unwritableIn } from '../../text/encoding/encoding'
import type { Intent, Plan } from '../edit-plan'
import { hostOf } from '../hosts/host'
import { checkCopies } from '../hosts/masked-copies'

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
  return text.splice({ start, end, text: inserted }, hostOf(source).viewOf(text, splice, withoutBareCr(inserted)))
}

/** Makes a plan's splices in the text, and returns the function that undoes them. */
export function applySplices(plan: Plan, intent: Intent): () => void {
  const { source } = plan.parent.scope
  hostOf(source).checkPlan(plan, intent)
  if (!intent.copiesText) checkCopies(plan.entries)
  const checkMarker = watchOpeningMarker(source)
  const undos: (() => void)[] = []
  const undo = (): void => {
    while (undos.length > 0) undos.pop()?.()
  }
  try {
    for (const splice of plan.splices.toReversed()) undos.push(applyOne(source, splice, plan.verbatim ?? false))
    checkMarker()
    if (source.text.length > source.limits.size)
      throw new YamlError('LIMIT', pastLimit('size', source.limits), { filename: source.options.filename })
  } catch (error) {
    undo()
    throw error
  }
  return undo
}
