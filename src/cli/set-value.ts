// What the VALUE of `set` means.

import { parse } from '../api/file'
import type { ParseOptions } from '../ast/options'
import { deref } from '../ast/resolve/anchors'
import { dataOf, isNull } from '../ast/resolve/scalars'
import { atomically } from '../ast/tree/journal'
import type { Node } from '../ast/tree/node'
import { nodeBehind } from '../codec/draft/adopt'
import { draftOfRaw, raw } from '../codec/draft/raw'
import { callsFor } from '../patch/calls/dotted'
import { assignComment } from '../patch/ops/comments/comments'
import { given } from '../patch/ops/core/given'
import { editAt } from '../patch/ops/core/reach'
import { assignValue } from '../patch/ops/values/assign'
import type { Writing } from '../patch/ops/values/set'
import { checkDotsInPath } from '../query/dot-in-key'
import { groupSteps, widened } from '../query/dotted'
import { find } from '../query/find'
import { type Path, parsePath } from '../query/path'
import type { Flags } from './flags'
import { UsageError } from './usage-error'

/** The VALUE of a command line. If it is unquoted, it takes the type of the scalar that it replaces. */
export type Value =
  | { form: 'string' | 'yaml'; text: string }
  | { form: 'plain'; text: string; scalar: string; comment: string | undefined; isString: boolean }

const readsAsString = (node: Node): boolean => typeof dataOf(node) === 'string'

/** Reads a VALUE, and refuses one that is not YAML. */
export function readValueOperand(text: string, flags: Flags, { dialect, templates, limits }: ParseOptions): Value {
  if (flags.string) return { form: 'string', text }
  const options = { dialect, templates, limits }
  const advice = 'To set it as text, give --string'
  if (/^\s*#.*$/.test(text)) throw new UsageError(`As YAML, the VALUE ${text} is only a comment. ${advice}`)
  try {
    if (draftOfRaw(raw(text), options).value.kind !== 'scalar' || flags.raw) return { form: 'yaml', text }
  } catch (error) {
    const { reason, excerpt } = ((error as Error).cause ?? error) as { reason: string; excerpt?: string }
    throw new UsageError(`VALUE is not one YAML value: ${reason}. ${advice}${excerpt ? `\n\n${excerpt}` : ''}`)
  }
  const node = parse(text, options).get('')
  // A template action that stands alone is no node, and the library writes such a string bare.
  if (!node && templates && text.trim() !== '') return { form: 'string', text }
  if (node && (node.style !== 'plain' || node.text !== node.value)) return { form: 'yaml', text }
  const comment = /#.*/.exec(text.slice(node?.range.end))?.[0]
  return {
    form: 'plain',
    text,
    scalar: node?.value ?? '',
    comment,
    isString: node !== undefined && readsAsString(nodeBehind(node) as Node),
  }
}

/** A VALUE as the library takes it, to be written as it was typed. */
export function asTyped({ form, text }: Value): unknown {
  return form === 'string' ? text : raw(text)
}

/**
 * Sets the value at a path below `subject`. A null has no type to keep, so it gets the VALUE as typed. Returns whether
 * a VALUE that reads as another type has become a string.
 */
export function setValue(subject: Node, path: Path, value: Value, placing: Writing): boolean {
  checkDotsInPath(subject, path)
  const [start, named = []] = widened(subject, parsePath(path))
  const steps = groupSteps(start, named)
  return atomically(start.scope.source, () => {
    const found = find(start, steps)
    const old = found && deref(found)
    if (value.form !== 'plain' || old?.kind !== 'scalar' || isNull(old)) {
      callsFor(start).set(start, named, given(asTyped(value), start, steps), placing)
      return false
    }
    const { shared } = placing
    const { scalar, comment, isString } = value
    let becameString = false
    const assign = (node: Node): void => {
      assignValue(node, scalar)
      becameString = !isString && readsAsString(node)
    }
    editAt(start, steps, shared, assign, true)
    if (comment) editAt(start, steps, shared, (node) => assignComment(node, 'line', comment))
    return becameString
  })
}
