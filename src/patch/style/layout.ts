import type { Node } from '../../ast/tree/node'
import { indexOf } from '../../ast/tree/spans'
import { DEFAULT_LAYOUT, type Layout } from '../../codec/encode/layout'
import { unwritableIn } from '../../text/encoding/encoding'
import { languageOf } from '../../text/templates/language'
import { hostOf } from '../hosts/host'
import { type Evidence, Examples } from './examples'
import { flowColon, flowComma, PADDING } from './flow'
import { chosenQuotes } from './quotes'
import { bodyIndent, dashIndent, listIndent, mappingIndent } from './spacing'

/** The layout around one place, for what no draft settles: copies from another file, and the collections that a path creates. */
class FileLayout implements Layout {
  private found: Examples | undefined

  constructor(
    private readonly near: Node,
    private readonly inside: boolean,
  ) {}

  private get examples(): Examples {
    const { near } = this
    const { holder } = near
    this.found ??=
      this.inside || !holder
        ? Examples.forEntry(near, near.entries.length, undefined)
        : Examples.forEntry(holder.parent, indexOf(holder), holder.key?.value, near)
    return this.found
  }

  get dialect(): Layout['dialect'] {
    return this.near.scope.dialect
  }
  get handles(): Layout['handles'] {
    return this.near.scope.handles
  }
  get json(): boolean {
    return hostOf(this.near).json
  }
  get templates(): Layout['templates'] {
    return languageOf(this.near.scope.source.options.templates)
  }
  get unwritable(): RegExp {
    return unwritableIn(this.near.scope.source.encoding)
  }
  get indent(): number {
    const { examples } = this
    return (
      examples.choose(mappingIndent) ??
      (examples.choose(listIndent) || examples.defaults.indent) ??
      DEFAULT_LAYOUT.indent
    )
  }
  get listIndent(): number {
    return this.examples.choose(listIndent) ?? (this.examples.defaults.indentLists === false ? 0 : this.indent)
  }
  get dash(): number {
    return Math.max(2, this.examples.choose(dashIndent) ?? DEFAULT_LAYOUT.dash)
  }
  get quotes(): Layout['quotes'] {
    const { quotes = DEFAULT_LAYOUT.quotes } = this.examples.defaults
    return this.examples.choose(chosenQuotes, quotes) ?? quotes
  }
  get bracePadding(): string {
    return this.examples.choose(PADDING.mapping) ?? this.examples.choose(PADDING.sequence) ?? (this.json ? '' : ' ')
  }
  get bracketPadding(): string {
    return this.examples.choose(PADDING.sequence) ?? ''
  }
  get bodyIndent(): number {
    return this.examples.choose(bodyIndent) ?? this.indent
  }
  get comma(): string {
    return this.separator(flowComma) ?? (this.colon === ':' ? ',' : DEFAULT_LAYOUT.comma)
  }
  get colon(): string {
    return this.separator(flowColon) ?? DEFAULT_LAYOUT.colon
  }

  /** The separator for new flow text. Inside a flow collection, that collection's own comes first. */
  private separator(read: Evidence<string>): string | undefined {
    const { near } = this
    const own = near.holder && (read(near) ?? (near.holder.parent.holder ? read(near.holder.parent) : undefined))
    return own || this.examples.choose(read)
  }
}

/** The layout that new text follows in place of a node, or with `inside` among its entries. */
export function layoutNear(node: Node, inside = false): Layout {
  return new FileLayout(node, inside)
}

/** A layout that is found now, and no longer depends on the nodes that showed it. */
export function freeze(layout: Layout): Layout {
  return Object.fromEntries(
    Object.keys(DEFAULT_LAYOUT).map((name) => [name, layout[name as keyof Layout]]),
  ) as unknown as Layout
}
