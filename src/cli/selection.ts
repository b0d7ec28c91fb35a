// The places in a file that a request names.

import type { YamlFile } from '../api/file'
import type { YamlNode } from '../api/node'
import { deref } from '../ast/resolve/anchors'
import { pathOf } from '../ast/tree/locate'
import type { Node } from '../ast/tree/node'
import { indexOf } from '../ast/tree/spans'
import { nodeBehind } from '../codec/draft/adopt'
import { type PathSegment, YamlError } from '../error'
import { findGrouped } from '../query/dotted'
import { compileQuery, runQuery } from '../query/jsonpath'
import { parsePath } from '../query/path'
import { targetsOf } from '../query/targets'
import { chosenDocuments } from './documents'
import type { Request } from './request'

/**
 * A document or a match, as a node and a path from it. A match behind an alias keeps its path through the alias, so
 * that an edit can change only that place.
 */
export class Selection {
  constructor(
    readonly start: YamlNode,
    private readonly way: readonly PathSegment[] = [],
  ) {}

  /** A path in this place, as a path from `start`. */
  path(inner: string): string {
    const way = this.way.map((step) => `[${JSON.stringify(step)}]`).join('')
    return way && /^[^[]/.test(inner) ? `${way}.${inner}` : way + inner
  }

  /** The node at a path in this place. */
  find(inner: string): Node | undefined {
    const start = nodeBehind(this.start) as Node
    return findGrouped(start, parsePath(this.path(inner)))
  }
}

/** Whether a request works on an entry itself. Any other works on its value, which an alias shares. */
export function editsEntry({ kind }: Request): boolean {
  return kind === 'delete' || kind === 'rename' || kind === 'move'
}

/** Without `--doc`, a JSONPath or a strategic patch covers every document, and any other edit needs the file to have only one. */
export function documentsFor(file: YamlFile, request: Request): YamlNode[] {
  const handles = new Map(file.documents.map((document) => [nodeBehind(document) as Node, document]))
  const chosen = chosenDocuments([...handles.keys()], request.documents, file.filename)
  const documents = chosen.map((document) => handles.get(document) as YamlNode)
  if (request.documents.length > 0 || request.query !== undefined || request.kind === 'strategic') return documents
  const [, second] = documents
  if (second) {
    const reason = `The file has ${file.documents.length} documents. Choose with --doc: an index, PATH=VALUE or all`
    throw new YamlError('AMBIGUOUS', reason, { filename: file.filename, line: second.line, column: second.column })
  }
  if (documents.length > 0 || editsEntry(request) || request.kind === 'sort') return documents
  return [file.documents[0] ?? file.addDocument(null)]
}

function* matchesIn(document: YamlNode, query: string, request: Request): Generator<Selection> {
  const { path, shared } = request
  // An entry is addressed by its path from the document, since a node cannot delete itself or prune its parents.
  const handles = new Map(editsEntry(request) ? [] : document.query(query).map((each) => [nodeBehind(each), each]))
  const matches = runQuery(nodeBehind(document) as Node, compileQuery(query))
  for (const { base, steps } of targetsOf(matches, shared === 'anchor', path !== '' || !editsEntry(request))) {
    if (base.removed) continue
    const handle = handles.get(base)
    yield handle ? new Selection(handle, steps) : new Selection(document, [...pathOf(base), ...steps])
  }
}

/**
 * The places in a document that a request edits, one by one. If two places share the value that is edited, as jobs can
 * share their steps through `<<`, it is edited only once.
 */
export function* selectionsIn(document: YamlNode, request: Request): Generator<Selection> {
  const { query, path } = request
  if (query === undefined) return yield new Selection(document)
  if (path === '') return yield* matchesIn(document, query, request)
  const edited = new Set<Node | undefined>()
  for (const place of matchesIn(document, query, request)) {
    const node = place.find(path)
    if (!editsEntry(request)) {
      if (node && edited.has(deref(node))) continue
      yield place
      const result = place.find(path)
      edited.add(result && deref(result))
    } else if (node && !edited.has(node.holder.parent)) {
      const { parent } = node.holder
      const index = indexOf(node.holder)
      yield place
      if (parent.entries[index]?.value !== node) edited.add(parent)
    }
  }
}
