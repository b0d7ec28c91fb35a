import { shortTag } from '../../ast/resolve/tags'
import type { Node } from '../../ast/tree/node'
import { withinStack, YamlError } from '../../error'
import { type DecodeRules, decodeNode } from './decode'
import { decodeWithSchema, type StandardSchema } from './schema'

/** The options of `decode`, with the type that tag decoders are given left open. */
export interface Decoding<Handle, Output> {
  schema?: StandardSchema<Output> | undefined
  knownFields?: boolean | undefined
  tags?: Readonly<Record<string, (node: Handle) => unknown>> | undefined
  timestamps?: boolean | undefined
  bigint?: boolean | undefined
}

/** The nodes whose tag decoder is running, with the reading that called it. To its own decoder, a node gives its content. */
const running = new Map<Node, DecodeRules>()

/** Decodes a node under the caller's options. `wrap` gives what a tag decoder is called with. */
export function decodeWith<Handle, Output>(
  node: Node,
  options: Decoding<Handle, Output>,
  wrap: (node: Node) => Handle,
): Output {
  const { schema, knownFields = false } = options
  if (knownFields && !schema)
    throw new YamlError('BAD_VALUE', 'knownFields needs a schema, which tells the fields that are known')
  const outer = running.get(node)
  const reading: DecodeRules = {
    timestamps: options.timestamps ?? outer?.timestamps,
    bigint: options.bigint ?? outer?.bigint,
    content: outer && node,
  }
  const decoders = Object.entries(options.tags ?? {}).map(([tag, decoder]) => {
    const call = (tagged: Node): unknown => {
      running.set(tagged, reading)
      try {
        return decoder(wrap(tagged))
      } finally {
        running.delete(tagged)
      }
    }
    return [shortTag(tag), call] as const
  })
  reading.tags = options.tags ? new Map(decoders) : outer?.tags
  return withinStack(() =>
    schema ? decodeWithSchema(node, schema, knownFields, reading) : (decodeNode(node, reading) as Output),
  )
}
