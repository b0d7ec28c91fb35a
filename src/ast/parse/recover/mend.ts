// Finds the least text to hide so that the rest parses. The parser judges each entry alone, and only one that it
// refuses is taken apart. So a line is parsed a few times for each broken entry around it, and no more.

import type { Range } from '../../../text/buffer/buffer'
import { afterDash, type Head, opensBlockScalar } from '../../../text/buffer/line-heads'
import { spaces } from '../../../text/buffer/view'
import { languageIn } from '../../../text/templates/mask'
import { passOverLast } from '../../../text/templates/trailing'
import { rootOf, type Scope } from '../../tree/node'
import { tryView } from '../read'
import { type Cause, DEEPEST, hideEntry, hideValue, type Mask, withMasks } from './masks'
import { FlowMender } from './mend-flow'
import { type Frame, frameOf, isChosen, kindOf, type Unit, unitsOf } from './units'

// Text in brackets or quotes may continue at the margin, where its lines look like entries. At most this many are tried
// as such.
const CONTINUATION_REACH = 12

function rangeOf(lines: readonly Head[]): Range {
  return { start: (lines[0] as Head).start, end: (lines.at(-1) as Head).end }
}

function whyMisfit(head: Head, frame: Frame): Cause {
  const kind = kindOf(head)
  const cause = (message: string): Cause => ({ offset: head.start, message, misfit: true })
  if (kind && head.column !== frame.column) return cause('This entry is not indented like the others of its collection')
  if (frame.kind === 'sequence') return cause('This line stands among list items, and has no dash')
  return cause(
    kind
      ? 'A list item cannot stand among keys'
      : 'This line stands among keys, and has no colon and space after a key',
  )
}

/** Mends the block collections of one document. */
export class Mender {
  constructor(
    private readonly view: string,
    private readonly scope: Scope,
  ) {}

  /** The masks for the lines of a root. */
  root(lines: readonly Head[]): Mask[] {
    const cause = lines.length > 0 ? this.faultIn(lines) : undefined
    if (!cause) return []
    for (const attempt of [() => this.flow(lines, 0), () => this.collection(lines, 0)]) {
      const masks = attempt()
      if (masks && !this.faultIn(lines, masks)) return masks
    }
    return [hideValue(this.view, rangeOf(lines), rangeOf(lines).start, cause)]
  }

  /** The masks for the value on some lines, if that is a flow collection. In a template, actions may print its commas. */
  private flow(lines: readonly Head[], depth: number): Mask[] | undefined {
    const head = lines.find(({ value, end }) => value < end)
    if (!head || languageIn(this.scope.source.text) || (head.kind !== 'other' && (depth === 0 || head !== lines[0])))
      return undefined
    return new FlowMender(this.view, this.scope).value(
      { start: head.value, end: rangeOf(lines).end },
      head.column,
      depth,
    )
  }

  /** The first fault of some lines. With a frame, they must also read as entries of it. */
  private faultIn(lines: readonly Head[], masks: readonly Mask[] = [], frame?: Frame): Cause | undefined {
    const { view, scope } = this
    const [head, range] = [lines[0] as Head, rangeOf(lines)]
    // Keep the line's real indent, which may hold a tab. A dash in it is replaced with blanks.
    const indent = /(?:^|[\n\uFEFF])([ \t]*)$/.exec(view.slice(Math.max(0, head.start - head.column - 1), head.start))
    const prefix = indent?.[1] ?? spaces(head.column)
    const read = tryView(scope.source, withMasks(view, range, masks), range.start, { prefix, scope })
    if (!Array.isArray(read)) return read
    const root = read[0] && rootOf(read[0])
    const fits = read.length === 1 && root?.kind === frame?.kind && root?.style === 'block' && !root.props
    return !frame || fits ? undefined : whyMisfit(head, frame)
  }

  /** The masks for the lines of a collection; `undefined` if none of them starts an entry. */
  private collection(lines: readonly Head[], depth: number, column?: number): Mask[] | undefined {
    const templated = languageIn(this.scope.source.text) !== undefined
    // The lines of a flow collection that could not be mended are no block, though they may look like one.
    const inFlow = !templated && lines[0]?.kind === 'other' && '[{'.includes(this.view[lines[0].value] ?? ' ')
    if (inFlow && lines.some(({ end }, at) => at > 0 && this.view[end - 1] === ',')) return undefined
    // A line of nothing but a tag and an anchor may open a collection.
    const first = lines.findIndex(({ kind, value, end }) => kind !== 'other' || value < end)
    const units = unitsOf(this.view, first < 0 ? [] : lines.slice(first), templated)
    const frame = depth < DEEPEST ? frameOf(this.view, units, templated, column) : undefined
    if (!frame) return undefined
    const masks: Mask[] = []
    for (let at = 0; at < units.length; at++) {
      const unit = units[at] as Unit
      const placed = unit[0].column === frame.column
      const fits = placed && kindOf(unit[0]) === frame.kind
      const cause = fits ? this.faultIn(unit, [], frame) : whyMisfit(unit[0], frame)
      if (!cause) continue
      const continued = fits ? this.continuation(units, at, frame) : 0
      at += continued
      if (continued > 0) continue
      const mended = (placed && this.withoutLastActions(unit, frame)) || (fits && this.entry(unit, frame, cause, depth))
      for (const mask of mended || [hideEntry(this.view, rangeOf(unit), cause)]) masks.push(mask)
    }
    return masks
  }

  /** How many of the units after the one at `index` are lines of its brackets or quotes. */
  private continuation(units: readonly Unit[], index: number, frame: Frame): number {
    const ahead = units.slice(index, index + CONTINUATION_REACH)
    const closes = (unit: Unit): boolean => {
      const last = unit.at(-1) as Head
      const text = this.view.slice(last.value, last.end)
      return /^[^[{]*[\]}]$|^[^"]*"$|^[^']*'$/.test(text)
    }
    const reach = ahead.findIndex((unit, at) => at > 0 && closes(unit))
    return reach > 0 && !this.faultIn(ahead.slice(0, reach + 1).flat(), [], frame) ? reach : 0
  }

  // Actions can follow what has to end its line:   name: "web" {{/* why */}}      labels:{{ toYaml . | nindent 2 }}
  private withoutLastActions(unit: Unit, frame: Frame): Mask[] | undefined {
    const last = passOverLast(this.view, unit[0])
    return last && !this.faultIn(unit, [last], frame) ? [last] : undefined
  }

  /** The masks for an entry that has a fault; `undefined` if not even its key can stay. */
  private entry(unit: Unit, frame: Frame, cause: Cause, depth: number): Mask[] | undefined {
    const { view } = this
    // After a `?`, the value starts at the line of its colon.
    const colon = unit.findIndex(
      ({ kind, start, column }) => kind === 'explicit' && view[start] === ':' && column === frame.column,
    )
    const [head, ...below] = unit.slice(Math.max(0, colon)) as Unit
    const range = rangeOf(unit)
    const inner = afterDash(view, head)
    const bare = head.value === head.end
    const attempts: (() => Mask[] | undefined)[] = [
      // The fault is inside a collection.
      () => this.flow([head, ...below], depth + 1),
      () => {
        if (inner)
          return this.collection([inner, ...below], depth + 1, inner.kind === 'other' ? undefined : inner.column)
        return bare && below.length > 0 ? this.collection(below, depth + 1) : undefined
      },
      // The value on the line is that of one branch, and the collection below that of another.
      () => {
        const masks = isChosen(view, head) && below[0] ? this.collection(below, depth + 1) : undefined
        const why = { offset: head.value, message: 'The entries below are the value of this key', misfit: true }
        return masks && [hideEntry(view, { start: head.value, end: head.end }, why), ...masks]
      },
      // The entry is whole on its line, and the lines below do not belong to it.
      () => {
        const message = 'This line is indented as a part of the entry above, whose value has ended'
        const whole = !bare && below[0] && !opensBlockScalar(view, inner ?? head) && cause.offset >= head.end
        return whole ? [hideEntry(view, rangeOf(below), { offset: rangeOf(below).start, message })] : undefined
      },
      // The value is broken. Its anchor stays, for the aliases.
      () => (bare && !below[0] ? undefined : [hideValue(view, range, bare ? rangeOf(below).start : head.value, cause)]),
      () => {
        const value = head.indicatorEnd + view.slice(head.indicatorEnd, head.end).search(/\S|$/)
        return value < head.end ? [hideValue(view, range, value, cause)] : undefined
      },
    ]
    for (const attempt of head.kind === 'explicit' && colon < 0 ? [] : attempts) {
      const masks = attempt()
      if (masks && !this.faultIn(unit, masks, frame)) return masks
    }
    return undefined
  }
}
