// All that the `yaml` package exports, with our two functions in place of its own.
import { parseAllDocuments, parseDocument } from './parse'

export {
  Alias,
  Composer,
  CST,
  Document,
  isAlias,
  isCollection,
  isDocument,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Pair,
  Parser,
  parse,
  Scalar,
  Schema,
  stringify,
  visit,
  visitAsync,
  YAMLError,
  YAMLMap,
  YAMLParseError,
  YAMLSeq,
  YAMLWarning,
} from 'yaml'
export { parseAllDocuments, parseDocument }
