import { type Limits, pastLimit } from '../../ast/options'
import type { Node } from '../../ast/tree/node'
import { describePath, type PathSegment, YamlError } from '../../error'
import { collectionDraft, type Draft, type DraftEntry, plainDraft, scalarDraft } from './draft'

/** How JavaScript values become drafts. */
export interface Conversion {
  limits: Required<Limits>
  /** The draft of an object that is YAML already, such as a node or `raw` text; `undefined` for any other. */
  adopt(value: object): DraftEntry | undefined
  /** The nodes that some of the objects are known to be. */
  nodes?: ReadonlyMap<unknown, Node> | undefined
  /** Where the value goes, for errors. */
  path?: () => PathSegment[]
}

interface Converted {
  entry: DraftEntry
  nodes: number
  depth: number
}

function base64(bytes: Uint8Array): string {
  let binary = ''
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192))
  const digits = btoa(binary)
  return digits.length > 76 ? digits.replace(/.{1,76}/g, '$&\n') : digits
}

function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}

function hookOf(value: object): (() => unknown) | undefined {
  const { toYAML, toJSON } = value as { toYAML?: unknown; toJSON?: unknown }
  const native = value instanceof Uint8Array || typeName(value) === 'Date'
  const hook = typeof toYAML === 'function' ? toYAML : native ? undefined : toJSON
  return typeof hook === 'function' ? () => hook.call(value) : undefined
}

/** Converts one value. An object that is met twice shares its draft, so counting what it expands to is quick. */
class Converter {
  private readonly path: PathSegment[] = []
  private readonly known = new Map<object, Converted | 'open'>()
  private repeated = 0
  private hooks = 0

  constructor(private readonly conversion: Conversion) {}

  convert(value: unknown): Converted {
    if (value === null || ['string', 'number', 'boolean', 'bigint'].includes(typeof value)) {
      return { entry: { key: null, value: scalarDraft(value as string) }, nodes: 1, depth: 0 }
    }
    if (value === undefined) throw this.fail('BAD_VALUE', 'undefined is no YAML value. Use null, or delete the entry')
    if (typeof value !== 'object') throw this.fail('BAD_VALUE', `A ${typeof value} cannot be written as YAML`)
    const { limits } = this.conversion
    const before = this.known.get(value)
    if (before === 'open') throw this.fail('BAD_VALUE', 'The value contains itself. A cycle cannot be written')
    this.repeated += before?.nodes ?? 0
    if (this.repeated > limits.aliasExpansion) throw this.fail('LIMIT', pastLimit('aliasExpansion', limits))
    if (this.path.length + this.hooks + (before?.depth ?? 0) > limits.depth)
      throw this.fail('LIMIT', pastLimit('depth', limits))
    if (before) return before
    this.known.set(value, 'open')
    const converted = this.object(value)
    const was = this.conversion.nodes?.get(value)
    if (was) converted.entry = { ...converted.entry, value: { ...converted.entry.value, was } }
    if (this.path.length + converted.depth > limits.depth) throw this.fail('LIMIT', pastLimit('depth', limits))
    this.known.set(value, converted)
    return converted
  }

  private fail(code: 'BAD_VALUE' | 'LIMIT', reason: string): YamlError {
    const path = [...(this.conversion.path?.() ?? []), ...this.path]
    return new YamlError(code, `${reason} (at ${describePath(path.slice(0, 20))})`, { path })
  }

  private object(value: object): Converted {
    const leaf = (draft: Draft): Converted => ({ entry: { key: null, value: draft }, nodes: 1, depth: 0 })
    const adopted = this.conversion.adopt(value)
    if (adopted) return { entry: adopted, nodes: 1, depth: 0 }
    const stand = hookOf(value)
    const replacement = stand ? stand() : value
    if (replacement !== value) {
      this.hooks++
      const converted = this.convert(replacement)
      this.hooks--
      return converted
    }
    switch (typeName(value)) {
      case 'Date': {
        if (Number.isNaN((value as Date).getTime())) throw this.fail('BAD_VALUE', 'An invalid Date cannot be written')
        const text = (value as Date).toISOString()
        return leaf({ ...plainDraft(text, text), moment: true })
      }
      case 'Uint8Array':
        return leaf({ ...scalarDraft(base64(value as Uint8Array)), tag: '!!binary' })
      case 'String':
      case 'Number':
      case 'Boolean':
        return this.convert(value.valueOf())
      case 'Array':
      case 'Set':
        return this.collection('sequence', Array.from(value as unknown[]).entries())
      case 'Map':
        return this.collection('mapping', value as Map<unknown, unknown>)
      case 'Object':
      case 'Module':
        return this.collection('mapping', Object.entries(value))
      default:
        throw this.fail(
          'BAD_VALUE',
          `A ${typeName(value)} cannot be written as YAML. Give it a toYAML() method, or convert it`,
        )
    }
  }

  private collection(kind: 'mapping' | 'sequence', items: Iterable<[unknown, unknown]>): Converted {
    const entries: DraftEntry[] = []
    let nodes = 1
    let depth = 0
    for (const [name, item] of items) {
      if (kind === 'mapping' && item === undefined) continue
      this.path.push(kind === 'sequence' ? (name as number) : typeof name === 'object' && name ? '?' : String(name))
      const key = kind === 'mapping' ? this.convert(name).entry.value : null
      const converted = this.convert(item)
      this.path.pop()
      entries.push(key ? { ...converted.entry, key } : converted.entry)
      nodes += converted.nodes
      depth = Math.max(depth, converted.depth)
    }
    return { entry: { key: null, value: collectionDraft(kind, entries) }, nodes, depth: depth + 1 }
  }
}

/** The draft of a JavaScript value, as a keyless entry that holds any comments which the value brings. */
export function draftOfValue(value: unknown, conversion: Conversion): DraftEntry {
  return new Converter(conversion).convert(value).entry
}
