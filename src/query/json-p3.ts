import { JSONPathEnvironment, JSONPathError, JSONPathNode, jsonpath } from 'json-p3'

/** The parts of json-p3 that we use. */
export interface JsonP3 {
  JSONPathEnvironment: typeof JSONPathEnvironment
  JSONPathError: typeof JSONPathError
  JSONPathNode: typeof JSONPathNode
  jsonpath: typeof jsonpath
}

/** Gives json-p3. In the built package, Node.js gets `json-p3-deferred.cts` in place of this file. */
export function loadJsonP3(): JsonP3 {
  return { JSONPathEnvironment, JSONPathError, JSONPathNode, jsonpath }
}
