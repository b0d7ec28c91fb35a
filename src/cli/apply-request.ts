// The transform behind `set`, `delete`, `merge` and `patch`. It is built as a module of its own, for workers to load.
import { pathOf } from '../ast/tree/locate'
import type { Node } from '../ast/tree/node'
import { nodeBehind } from '../codec/draft/adopt'
import { YamlError } from '../error'
import { parse, type YamlFile } from '../file'
import type { YamlNode } from '../node'
import type { Shared } from '../patch/ops/reach'
import { compileQuery, runQuery } from '../query/jsonpath'
import { parsePath } from '../query/path'
import { type Target, targetsOf } from '../query/targets'
import { chosenDocuments } from './documents'
import { isJsonPath } from './path-argument'
import type { Operand, Request } from './request'
import { setValue } from './set-value'

function targetsIn(document: Node, query: string, shared: Shared, followsAnchor: boolean): Target[] {
  return targetsOf(runQuery(document, compileQuery(query)), shared === 'anchor', followsAnchor)
}

const operands = new WeakMap<Operand, YamlFile>()

function opened(operand: Operand): YamlFile {
  const file = operands.get(operand) ?? parse(operand.bytes, operand.options)
  operands.set(operand, file)
  return file
}

function setIn(document: YamlNode, { path, value, shared }: Request & { kind: 'set' }): void {
  const start = nodeBehind(document) as Node
  if (!isJsonPath(path)) setValue(start, parsePath(path), value, shared)
  else
    for (const { base, steps } of targetsIn(start, path, shared, true))
      if (!base.removed) setValue(base, steps, value, shared)
}

function deleteIn(document: YamlNode, { path, options, shared }: Request & { kind: 'delete' }): void {
  if (path === '' || path === '$') document.remove()
  else if (!isJsonPath(path)) document.delete(path, { ...options, shared })
  else
    for (const { base, steps } of targetsIn(nodeBehind(document) as Node, path, shared, false))
      if (!base.removed) document.delete([...pathOf(base), ...steps], { ...options, shared })
}

function applyTo(document: YamlNode, request: Request): void {
  const { shared } = request
  if (request.kind === 'set') setIn(document, request)
  else if (request.kind === 'delete') deleteIn(document, request)
  else if (request.kind === 'merge')
    document.merge(request.into, opened(request.operand), { shared, lists: request.lists })
  else if (request.kind === 'json-patch') document.applyPatch(opened(request.operand), { shared })
  else if (request.kind === 'overlay') document.applyOverlay(opened(request.operand), { shared })
  else document.applyMergePatch(opened(request.operand), { shared })
}

/** Without `--doc`, a JSONPath covers every document, and any other edit needs the file to have only one. */
function documentsFor(file: YamlFile, request: Request): YamlNode[] {
  const documents = chosenDocuments(file, request.documents)
  if (request.documents.length > 0 || ('path' in request && isJsonPath(request.path))) return documents
  const [, second] = documents
  if (second) {
    const reason = `The file has ${file.documents.length} documents. Choose with --doc: an index, PATH=VALUE or all`
    throw new YamlError('AMBIGUOUS', reason, { filename: file.filename, line: second.line, column: second.column })
  }
  if (documents.length > 0 || request.kind === 'delete') return documents
  return [file.documents[0] ?? file.addDocument(null)]
}

/** Makes the edit that a request stands for. */
export default function applyRequest(file: YamlFile, request: Request): void {
  for (const document of documentsFor(file, request)) applyTo(document, request)
}
