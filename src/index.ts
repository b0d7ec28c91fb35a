export type { YamlEditor } from './api/editor'
export { parse, YamlFile } from './api/file'
export { type Conflict, type Merge3Input, type Merge3Options, type Merge3Result, merge3 } from './api/merge3'
export { YamlNode } from './api/node'
export type {
  DecodeOptions,
  DeleteOptions,
  DocumentOptions,
  EditOptions,
  MergeOptions,
  MoveOptions,
  PlaceOptions,
  QueryOptions,
  RemoveCommentsOptions,
  SetOptions,
  SortOptions,
  UncommentOptions,
  UpdateOptions,
} from './api/options'
export { type ReconcileOptions, reconcile } from './api/reconcile'
export { type DecodeStreamOptions, decodeStream, encodeStream } from './api/stream'
export type { Dialect, Limits, ParseOptions } from './ast/options'
export type { Kind, Style } from './ast/tree/node'
export type { StandardSchema } from './codec/decode/schema'
export { type RawYaml, raw } from './codec/draft/raw'
export { fromJson, type ToJsonOptions, toJson } from './codec/encode/convert-json'
export { type StringifyOptions, stringify } from './codec/encode/stringify'
export { type DecodeIssue, type PathSegment, YamlError, type YamlErrorCode } from './error'
export type { ConflictKind } from './patch/merge3/decisions'
export type { Comments } from './patch/ops/comments/comments'
export type { Placement } from './patch/ops/core/placement'
export type { PatchOperation } from './patch/sync/json-patch'
export type { Overlay } from './patch/sync/overlay'
export { type Path, pointer } from './query/path'
export type { Edit, Range } from './text/buffer/buffer'
export type { Position } from './text/buffer/lines'
export type { Encoding } from './text/encoding/encoding'
export type { Templates } from './text/templates/language'
