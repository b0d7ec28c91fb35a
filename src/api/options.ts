import type { Style } from '../ast/tree/node'
import type { StandardSchema } from '../codec/decode/schema'
import type { ListsOption } from '../patch/calls/merge'
import type { Comments } from '../patch/ops/comments/comments'
import type { Placement } from '../patch/ops/core/placement'
import type { Shared } from '../patch/ops/core/reach'
import type { DocumentPlacement } from '../patch/ops/documents/add-documents'
import type { YamlNode } from './node'

/** Options of `decode`. */
export interface DecodeOptions<Output = unknown> {
  /** A Standard Schema, such as one from zod or valibot. `decode` gives its output. */
  schema?: StandardSchema<Output> | undefined
  /** Report each key that the schema has no field for, with the field that was probably meant. */
  knownFields?: boolean | undefined
  /** A decoder for each tag, such as `{ '!Ref': (node) => ({ Ref: node.value }) }`. Inside it, `node.decode()` gives the content. */
  tags?: Readonly<Record<string, (node: YamlNode) => unknown>> | undefined
  /** Give timestamps as `Date`. Default: they stay strings. */
  timestamps?: boolean | undefined
  /** Give every integer as a `bigint`. Default: only those past 2^53. */
  bigint?: boolean | undefined
}

/** Options of `query`. */
export interface QueryOptions {
  /** Follow aliases, and give no node twice, so that a loop edits each real value once. */
  resolve?: boolean | undefined
}

/** Options of every edit that takes a path. */
export interface EditOptions {
  /**
   * What to do if the path leads through an alias or an inherited key. `'local'` (default) changes only that place.
   * `'anchor'` changes the anchored value, and so every place that uses it. `'error'` throws `SHARED_VALUE`.
   */
  shared?: Shared | undefined
}

/** Options of `copy`, and of every edit that adds one entry. */
export interface PlaceOptions extends EditOptions {
  /** Where a new entry goes among its siblings. Default: `'last'`. */
  at?: Placement | undefined
  /** Whether a blank line stands above a new entry of a block collection. Default: as between its siblings. */
  blankLine?: boolean | undefined
}

/** Options of `move`. */
export interface MoveOptions extends PlaceOptions {
  /** Also remove the collections that the move empties. */
  prune?: boolean | undefined
}

/** Options of `set`, `insert` and `append`. */
export interface SetOptions extends PlaceOptions {
  /** The style to write the value in. One that cannot hold it is `BAD_VALUE`. */
  style?: Style | '' | undefined
}

/** Options of `delete`. */
export interface DeleteOptions extends EditOptions {
  /** Also remove the collections that the deletion empties. */
  prune?: boolean | undefined
  /** Leave the entry's comments in its place. */
  keepComments?: boolean | undefined
}

/** Options of `sort`. */
export interface SortOptions extends EditOptions {
  /**
   * What to sort by: a path inside each value, the keys in their wanted order, a function that gives the sort key of
   * a value, or a function of two values that compares them. Default: keys, and in a list the items themselves.
   */
  by?: string | readonly string[] | ((first: YamlNode, second: YamlNode) => unknown) | undefined
  /** Also sort every mapping inside. */
  deep?: boolean | undefined
}

/** Options of `merge`. */
export interface MergeOptions extends EditOptions {
  /** What becomes of two lists, or a function that says so for the path of each in the document. Default: `'replace'`. */
  lists?: ListsOption | undefined
  /** Where new keys and items go. A collection that lacks the named sibling keeps the default. */
  at?: Placement | undefined
  /** Only add the keys that are missing, or only change those that exist. Default: both. */
  only?: 'missing' | 'existing' | undefined
}

/** Options of `update`. */
export interface UpdateOptions extends EditOptions {
  /** Also reorder the existing keys to match the data. Default: they keep their order. */
  order?: boolean | undefined
}

/** The comments to give an entry. One that is left out or `undefined` stays. */
export type NewComments = { [Field in keyof Comments]?: Comments[Field] | undefined }

/** Options of `uncomment`. */
export interface UncommentOptions extends EditOptions {
  /**
   * Chooses which entries come back. It is called with each one's data and key. For a list, `key` counts the
   * commented-out items from 0.
   */
  where?: ((value: unknown, key: string | number) => unknown) | undefined
}

/** Options of `removeComments`. */
export interface RemoveCommentsOptions extends EditOptions {
  /** Chooses which comments to remove. It is called with each line, without its `#`. */
  where?: ((text: string) => unknown) | undefined
}

/** Options of `addDocument`. */
export interface DocumentOptions {
  /** Where it goes among the documents. Default: `'last'`. */
  at?: DocumentPlacement | undefined
  /** Whether a blank line stands between it and the document above. Default: as between the other documents. */
  blankLine?: boolean | undefined
}
