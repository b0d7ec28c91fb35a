import { type Entry, isEmpty, type Node } from '../../ast/tree/node'
import { endOf, entryEnd, entryStart, startOf } from '../../ast/tree/spans'
import { DEFAULT_LAYOUT, type Layout } from '../../codec/encode/layout'
import { unwritableIn } from '../../text/encoding'
import { languageOf } from '../../text/templates/language'
import { spaces } from '../../text/view'
import { type Counts, commonest, exampleIn, type Habit, usualIn } from './census'
import { isJson } from './json'

// How many of a collection's last entries are looked at for an example.
const SAMPLE = 16

function sampleOf(nodes: Node[]): Node[] {
  return nodes
    .flatMap(({ entries }) => entries.slice(-SAMPLE))
    .slice(-SAMPLE)
    .map(({ value }) => value)
}

function shownBy(nodes: Node[], habit: Habit): number | undefined {
  const counts: Counts = new Map()
  for (const node of nodes) {
    const example = exampleIn(node)
    if (example?.[0] === habit) counts.set(example[1], (counts.get(example[1]) ?? 0) + 1)
  }
  return commonest(counts)
}

/** The layout of the nodes around one place: the nearest example decides, and then the file as a whole. */
class FileLayout implements Layout {
  private readonly found = new Map<Habit, number | undefined>()

  constructor(private readonly near: Node) {}

  get dialect(): Layout['dialect'] {
    return this.near.scope.dialect
  }
  get handles(): Layout['handles'] {
    return this.near.scope.handles
  }
  get json(): boolean {
    return isJson(this.near.scope.source)
  }
  get templates(): Layout['templates'] {
    return languageOf(this.near.scope.source.options.templates)
  }
  get unwritable(): RegExp {
    return unwritableIn(this.near.scope.source.encoding)
  }
  get indent(): number {
    return this.habit('indent') ?? (this.habit('listIndent') || DEFAULT_LAYOUT.indent)
  }
  get listIndent(): number {
    return this.habit('listIndent') ?? this.indent
  }
  get dash(): number {
    return Math.max(2, this.habit('dash') ?? DEFAULT_LAYOUT.dash)
  }
  get quotes(): Layout['quotes'] {
    return usualIn(this.near.scope.source, 'singleQuotes') ? 'single' : 'double'
  }
  get bracePadding(): string {
    return spaces(this.habit('bracePadding') ?? this.habit('bracketPadding') ?? Number(!this.json))
  }
  get bracketPadding(): string {
    return spaces(this.habit('bracketPadding') ?? 0)
  }
  get comma(): string {
    const gap = (entries: Entry[]): [number, number] | undefined =>
      entries[1] && [entryEnd(entries[0] as Entry), entryStart(entries[1])]
    return this.separator(gap, /^ ?, ?$/) ?? (this.colon === ':' ? ',' : DEFAULT_LAYOUT.comma)
  }
  get colon(): string {
    const gap = ([first]: Entry[]): [number, number] | undefined => {
      return first?.key && !isEmpty(first.value) ? [endOf(first.key), startOf(first.value)] : undefined
    }
    return this.separator(gap, /^ ?: ?$/) ?? DEFAULT_LAYOUT.colon
  }

  private habit(habit: Habit): number | undefined {
    if (!this.found.has(habit)) this.found.set(habit, this.nearest(habit) ?? usualIn(this.near.scope.source, habit))
    return this.found.get(habit)
  }

  private nearest(habit: Habit): number | undefined {
    for (let at = this.near; at.kind !== 'document'; at = at.holder.parent) {
      const children = sampleOf([at])
      const value = shownBy(children, habit) ?? shownBy([at], habit) ?? shownBy(sampleOf(children), habit)
      if (value !== undefined) return value
    }
    return undefined
  }

  /** The text in the nearest gap of a flow collection that matches `pattern`. */
  private separator(gapOf: (entries: Entry[]) => [number, number] | undefined, pattern: RegExp): string | undefined {
    for (let at = this.near; at.kind !== 'document' && at.style !== 'block'; at = at.holder.parent) {
      for (const node of [at, ...sampleOf([at])]) {
        const gap = node.style === 'flow' ? gapOf(node.entries) : undefined
        const text = gap && at.text.view(gap[0], Math.min(gap[1], gap[0] + 4))
        if (text && pattern.test(text)) return text
      }
    }
    return undefined
  }
}

/** The layout that new text follows in or at a node. */
export function layoutNear(node: Node): Layout {
  return new FileLayout(node)
}

/** A layout that is found now, and no longer depends on the nodes that showed it. */
export function freeze(layout: Layout): Layout {
  return Object.fromEntries(
    Object.keys(DEFAULT_LAYOUT).map((name) => [name, layout[name as keyof Layout]]),
  ) as unknown as Layout
}
