import type { Style } from './ast/tree/node'
import type { StandardSchema } from './codec/decode/schema'
import type { YamlNode } from './node'
import type { Placement } from './patch/ops/placement'
import type { Shared } from './patch/ops/reach'
import type { ListMode } from './patch/sync/walker'

/** Options of `decode`. */
export interface DecodeOptions<Output = unknown> {
  /** A Standard Schema, such as one from zod or valibot. `decode` gives its output. */
  schema?: StandardSchema<Output>
  /** Report each key that the schema has no field for, with the field that was probably meant. */
  knownFields?: boolean
  /** A decoder for each tag, such as `{ '!Ref': (node) => ({ Ref: node.value }) }`. Inside it, `node.decode()` gives the content. */
  tags?: Readonly<Record<string, (node: YamlNode) => unknown>>
  /** Give timestamps as `Date`. Default: they stay strings. */
  timestamps?: boolean
  /** Give every integer as a `bigint`. Default: only those past 2^53. */
  bigint?: boolean
}

/** Options of every edit that takes a path. */
export interface EditOptions {
  /** For a path that leads through an alias or an inherited key. Default: `'local'`. */
  shared?: Shared
}

/** Options of `move` and `copy`. */
export interface PlaceOptions extends EditOptions {
  /** Where a new entry goes among its siblings. Default: `'last'`. */
  at?: Placement
}

/** Options of `set`, `insert` and `append`. */
export interface SetOptions extends PlaceOptions {
  /** The style to write the value in. One that cannot hold it is `BAD_VALUE`. */
  style?: Style
}

/** Options of `delete`. */
export interface DeleteOptions extends EditOptions {
  /** Also remove the collections that the deletion empties. */
  prune?: boolean
  /** Leave the entry's comments in its place. */
  keepComments?: boolean
}

/** Options of `sort`. */
export interface SortOptions extends EditOptions {
  /**
   * What to sort by: a path inside each value, the keys in their wanted order, a function that gives the sort key of
   * a value, or a function of two values that compares them. Default: keys, and in a list the items themselves.
   */
  by?:
    | string
    | readonly string[]
    | ((first: YamlNode, second: YamlNode) => string | number | bigint | boolean | null | undefined)
  /** Also sort every mapping inside. */
  deep?: boolean
}

/** Options of `merge`. */
export interface MergeOptions extends EditOptions {
  /** What becomes of two lists. Default: `'replace'`. */
  lists?: ListMode
}
