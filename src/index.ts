export type { Dialect, Limits, ParseOptions } from './ast/options'
export type { Kind, Style } from './ast/tree'
export { fromJson, type ToJsonOptions, toJson } from './codec/convert-json'
export { type RawYaml, raw } from './codec/raw'
export type { StandardSchema } from './codec/schema'
export { type StringifyOptions, stringify } from './codec/stringify'
export { type DecodeIssue, type PathSegment, YamlError, type YamlErrorCode } from './error'
export { parse, YamlFile } from './file'
export { YamlNode } from './node'
export type {
  DecodeOptions,
  DeleteOptions,
  EditOptions,
  MergeOptions,
  PlaceOptions,
  SetOptions,
  SortOptions,
} from './options'
export type { Comments } from './patch/ops/comments'
export type { Placement } from './patch/ops/placement'
export type { PatchOperation } from './patch/sync/json-patch'
export type { Overlay } from './patch/sync/overlay'
export { type Path, pointer } from './query/path'
export { type DecodeStreamOptions, decodeStream, encodeStream } from './stream'
export type { Edit, Range } from './text/buffer'
export type { Encoding } from './text/encoding'
export type { Position } from './text/lines'
