import { pastLimit } from '../../ast/options'
import { errorAt } from '../../ast/tree/locate'
import type { Node, Source } from '../../ast/tree/node'
import { eolFor, watchFence } from '../../ast/tree/whole-text'
import { YamlError } from '../../error'
import type { Edit } from '../../text/buffer'
import { unwritableIn } from '../../text/encoding'
import { lineEnd, lineStart } from '../../text/lines'
import { actionTexts, maskActions } from '../../text/templates/actions'
import { withLf, withoutBareCr } from '../../text/view'
import type { Plan } from './plan'

/** The error for an edit that would disturb a template's actions. */
export function unsafeInTemplate(node: Node, what: string): YamlError {
  return errorAt(
    node,
    'AMBIGUOUS',
    `${what}, so the result would depend on how the template renders. Edit the literal text around the actions, or change this by hand`,
  )
}

function checkActionsKept({ splices, parent, index }: Plan): void {
  const count = (text: string): string[] => actionTexts(withLf(text)).map((action) => action.replace(/\n\s*/g, '\n'))
  const written = splices.flatMap(({ text }) => count(text))
  for (const action of splices.flatMap(({ start, end }) => count(parent.text.slice(start, end)))) {
    const at = written.indexOf(action)
    if (at < 0)
      throw unsafeInTemplate(parent.entries[index]?.value ?? parent, `The edit would remove the action ${action}`)
    written.splice(at, 1)
  }
}

/** The view of new text in a template. Whether an action has its line to itself depends on what stands around it. */
function templateView({ text }: Source, { start, end }: Edit, inserted: string): string {
  const before = text.view(lineStart(text, start), start)
  const view = maskActions(before + inserted + text.view(end, lineEnd(text, end))).slice(
    before.length,
    before.length + inserted.length,
  )
  if (/\{\{|\{%|(?<!\$)\{#/.test(view))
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
  return text.splice(
    { start, end, text: inserted },
    source.options.templates ? templateView(source, splice, view) : view,
  )
}

/** Makes a plan's splices in the text, and returns the function that undoes them. */
export function applySplices(plan: Plan): () => void {
  const { source } = plan.parent.scope
  if (source.options.templates && !plan.returns) checkActionsKept(plan)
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
