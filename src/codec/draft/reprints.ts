// Tells what a tool does to every file from a change that it was asked to make. A tool treats equal text alike. So if
// it left one `yes` as it was, a `true` in place of another `yes` is a real change.

import { openSource } from '../../ast/parse/open'
import { deref } from '../../ast/resolve/anchors'
import { effectiveEntries } from '../../ast/resolve/merges'
import { isStandardTag } from '../../ast/resolve/scalars'
import { nameOf } from '../../ast/tree/keys'
import { type Entry, eachNode, isBlockScalar, isCollection, isKey, type Node, rootOf } from '../../ast/tree/node'
import { bodyStart, endOf } from '../../ast/tree/spans'
import { YamlError } from '../../error'
import { addToGroup } from '../../lists'
import { ambiguityOf, isAmbiguous } from '../encode/ambiguous'
import { isReprint, meaningsOf, readingsOf } from './readings'

function isBareText({ kind, style, tag }: Node): boolean {
  return kind === 'scalar' && style === 'plain' && tag === ''
}

/** Whether readers disagree on a plain scalar, or a tool may respell it. They all agree on null, `true` and `false`. */
function isDoubtful(node: Node): boolean {
  return isBareText(node) && isAmbiguous(node.value) && !/^(?:true|false|null|~|<<|)$/i.test(node.value)
}

/** Numbers that a tool respells either all or not at all. They are short, so that no tool rounds them. */
const NUMBER_FAMILIES: [name: string, shape: RegExp][] = [
  ['octal', /^0[0-7]+$/],
  ['whole float', /^(?:0|[1-9]\d{0,5})\.0$/],
  ['trailing zero', /^(?:0|[1-9]\d{0,5})\.\d{1,3}0$/],
]

/**
 * Names the group of texts that every tool treats alike, such as `yes` and `off`. Most texts are a group of their own.
 */
function familyOf(text: string): string {
  const ambiguity = ambiguityOf(text)
  if (ambiguity === 'switch' || ambiguity === 'letter') return ambiguity
  if (ambiguity === 'timestamp' && /^[12]\d{3}-\d\d-\d\d$/.test(text)) return 'day'
  return NUMBER_FAMILIES.find(([, shape]) => shape.test(text))?.[0] ?? text
}

/** Tools have other rules for keys, and for flow collections. */
function placeOf(node: Node): string {
  return `${isKey(node)} ${node.holder.parent.style}`
}

/** The readings of an entry's key. Keys that are collections, or may be the text of one, all have the same one. */
function keyReadings({ key }: Entry, read: (scalar: Node) => string[]): string[] {
  const node = deref(key as Node)
  return node.kind === 'scalar' && !/^[[{]/.test(node.value) ? read(node) : ['?']
}

/** The value that a string reads as, if it is YAML. */
function valueIn(text: string): Node | undefined {
  try {
    const document = openSource(text, {}).stream.entries[0]?.value
    return document && rootOf(document)
  } catch (error) {
    if (error instanceof YamlError) return undefined
    throw error
  }
}

/** Whether a block scalar ends a text that has no last line break. Some readers give it one all the same. */
function isUnended(node: Node): boolean {
  const { text } = node
  if (!isBlockScalar(node) || endOf(node) < text.length || node.value.endsWith('\n')) return false
  return !/^[|>]\d?-/.test(text.slice(bodyStart(node), endOf(node)))
}

/** The tag of a node, unless it only says what the content says anyway. */
export function tellingTag({ tag }: Node): string {
  return !isStandardTag(tag) || /^!!(?:set|omap|pairs)$/.test(tag) ? tag : ''
}

/** What one tool makes of the values of one text. */
export class Reprints {
  /** The groups from `familyOf` that the tool has left unchanged, each with the kind of place where it did. */
  private readonly left = new Set<string>()
  /** The value of the original that may come back with a line break at its end. */
  private unended: string | undefined

  /** `original` and `rewritten` are the two streams. */
  constructor(
    original: Node,
    rewritten: Node,
    /** Whether the tool has printed JSON. */
    readonly json: boolean,
  ) {
    const texts = new Set<string>()
    eachNode(original, (node) => {
      if (isDoubtful(node)) texts.add(node.value)
      else if (isUnended(node)) this.unended = node.value
    })
    eachNode(rewritten, (node) => {
      if (texts.has(node.value) && isBareText(node)) this.left.add(`${familyOf(node.value)} ${placeOf(node)}`)
    })
  }

  /** Whether the tool leaves a scalar such as `old` as it is, in the kind of place that `next` has. */
  leaves(old: Node, next: Node): boolean {
    return isDoubtful(old) && this.left.has(`${familyOf(old.value)} ${placeOf(next)}`)
  }

  /** Whether `next` is the scalar or the key `old` as the tool prints it. Their own tags do not count. */
  isUnchanged(first: Node, second: Node): boolean {
    const [old, next] = [deref(first), deref(second)]
    if (old.kind !== next.kind || old.entries.length !== next.entries.length) return false
    if (old.kind === 'scalar') {
      // yaml.v3 cannot print an empty value in a flow collection, and writes `{a: ''}` for `{a}`.
      const areEmpty = [old, next].every(({ holder, value }) => value === '' && holder.parent.style === 'flow')
      if (areEmpty && old.style === 'plain' && next.style === 'single') return true
      if (old.value === this.unended && next.value === `${old.value}\n`) return true
      const respelled = old.value !== next.value || next.style !== 'plain'
      return isReprint(old, next, this.json) && !(respelled && this.leaves(old, next))
    }
    return old.entries.every(({ key, value }, at) => {
      const other = next.entries[at] as Entry
      return (!key || this.isUnchanged(key, other.key as Node)) && this.isUnchanged(value, other.value)
    })
  }

  /** Whether `next` is the key `old` as the tool prints it. JavaScript and JSON make a string of every key. */
  isSameKey(old: Node, next: Node): boolean {
    if (this.isUnchanged(old, next)) return true
    const [own, other] = [deref(old), deref(next)]
    if (isCollection(own) && other.kind === 'scalar') {
      const read = valueIn(other.value)
      return other.value === '[object Object]' || (read !== undefined && this.isUnchanged(own, read))
    }
    if (!isBareText(own) || other.kind !== 'scalar' || other.style === 'plain' || this.leaves(own, other)) return false
    return isReprint(own, { value: other.value, style: 'plain', tag: '' }, this.json)
  }

  /** For each key of the mapping `next` that `old` has too, as it is or as the tool prints it, its name in `old`. */
  namesIn(old: Node, next: Node): Map<string, string> {
    const [before, after] = [effectiveEntries(old), effectiveEntries(next)]
    const names = new Map<string, string>()
    const gone = new Map<string, Entry[]>()
    for (const [name, entry] of before) {
      if (after.has(name)) names.set(name, name)
      else
        for (const reading of keyReadings(entry, (key) => readingsOf(key, this.json))) addToGroup(gone, reading, entry)
    }
    const taken = new Set<Entry>()
    for (const [name, entry] of gone.size > 0 ? after : []) {
      const own = keyReadings(entry, ({ value }) => meaningsOf({ value, style: 'plain', tag: '' }))
        .flatMap((meaning) => gone.get(meaning) ?? [])
        .find((each) => !taken.has(each) && this.isSameKey(each.key as Node, entry.key as Node))
      if (!own || before.has(name)) continue
      taken.add(own)
      names.set(name, nameOf(own))
    }
    return names
  }
}
