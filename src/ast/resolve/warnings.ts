import type { YamlError } from '../../error'
import type { Source } from '../tree/node'
import { opaqueWarnings } from '../tree/opaque'
import { duplicateKeys } from './duplicates'
import { lenientText } from './lenient'

/** What is doubtful in a source but no error, in text order. */
export function warningsOf(source: Source): YamlError[] {
  return [...duplicateKeys(source.stream), ...lenientText(source), ...opaqueWarnings(source)].sort(
    (first, second) => (first.line ?? 0) - (second.line ?? 0) || (first.column ?? 0) - (second.column ?? 0),
  )
}
