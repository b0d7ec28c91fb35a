// Finds the entries to hide in a flow collection of several lines, so that the rest of it parses. Where a comma or
// closing brackets are missing, the last characters of the broken entry stand in for them.

import type { Range } from '../../../text/buffer/buffer'
import { rootOf, type Scope } from '../../tree/node'
import { tryView } from '../read'
import { type FlowToken, flowOutlineOf, linesOfEntry, tokensOf } from './flow'
import { type Cause, DEEPEST, hideEntry, hideValue, type Mask, withMasks } from './masks'

function spanOf(tokens: readonly FlowToken[]): Range {
  return { start: (tokens[0] as FlowToken).start, end: (tokens.at(-1) as FlowToken).end }
}

/**
 * The comma or closing brackets that are missing after an entry, and the end of the text that can be masked to stand in
 * for them.
 */
interface Owed {
  signs: string
  end: number
}

/** A mask whose last characters are replaced with the missing signs. `undefined` if the mask is too short for that. */
function paying(mask: Mask, signs: string): Mask[] | undefined {
  const kept = mask.text.length - signs.length
  return kept > 0 ? [{ ...mask, text: mask.text.slice(0, kept) + signs }] : undefined
}

/** Mends the flow collections of one document. */
export class FlowMender {
  constructor(
    private readonly view: string,
    private readonly scope: Scope,
  ) {}

  /** The masks for a value that opens on a line with the indent `column`; `undefined` if it has to be hidden whole. */
  value(range: Range, column: number, depth: number): Mask[] | undefined {
    const opens = '[{'.includes(this.view[range.start] as string)
    return opens ? this.collection(tokensOf(this.view, range), column, depth) : undefined
  }

  private collection(tokens: readonly FlowToken[], column: number, depth: number, outer?: Owed): Mask[] | undefined {
    const spansLines = tokens.some(({ indent }, at) => at > 0 && indent !== undefined)
    const outline = spansLines && depth < DEEPEST ? flowOutlineOf(tokens, column) : undefined
    if (!outline) return undefined
    const { brackets, closed } = outline
    const entries = outline.entries.flatMap((entry) => (this.faultIn(entry, brackets) ? linesOfEntry(entry) : [entry]))
    let tail: Mask[] | undefined = []
    if (outer || !closed) {
      const owed = { signs: brackets[1] + (outer?.signs ?? ''), end: outer?.end ?? spanOf(tokens).end }
      const last = entries.pop() ?? []
      const cause = { offset: owed.end, message: 'A closing bracket is missing after this entry' }
      tail = last.length > 0 ? this.broken(last, brackets, cause, column, depth, owed) : undefined
      // If the entry is too short to hold the missing brackets, the entry before it is hidden with it.
      const before = tail ? undefined : entries.pop()
      if (before) tail = paying(hideEntry(this.view, { start: spanOf(before).start, end: owed.end }, cause), owed.signs)
      if (!tail) return undefined
    }
    const masks = entries.flatMap((entry, at) => {
      const { end } = spanOf(entry)
      const lacksComma = entry.at(-1)?.sign !== ',' && (at < entries.length - 1 || tail.length > 0)
      const missing = lacksComma ? { offset: end, message: 'A comma is missing after this entry' } : undefined
      const cause = this.faultIn(entry, brackets) ?? missing
      if (!cause) return []
      const mended = this.broken(entry, brackets, cause, column, depth, missing && { signs: ',', end })
      return mended ?? [hideEntry(this.view, spanOf(entry), cause)]
    })
    return [...masks, ...tail]
  }

  /** The first fault of some tokens as one entry between two brackets. */
  private faultIn(tokens: readonly FlowToken[], brackets: string, masks: readonly Mask[] = []): Cause | undefined {
    const { view, scope } = this
    const range = spanOf(tokens)
    const context = { prefix: brackets[0], suffix: `\n${brackets[1]}`, scope }
    const read = tryView(scope.source, withMasks(view, range, masks), range.start, context)
    if (!Array.isArray(read)) return read
    const whole = read.length === 1 && read[0] && rootOf(read[0]).style === 'flow'
    return whole ? undefined : { offset: range.start, message: 'This is no entry of its collection' }
  }

  /** The masks for a broken entry. They hide what is broken inside its value, or else that value, or else all of it. */
  private broken(
    tokens: FlowToken[],
    brackets: string,
    cause: Cause,
    column: number,
    depth: number,
    owed?: Owed,
  ): Mask[] | undefined {
    const { view } = this
    const own = tokens.at(-1)?.sign === ',' ? tokens.slice(0, -1) : tokens
    const value = brackets === '{}' ? own.slice(own.findIndex(({ sign }) => sign === ':') + 1 || own.length) : own
    // Its anchor stays, for the aliases.
    const bare = value.slice(value.findIndex(({ start }) => !'&!'.includes(view[start] as string)))
    const { start, end } = spanOf(tokens)
    const signs = owed?.signs ?? ''
    const hiding = (to: number): Mask => hideValue(view, { start, end: to }, spanOf(bare).start, cause)
    if (bare.length > 0 && !this.faultIn(tokens, brackets, [hiding(spanOf(bare).end)])) {
      const inner = signs === ',' ? undefined : this.collection(bare, tokens[0]?.indent ?? column, depth + 1, owed)
      if (inner && (owed || !this.faultIn(tokens, brackets, inner))) return inner
      const masks = paying(hiding(owed?.end ?? spanOf(bare).end), signs)
      if (masks) return masks
    }
    return signs === ',' ? undefined : paying(hideEntry(view, { start, end: owed?.end ?? end }, cause), signs)
  }
}
