// The transform behind every edit but `run`, `pipe` and `update`. It is built as a module of its own, for workers to load.

import type { YamlFile } from '../api/file'
import { atomically } from '../ast/tree/journal'
import type { Node } from '../ast/tree/node'
import { nodeBehind } from '../codec/draft/adopt'
import { YamlError } from '../error'
import { needsEverySpelling, targetOfSteps } from '../patch/calls/targets'
import { editAt } from '../patch/ops/core/reach'
import { isAddressed } from '../patch/sync/strategic/objects'
import { findGrouped, stepsFrom, widened } from '../query/dotted'
import { type Path, parsePath } from '../query/path'
import { hasDottedKeys } from '../query/properties'
import { mergeSource, operandFile } from './operand'
import { namesDocuments, type Request } from './request'
import { documentsFor, editsEntry, type Selection, selectionsIn } from './selection'
import { asTyped, setValue } from './set-value'

/** What an edit found, which the command may have to remark on. */
export interface Findings {
  matched: boolean
  /** Whether `set` made a string of a VALUE that reads as another type. */
  quoted: boolean
}

const PATCH_METHODS = {
  'json-patch': 'applyPatch',
  'merge-patch': 'applyMergePatch',
  overlay: 'applyOverlay',
  strategic: 'applyStrategicMerge',
} as const

/** Runs an edit for which `NOT_FOUND` means that there is nothing to do, and tells whether there was. */
function unlessAbsent(edit: () => unknown): boolean {
  try {
    edit()
    return true
  } catch (error) {
    if (error instanceof YamlError && error.code === 'NOT_FOUND') return false
    throw error
  }
}

/** Whether a path names a node, or with `dottedKeys` the start of some keys. */
function namesAnything(node: Node, path: Path): boolean {
  const [start, steps = []] = widened(node, parsePath(path))
  return (
    findGrouped(start, steps) !== undefined ||
    (hasDottedKeys(start) && needsEverySpelling(start, targetOfSteps(start, steps)))
  )
}

function isPatchFor(object: Node | undefined, patch: YamlFile): boolean {
  return object !== undefined && isAddressed(object, nodeBehind(patch) as Node)
}

/** Makes the edit in one place, and tells whether it found what it is about. */
function applyAt(place: Selection, request: Request, findings: Findings): boolean {
  const { start } = place
  const { shared } = request
  const path = place.path(request.path)
  const node = nodeBehind(start) as Node
  if (request.kind === 'sort' ? !start.has(path) : editsEntry(request) && !namesAnything(node, path)) return false
  switch (request.kind) {
    case 'set': {
      if (setValue(node, path, request.value, { shared, at: request.at })) findings.quoted = true
      break
    }
    case 'append':
      start.append(path, asTyped(request.value), { shared, at: request.at })
      break
    case 'delete':
      if (namesDocuments(request)) start.remove()
      else start.delete(path, { ...request.options, shared })
      break
    case 'rename':
      start.rename(path, request.key, { shared })
      break
    case 'move':
      start.move(path, place.path(request.to), { ...request.options, shared })
      break
    case 'sort':
      start.sort(path, { ...request.options, shared })
      break
    case 'uncomment':
      return unlessAbsent(() => start.uncomment(path, { shared }))
    case 'merge':
      start.merge(path, mergeSource(request.operand), { ...request.options, shared })
      break
    default: {
      const patch = operandFile(request.operand)
      if (request.kind === 'strategic' && !isPatchFor(place.find(request.path), patch)) return false
      // A patch has no path of its own, so a match behind an alias is first made editable.
      const apply = (): void => start.get(path)?.[PATCH_METHODS[request.kind]](patch, { shared })
      atomically(node.scope.source, () => editAt(node, stepsFrom(node, path), shared, apply))
    }
  }
  return true
}

/** Makes the edit that a request stands for. */
export default function applyRequest(file: YamlFile, request: Request): Findings {
  const findings = { matched: false, quoted: false }
  for (const document of documentsFor(file, request))
    for (const place of selectionsIn(document, request)) if (applyAt(place, request, findings)) findings.matched = true
  return findings
}
