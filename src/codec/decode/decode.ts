import { deref } from '../../ast/resolve/anchors'
import { checkExpansion } from '../../ast/resolve/expansion'
import { effectiveEntries } from '../../ast/resolve/merges'
import { dataOf, readScalar, timestampOf } from '../../ast/resolve/scalars'
import { type Node, rootOf } from '../../ast/tree/node'
import type { PathSegment } from '../../error'
import { type DecodeFault, decodeError } from './issues'

/** How nodes become plain data. */
export interface DecodeRules {
  /** A decoder for each custom tag, by its short name. */
  tags?: ReadonlyMap<string, (node: Node) => unknown>
  /** The node to read as its content, without its own decoder. */
  content?: Node
  timestamps?: boolean
  bigint?: boolean
}

/** Sets a key of a plain object. Assignment would take `__proto__` for the prototype. */
function setKey(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
  else object[key] = value
}

/** The bytes that base64 text stands for. */
function bytesOf(base64: string): Uint8Array {
  return Uint8Array.from(atob(base64.replace(/\s+/g, '')), (char) => char.charCodeAt(0))
}

function scalarValue(node: Node, reading: DecodeRules): unknown {
  const { value, tag } = node
  const plain = node.style === 'plain'
  const data = readScalar(value, plain, tag, node.scope.dialect)
  if (data === undefined) return undefined
  if (tag === '!!binary') return bytesOf(value)
  const date = reading.timestamps && (tag === '!!timestamp' || (plain && tag === '')) && timestampOf(value)
  if (date) return date
  const integer =
    reading.bigint && typeof data === 'number' && tag !== '!!float' && !/^[-+]?(?!0x)[^.e]*[.e]/i.test(value)
  return integer && Number.isSafeInteger(data) ? BigInt(data) : data
}

/** The data of a node. A scalar that does not fit its tag, and a tag decoder that throws, are added to `faults`. */
export function readData(start: Node, reading: DecodeRules, faults: DecodeFault[]): unknown {
  const path: PathSegment[] = []
  const child = (segment: PathSegment, node: Node): unknown => {
    path.push(segment)
    const data = read(deref(node))
    path.pop()
    return data
  }
  const read = (node: Node): unknown => {
    const decoder = node.tag && node !== reading.content ? reading.tags?.get(node.tag) : undefined
    if (decoder) {
      try {
        return decoder(node)
      } catch (error) {
        const reason = error instanceof Error ? ((error as { reason?: string }).reason ?? error.message) : String(error)
        faults.push({ node, path: [...path], message: `${node.tag}: ${reason}` })
        return undefined
      }
    }
    if (node.kind === 'sequence') return node.entries.map((entry, index) => child(index, entry.value))
    if (node.kind === 'mapping') {
      const object: Record<string, unknown> = {}
      for (const [name, entry] of effectiveEntries(node)) setKey(object, name, child(name, entry.value))
      return object
    }
    const data = scalarValue(node, reading)
    if (data !== undefined) return data
    faults.push({
      node,
      path: [...path],
      message: `${JSON.stringify(node.value.slice(0, 40))} is not a valid ${node.tag}`,
    })
    return dataOf(node)
  }
  const root = rootOf(start)
  if (root.holder.parent.kind === 'document') root.scope.complete?.()
  checkExpansion(root)
  return read(deref(root))
}

/** The data of a node. Its faults are one `DECODE` error. */
export function decodeNode(node: Node, reading: DecodeRules = {}): unknown {
  const faults: DecodeFault[] = []
  const data = readData(node, reading, faults)
  if (faults.length > 0) throw decodeError(node, faults)
  return data
}
