// The tests of a JSONPath filter, judged on the tree itself, so that nothing is decoded ahead.
import { deref } from '../ast/resolve/anchors'
import { effectiveEntries } from '../ast/resolve/merges'
import { dataOf, type ScalarData } from '../ast/resolve/scalars'
import type { Node } from '../ast/tree/node'
import { regExpOf } from './i-regexp'
import type { Expression, InnerQuery } from './jsonpath-syntax'

/** A scalar's data, a collection, or `undefined` for what the standard calls Nothing. */
type Operand = ScalarData | Node | undefined

/** Gives the nodes that a query inside the filter selects. */
type Select = (query: InnerQuery) => readonly { node: Node }[]

const isCollection = (value: Operand): value is Node => typeof value === 'object' && value !== null
const isNumber = (value: Operand): value is number | bigint => typeof value === 'number' || typeof value === 'bigint'

function operandOf(node: Node | undefined): Operand {
  const target = node && deref(node)
  return target?.kind === 'scalar' ? dataOf(target) : target
}

function lengthOf(value: Operand): number | undefined {
  if (!isCollection(value)) return typeof value === 'string' ? [...value].length : undefined
  return value.kind === 'mapping' ? effectiveEntries(value).size : value.entries.length
}

/** Strings are ordered by code point, where JavaScript goes by UTF-16 unit. */
function less(first: Operand, second: Operand): boolean {
  if (typeof first !== 'string' || typeof second !== 'string')
    return isNumber(first) && isNumber(second) && first < second
  let at = 0
  while (at < first.length && first[at] === second[at]) at++
  return (first.codePointAt(at) ?? -1) < (second.codePointAt(at) ?? -1)
}

/** Judges the filters of one search. */
export class Filters {
  private readonly patterns = new Map<string, RegExp | undefined>()

  /** `follow` is called for each alias that a comparison follows. */
  constructor(private readonly follow: (alias: Node) => void) {}

  /** Whether a test holds. */
  holds(test: Expression, select: Select): boolean {
    if (test.kind !== 'call') return test.kind === 'query' && select(test).length > 0
    const { name, operands } = test
    const holds = (operand: Expression): boolean => this.holds(operand, select)
    if (name === '&&') return operands.every(holds)
    if (name === '||') return operands.some(holds)
    if (name === '!') return !operands.every(holds)
    const [left, right] = operands.map((operand) => this.value(operand, select))
    if (name === 'match' || name === 'search') return this.matches(left, right, name === 'match')
    if (name === '!=') return !this.equal(left, right)
    if (name.endsWith('=') && this.equal(left, right)) return true
    return name.startsWith('<') ? less(left, right) : name.startsWith('>') && less(right, left)
  }

  private value(expression: Expression, select: Select): Operand {
    if (expression.kind === 'literal') return expression.data
    // Only in a template can a singular query select several nodes, one in each branch. The last wins.
    if (expression.kind === 'query') return operandOf(select(expression).at(-1)?.node)
    const argument = expression.operands[0] as Expression
    if (expression.name === 'length') return lengthOf(this.value(argument, select))
    const found = select(argument as InnerQuery)
    if (expression.name === 'count') return found.length
    return found.length === 1 ? operandOf(found[0]?.node) : undefined
  }

  private matches(text: Operand, pattern: Operand, whole: boolean): boolean {
    if (typeof text !== 'string' || typeof pattern !== 'string') return false
    const key = `${whole} ${pattern}`
    if (!this.patterns.has(key)) this.patterns.set(key, regExpOf(pattern, whole))
    return this.patterns.get(key)?.test(text) ?? false
  }

  private equal(first: Operand, second: Operand): boolean {
    if (first === second) return true
    if (isNumber(first) && isNumber(second)) return first <= second && first >= second
    if (!isCollection(first) || !isCollection(second) || first.kind !== second.kind) return false
    if (lengthOf(first) !== lengthOf(second)) return false
    const same = (own: Node, other: Node | undefined): boolean => {
      for (const node of [own, other]) if (node?.kind === 'alias') this.follow(node)
      return this.equal(operandOf(own), operandOf(other))
    }
    if (first.kind === 'sequence') return first.entries.every(({ value }, at) => same(value, second.entries[at]?.value))
    const others = effectiveEntries(second)
    return [...effectiveEntries(first)].every(([name, { value }]) => same(value, others.get(name)?.value))
  }
}
