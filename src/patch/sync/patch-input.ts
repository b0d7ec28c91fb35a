import { type Node, rootOf } from '../../ast/tree/node'
import { decodeNode } from '../../codec/decode/decode'
import { nodeBehind } from '../../codec/draft/adopt'
import { isOfYamlPackage } from '../../codec/draft/foreign/from-yaml'
import { parseSnippet } from '../../codec/draft/raw'
import { stringify } from '../../codec/encode/stringify'
import { restate, YamlError } from '../../error'
import { hostOf } from '../hosts/host'

/** The node of a patch that is given as a parsed file or a node, of ours or of `yaml`. */
export function patchNode(patch: unknown): Node | undefined {
  return isOfYamlPackage(patch) ? parseSnippet(stringify(patch), {})[0] : nodeBehind(patch)
}

/** A patch as plain data. It may be given as a parsed file or a node. */
export function patchData(patch: unknown): unknown {
  const node = patchNode(patch)
  if (node) hostOf(node).checkCopy(rootOf(node))
  return node ? decodeNode(rootOf(node)) : patch
}

/** Whether a value is an object with named fields. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** The error for a malformed patch. */
export function badPatch(reason: string): YamlError {
  return new YamlError('BAD_PATCH', reason)
}

/** Runs one step of a patch. An error names the step by `label`, and a malformed path or value in it is `BAD_PATCH`. */
export function asStep<T>(label: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof YamlError)) throw error
    const named = restate(error, `${label}: ${error.reason}`)
    if (error.code !== 'BAD_PATH') throw named
    const { filename, line, column, path, excerpt } = error
    throw new YamlError('BAD_PATCH', named.reason, { filename, line, column, path, excerpt, cause: error })
  }
}
