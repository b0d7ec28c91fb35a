// A JSONPath query, from its text to the parts that the search runs. json-p3 is the parser.
import type { JSONPathQuery, jsonpath } from 'json-p3'
import type { ScalarData } from '../ast/resolve/scalars'
import { YamlError } from '../error'
import { type JsonP3, loadJsonP3 } from './json-p3'
import { badPath } from './path'

/** One selector of a segment. `pick` gives the items that an index or a slice selects. */
export type QuerySelector =
  | { kind: 'all' }
  | { kind: 'name'; name: string }
  | { kind: 'items'; pick<Item>(items: readonly Item[]): Item[] }
  | { kind: 'filter'; test: Expression }

/** The segments of a query. One that `descends` is written with `..`. */
export type Query = readonly { descends: boolean; selectors: readonly QuerySelector[] }[]

/** A query inside a filter, from `$` or from `@`. */
export interface InnerQuery {
  kind: 'query'
  absolute: boolean
  query: Query
}

/** A filter, or a part of one. The `name` of a call is that of a function or an operator. */
export type Expression =
  InnerQuery | { kind: 'literal'; data: ScalarData } | { kind: 'call'; name: string; operands: Expression[] }

type ParsedSelector = JSONPathQuery['segments'][number]['selectors'][number]
type ParsedExpression = jsonpath.expressions.FilterExpression

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?<![\w.\-\u0080-\uFFFF])0(?=\.\d|[eE][-+]?\d)/gs
const GIVES_TRUTH = new Set(['!', '&&', '||', '==', '!=', '<', '<=', '>', '>=', 'match', 'search'])
const TAKES_TRUTH = new Set(['!', '&&', '||'])

/**
 * json-p3 refuses two things that are valid: a number such as `0.5`, and an escaped control character. So it is given
 * a text of the same length with others in their place, and literals are read from the query itself.
 */
function standIn(query: string): string {
  return query.replace(STRING_OR_NUMBER, (found) =>
    found === '0' ? '1' : found.replace(/\\(?:(u00[01])|.)/gs, (escaped, control) => (control ? '\\u004' : escaped)),
  )
}

class QueryReader {
  constructor(
    private readonly text: string,
    private readonly library: JsonP3,
  ) {}

  query({ segments }: JSONPathQuery): Query {
    return segments.map(({ token, selectors }) => ({
      descends: token.kind === this.library.jsonpath.TokenKind.DDOT,
      selectors: selectors.map((selector) => this.selector(selector)),
    }))
  }

  private selector(selector: ParsedSelector): QuerySelector {
    const { NameSelector, WildcardSelector, FilterSelector } = this.library.jsonpath.selectors
    if (selector instanceof WildcardSelector) return { kind: 'all' }
    if (selector instanceof NameSelector) return { kind: 'name', name: this.string(selector) }
    if (selector instanceof FilterSelector)
      return { kind: 'filter', test: this.operand(selector.expression.expression, true) }
    const pick = <Item>(items: readonly Item[]): Item[] =>
      selector.resolve(new this.library.JSONPathNode(items as never, [], null)).map(({ value }) => value as Item)
    return { kind: 'items', pick }
  }

  /** json-p3 lets a test stand for a value and a value for a test, as in `!@.a == 1` and `length(@) && @.a`. */
  private operand(parsed: ParsedExpression, isTest: boolean): Expression {
    const read = this.expression(parsed)
    if (read.kind === 'query' || isTest === (read.kind === 'call' && GIVES_TRUTH.has(read.name))) return read
    const reason = isTest ? 'a value must be compared' : 'the result of a test is not comparable'
    throw badPath(this.text, parsed.token.index, `Malformed JSONPath: ${reason}`)
  }

  private expression(parsed: ParsedExpression): Expression {
    const { expressions: kinds } = this.library.jsonpath
    const call = (name: string, operands: ParsedExpression[]): Expression => {
      return { kind: 'call', name, operands: operands.map((each) => this.operand(each, TAKES_TRUTH.has(name))) }
    }
    if (parsed instanceof kinds.InfixExpression) return call(parsed.operator, [parsed.left, parsed.right])
    if (parsed instanceof kinds.PrefixExpression) return call(parsed.operator, [parsed.right])
    if (parsed instanceof kinds.FunctionExtension) return call(parsed.name, parsed.args)
    if (parsed instanceof kinds.FilterQuery)
      return { kind: 'query', absolute: parsed instanceof kinds.RootQuery, query: this.query(parsed.path) }
    if (parsed instanceof kinds.StringLiteral) return { kind: 'literal', data: this.string(parsed) }
    if (parsed instanceof kinds.NumberLiteral) return { kind: 'literal', data: this.number(parsed) }
    return { kind: 'literal', data: parsed instanceof kinds.BooleanLiteral ? parsed.value : null }
  }

  private written({ token }: ParsedSelector | ParsedExpression): string {
    return this.text.slice(token.index, token.index + token.value.length)
  }

  private string(parsed: ParsedSelector | ParsedExpression): string {
    const asJson = (found: string): string => (found === '"' ? '\\"' : found === "\\'" ? "'" : found)
    return JSON.parse(`"${this.written(parsed).replace(/\\.|"/g, asJson)}"`)
  }

  private number(parsed: ParsedExpression): number | bigint {
    const digits = this.written(parsed)
    return /^-?\d{16,}$/.test(digits) ? BigInt(digits) : Number(digits)
  }
}

/** A parsed RFC 9535 query. A malformed one is `BAD_PATH`. */
export function compileQuery(query: string): Query {
  if (typeof query !== 'string') throw new YamlError('BAD_PATH', `A JSONPath query is a string, not ${typeof query}`)
  if (!query.startsWith('$')) throw badPath(query, 0, 'A JSONPath query starts with $')
  const library = loadJsonP3()
  let parsed: JSONPathQuery
  try {
    parsed = new library.JSONPathEnvironment().compile(standIn(query))
  } catch (error) {
    const index = error instanceof library.JSONPathError ? Math.min(error.token.index, query.length) : 0
    const reason = (error as Error).message.replace(/ \('.*':-?\d+\)$/s, '')
    throw badPath(query, index < 0 ? query.length : index, `Malformed JSONPath: ${reason}`)
  }
  return new QueryReader(query, library).query(parsed)
}
