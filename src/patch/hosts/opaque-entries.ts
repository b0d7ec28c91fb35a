// What no edit may do to the entries that could not be read. They are hidden from the tree, but will count once mended.

import { ownEntries } from '../../ast/tree/keys'
import { pathOf } from '../../ast/tree/locate'
import { type Entry, isCollection, Node, type Opaque, type Source } from '../../ast/tree/node'
import { checkReadable, opaqueIn, rangeOfOpaque, touchesOpaque } from '../../ast/tree/opaque'
import {
  countBefore,
  endOf,
  entryEnd,
  entryStart,
  indexOf,
  indicatorEnd,
  nextToken,
  previousToken,
  startOf,
} from '../../ast/tree/spans'
import { type Draft, draftKeyText } from '../../codec/draft/draft'
import { keyOfParts } from '../../query/key-parts'
import { hasDottedKeys, nameOfSteps } from '../../query/properties'
import { columnAt, lineStart } from '../../text/buffer/lines'
import { ACTION_LINE } from '../../text/buffer/view'
import type { Plan, WantedEntry } from '../edit-plan'

/** Whole lines can come and go beside an opaque entry. Nothing else may change on its lines or between them. */
function checkOpaqueKept({ parent, splices }: Plan): void {
  const { source } = parent.scope
  for (const splice of splices) {
    for (const opaque of opaqueIn(source, splice)) {
      const { start, end } = rangeOfOpaque(source, opaque)
      const above = splice.end <= start && /(?:^|\n) *$/.test(splice.text)
      const below = splice.start >= end && /^(?:\r?\n|$)/.test(splice.text)
      if (!above && !below) throw touchesOpaque(source, opaque)
    }
  }
}

/** The last entry of a flow collection takes the comma before it along, which a hidden entry between the two would need. */
function checkCommaKept({ parent, index, count, entries }: Plan): void {
  if (parent.style !== 'flow' || entries.length >= count || index + count < parent.entries.length) return
  const start = previousToken(parent, index)
  const hidden = parent.text.view(start, entryStart(parent.entries[index] as Entry)).indexOf(ACTION_LINE)
  if (hidden >= 0) checkReadable(parent.scope.source, { start: start + hidden, end: start + hidden })
}

/**
 * Refuses to replace a value if an opaque entry stands between it and its key. The value may really belong to that
 * entry.
 */
function checkValueKnown({ parent, index, count, entries }: Plan): void {
  const old = count === 1 ? parent.entries[index] : undefined
  const start = old && old.value.style !== 'block' && entries[0]?.value !== old.value ? indicatorEnd(old) : undefined
  if (old && start !== undefined && parent.text.view(start, startOf(old.value)).includes(ACTION_LINE))
    checkReadable(parent.scope.source, { start, end: startOf(old.value) })
}

function newKeyText({ key }: WantedEntry): string | undefined {
  return key && !(key instanceof Node) && key.kind === 'scalar' ? (key.value ?? draftKeyText(key as Draft)) : undefined
}

/** The key of a new entry, and the dotted keys that would stand for the entries inside it. */
function flatKeys(entry: WantedEntry): string[] {
  const name = newKeyText(entry)
  if (name === undefined) return []
  const inside = entry.value instanceof Node ? [] : entry.value.entries.flatMap(flatKeys)
  return [name, ...inside.map((key) => keyOfParts([name, key]))]
}

/** Each key that a plan adds, with the old node that gets it. */
function addedKeys({ parent, entries }: Plan): [Node, string][] {
  const addedTo = (node: Node, wanted: readonly WantedEntry[]): [Node, string][] =>
    wanted.flatMap((entry): [Node, string][] => {
      const { value } = entry
      const name = newKeyText(entry)
      const added = name !== undefined && (node.kind !== 'mapping' || ownEntries(node, name).length === 0)
      const inside = value instanceof Node || !value.reuses ? [] : addedTo(value.reuses, value.entries)
      const names = !added ? [] : hasDottedKeys(node) ? flatKeys(entry) : [name]
      return [...names.map((each): [Node, string] => [node, each]), ...inside]
    })
  return addedTo(parent, entries)
}

/** Whether a hidden line may be meant as an entry of a node: it stands among those, and is not indented as one of another. */
function mayBelongTo(node: Node, start: number): boolean {
  const { text, entries, holder } = node
  const above = entries[countBefore(node, start + 1) - 1]
  if (above && start > entryStart(above) && start < entryEnd(above)) return false
  if (node.style === 'flow' || text.slice(lineStart(text, start), start).includes('\t')) return true
  const column = columnAt(text, start)
  if (above?.value.style === 'block' && column > node.column && column >= above.value.column) return false
  return holder.parent.style !== 'block' || column > holder.parent.column
}

/** Whether some text has a name where a key would stand: at the start of a line, or before a colon. */
function showsKey(text: string, name: string): boolean {
  const word = name.replace(/[^\w\s]/g, '\\$&')
  return new RegExp(`^[-?\\s]*["']?${word}(?![\\w.-])|[\\s,[{"']${word}["']?\\s*:`, 'm').test(text)
}

/**
 * With `dottedKeys`, the dotted keys by which an outer mapping could define the same property as the new key `name`.
 */
function longerSpellings(node: Node, name: string): string[] {
  const parts = hasDottedKeys(node) ? nameOfSteps(pathOf(node)) : []
  return parts.map((_, at) => keyOfParts([...parts.slice(at), name]))
}

function checkKeysFree(plan: Plan): void {
  const { source } = plan.parent.scope
  const refuse = (opaque: Opaque, key: string, belongs: (start: number) => boolean): void => {
    const { start, end } = rangeOfOpaque(source, opaque)
    if (key !== '' && showsKey(source.text.slice(start, end), key) && belongs(start))
      throw touchesOpaque(source, opaque, `The key ${JSON.stringify(key)} stands in`)
  }
  for (const [node, name] of addedKeys(plan)) {
    for (const key of longerSpellings(node, name)) for (const opaque of source.opaque) refuse(opaque, key, () => true)
    const range =
      node.style === 'flow'
        ? { start: startOf(node), end: endOf(node) }
        : {
            start: isCollection(node) ? previousToken(node, 0) : startOf(node),
            end: nextToken(node.holder.parent, indexOf(node.holder) + 1),
          }
    for (const opaque of opaqueIn(source, range)) refuse(opaque, name, (start) => mayBelongTo(node, start))
  }
}

/** Refuses a plan that would change an opaque entry, or add a key that stands in one. */
export function checkOpaqueEntries(plan: Plan): void {
  if (plan.parent.scope.source.opaque.length === 0) return
  checkOpaqueKept(plan)
  checkCommaKept(plan)
  checkValueKnown(plan)
  checkKeysFree(plan)
}

/** An alias in an opaque entry, and the node that it will stand for. */
interface HiddenAlias {
  opaque: Opaque
  name: string
  target: Node
}

const hiddenAliases = new WeakMap<Source, HiddenAlias[]>()

function anchorAbove(source: Source, opaque: Opaque, name: string): Node | undefined {
  const { stream } = source
  const { start } = rangeOfOpaque(source, opaque)
  const document = stream.entries[Math.max(0, countBefore(stream, start + 1) - 1)]?.value
  return document?.scope.anchors.get(name)?.findLast((node) => startOf(node) < start)
}

function aliasesIn(source: Source, opaque: Opaque): HiddenAlias[] {
  const { start, end } = rangeOfOpaque(source, opaque)
  const written = source.text.slice(start, end).match(/(?<=(?:^|[\s,:[{])\*)[^\s,[\]{}]+/g) ?? []
  // libyaml ends a name at a colon, and a half-typed line may have anything after it.
  return [...new Set(written.flatMap((name) => [name, name.replace(/[^\w-].*/, '')]))].flatMap((name) => {
    const target = anchorAbove(source, opaque, name)
    return target ? [{ opaque, name, target }] : []
  })
}

/** Call it before a step. What it returns refuses a step after which an alias in an opaque entry has another anchor, or none. */
export function watchHiddenAliases(source: Source): () => void {
  const aliases = hiddenAliases.get(source) ?? source.opaque.flatMap((opaque) => aliasesIn(source, opaque))
  hiddenAliases.set(source, aliases)
  return () => {
    const lost = aliases.find(({ opaque, name, target }) => anchorAbove(source, opaque, name) !== target)
    if (lost) throw touchesOpaque(source, lost.opaque, `The edit would take the anchor &${lost.name} away from`)
  }
}
