import type { YamlError } from '../../error'
import { positionAt } from '../../text/buffer/lines'
import { ACTION_LINE } from '../../text/buffer/view'
import { nameOf } from '../tree/keys'
import { errorAt } from '../tree/locate'
import type { Entry, Node } from '../tree/node'
import { entryStart } from '../tree/spans'
import { hasMergeKey } from './merges'

// The merge key and the string "<<" are two keys.
const MERGE = Symbol('<<')

/** Each entry in the parsed part of a node whose key an earlier one has, with that. The branches of a template may repeat a key. */
export function* repeatedKeys(node: Node): Generator<[entry: Entry, earlier: Entry]> {
  const seen = new Map<string | symbol, Entry>()
  for (const entry of node.entries) {
    if (entry.key) {
      const name = hasMergeKey(entry) ? MERGE : nameOf(entry)
      const earlier = seen.get(name)
      seen.set(name, entry)
      const templated = earlier && node.scope.source.options.templates
      if (earlier && !(templated && node.text.view(entryStart(earlier), entryStart(entry)).includes(ACTION_LINE)))
        yield [entry, earlier]
    }
    if (typeof entry.content !== 'function' && entry.content.entries.length > 0) yield* repeatedKeys(entry.content)
  }
}

/** An error for each repeated key in the parsed part of a node. */
export function* duplicateKeys(node: Node): Generator<YamlError> {
  for (const [entry, earlier] of repeatedKeys(node)) {
    const line = positionAt(node.text, entryStart(earlier)).line + node.scope.source.lineOffset
    const advice = hasMergeKey(entry)
      ? 'The later one wins. Write them as one, <<: [*later, *earlier]'
      : 'Remove one of them'
    const reason = `Duplicate key ${JSON.stringify(nameOf(entry))}: it is also on line ${line}. ${advice}`
    yield errorAt(entry.key as Node, 'SYNTAX', reason)
  }
}

/** Throws the first repeated key of a node, if the file was opened with `duplicateKeys: 'error'`. */
export function refuseDuplicates(node: Node): void {
  if (node.scope.source.options.duplicateKeys !== 'error') return
  const [first] = duplicateKeys(node)
  if (first) throw first
}
