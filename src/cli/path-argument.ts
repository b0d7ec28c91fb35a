import { compileQuery } from '../query/jsonpath'
import { parsePath } from '../query/path'

/** Whether a PATH is a JSONPath. `$ref` is a key. */
export function isJsonPath(path: string): boolean {
  return /^\$(?:$|[.[])/.test(path)
}

/** Refuses a malformed path or JSONPath. */
export function checkPath(path: string): void {
  if (isJsonPath(path)) compileQuery(path)
  else parsePath(path)
}
