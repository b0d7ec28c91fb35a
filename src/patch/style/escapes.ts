// Which characters of a string in double quotes are written as escapes, beyond those that have to be.
import { isBlockScalar, type Node } from '../../ast/tree/node'
import { bodyStart, endOf } from '../../ast/tree/spans'
import { valueStarts } from '../../ast/tree/value-range'
import { type Draft, scalarDraft } from '../../codec/draft/draft'
import { firstActionIn, type Layout } from '../../codec/encode/layout'
import { inlineScalar } from '../../codec/encode/scalar'
import { hostOf } from '../hosts/host'
import type { Evidence, Examples } from './examples'

/** The escape for a character; `undefined` if it is written as usual. */
export type Escapes = (char: string) => string | undefined

const NOT_ASCII = /\P{ASCII}/u
const INVISIBLE = /[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/u
// JSON writes a character beyond U+FFFF as a pair.
const ESCAPE = /\\u[dD][89abAB]..\\u....|\\(?:x..|u....|U.{8}|.)/y

/** The escapes that a scalar shows; `undefined` if it has none. */
export function escapesOf(node: Node): Escapes | undefined {
  const source = node.style === 'double' ? node.text.slice(bodyStart(node), endOf(node)) : ''
  if (!/\\[^\\"nt\r\n]/.test(source)) return undefined
  const starts = valueStarts(node)
  const known = new Map<string, string>()
  const bare = new Set<string>()
  for (const { 0: char, index } of node.value.matchAll(/./gsu)) {
    ESCAPE.lastIndex = starts[index] as number
    const written = ESCAPE.exec(source)?.[0]
    if (written) known.set(char, written)
    else bare.add(char)
  }
  // If one `é` is escaped, all characters outside ASCII are. If one invisible character is, all invisible ones are.
  const escapesAll = (invisible: boolean): boolean => {
    const isOfKind = (char: string): boolean => NOT_ASCII.test(char) && INVISIBLE.test(char) === invisible
    return [...known.keys()].some(isOfKind) && ![...bare].some(isOfKind)
  }
  const [visible, invisible] = [escapesAll(false), escapesAll(true)]
  const numeric = [...known.values()].filter((written) => written.length > 2)
  const capitals = !numeric.some((written) => /[a-f]/.test(written))
  const pairs = hostOf(node).json || numeric.some(({ length }) => length === 12)
  const hex = (code: number, width: number): string =>
    (capitals ? code.toString(16).toUpperCase() : code.toString(16)).padStart(width, '0')
  return (char) => {
    // A space that is escaped at the start of a line says nothing of other spaces.
    if (bare.has(char) || char === ' ') return undefined
    if (known.has(char) || !NOT_ASCII.test(char) || !(visible || (invisible && INVISIBLE.test(char))))
      return known.get(char)
    if (char.length > 1 && !pairs) return `\\U${hex(char.codePointAt(0) as number, 8)}`
    return char.replace(/./gs, (unit) => `\\u${hex(unit.charCodeAt(0), 4)}`)
  }
}

/** A text as it stands between double quotes. `usual` writes the parts for which there is no escape to follow. */
export function withEscapes(text: string, escapes: Escapes | undefined, usual: (part: string) => string): string {
  let [written, from] = ['', 0]
  for (const { 0: char, index } of escapes ? text.matchAll(/./gsu) : []) {
    const own = escapes?.(char)
    if (own === undefined) continue
    written += usual(text.slice(from, index)) + own
    from = index + char.length
  }
  return written + usual(text.slice(from))
}

const showsEscapes: Evidence<boolean> = (node) =>
  NOT_ASCII.test(node.value) ? escapesOf(node) !== undefined : undefined

/** A string with the escapes of the value that it replaces, or else with those that its kin or siblings have. */
export function escapedLike(draft: Draft, examples: Examples, layout: Layout): Draft {
  const text = draft.data as string
  const { replaced } = examples
  const others = (): Escapes | undefined => {
    const free = NOT_ASCII.test(text) && !text.includes('\n') && !(replaced && isBlockScalar(replaced))
    const usual = free && (examples.byKin(showsEscapes, false) ?? examples.bySiblings(showsEscapes, false))
    const example = usual && [...examples.kin(), ...examples.siblings()].find(showsEscapes)
    return example ? escapesOf(example) : undefined
  }
  const escapes = (replaced && escapesOf(replaced)) ?? others()
  if (!escapes || ![...text].some(escapes) || firstActionIn(layout, text) >= 0) return draft
  const inside = withEscapes(text, escapes, (part) =>
    inlineScalar({ ...scalarDraft(part), style: 'double' }, { flow: false, key: false, column: 0 }, layout).slice(
      1,
      -1,
    ),
  )
  return { ...draft, style: 'double', spelling: { text: `"${inside}"`, column: 0 } }
}
