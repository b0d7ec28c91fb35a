import type { YamlError } from '../../error'
import type { Source } from '../tree/node'
import { duplicateKeys } from './duplicates'

/** What is doubtful in a source but no error, in text order. */
export function warningsOf(source: Source): YamlError[] {
  return [...duplicateKeys(source.stream)]
}
