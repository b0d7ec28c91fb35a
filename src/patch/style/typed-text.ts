// Some text is a string to us but another type to some readers: a date, a Ruby symbol, `yes`. New text of such a shape
// is normally quoted. But if the file has it unquoted, the program that reads the file may rely on that type, so it
// stays unquoted.

import type { Dialect } from '../../ast/options'
import { resolvePlain } from '../../ast/resolve/scalars'
import type { Node } from '../../ast/tree/node'
import { type Ambiguity, ambiguityOf } from '../../codec/encode/ambiguous'
import { fitsPlain } from '../../codec/encode/scalar'
import type { Evidence, Examples } from './examples'

// Nobody leaves a date or a symbol unquoted by accident. So for these, other values count as examples, and not just the
// replaced one.
const MEANT: readonly (Ambiguity | undefined)[] = ['timestamp', 'symbol']

/** The shape of a text that may stay plain, if it has one. */
function shapeIn(text: string, dialect: Dialect): Ambiguity | undefined {
  const shape = typeof resolvePlain(text, dialect).data === 'string' ? ambiguityOf(text) : undefined
  return shape === 'other' ? undefined : shape
}

/** Whether a scalar of a shape is plain. Readers differ on what is plain in flow, so there only an example in flow counts. */
function plainness(shape: Ambiguity, text: string, flow: boolean): Evidence<boolean> {
  const anywhere = fitsPlain(text, flow)
  return (node) =>
    node.kind === 'scalar' &&
    !node.tag &&
    shapeIn(node.value, node.scope.dialect) === shape &&
    (anywhere || node.holder.parent.style === 'flow')
      ? node.style === 'plain'
      : undefined
}

function canBePlain(text: string, shape: Ambiguity, flow: boolean): boolean {
  return fitsPlain(shape === 'symbol' ? text.slice(1) : text, flow)
}

/** Whether a text stays plain in place of `old`, which is plain and of its shape. */
export function staysPlainFor(text: string, old: Node): boolean {
  const shape = shapeIn(text, old.scope.dialect)
  const flow = old.holder.parent.style === 'flow'
  return shape !== undefined && canBePlain(text, shape, flow) && plainness(shape, text, flow)(old) === true
}

/** Whether a value stays plain. In dialect 1.2, `yes` is a string however it is written, so any example counts. */
export function valueStaysPlain(text: string, examples: Examples, dialect: Dialect, flow: boolean): boolean {
  const shape = shapeIn(text, dialect)
  if (!shape || !canBePlain(text, shape, flow)) return false
  const plain = plainness(shape, text, flow)
  if (dialect === '1.2') return examples.choose(plain, false) ?? false
  return (MEANT.includes(shape) ? examples.byKin(plain, false) : examples.replaced && plain(examples.replaced)) ?? false
}

/** Whether a key stays plain: as it does in its kin, or as its siblings of that shape do. Plain `on` says nothing of `no`. */
export function keyStaysPlain(text: string, examples: Examples, dialect: Dialect, flow: boolean): boolean {
  const shape = shapeIn(text, dialect)
  if (!shape || !canBePlain(text, shape, flow)) return false
  const read = plainness(shape, text, flow)
  const plain: Evidence<boolean> = ({ holder: { key } }) => (key ? read(key) : undefined)
  if (shape === 'symbol') return examples.choose(plain, false) ?? false
  return examples.byKin(plain, false) ?? (shape !== 'switch' && examples.bySiblings(plain, false)) ?? false
}
