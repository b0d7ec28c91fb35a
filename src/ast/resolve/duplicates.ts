import type { YamlError } from '../../error'
import { positionAt } from '../../text/lines'
import { ACTION_LINE } from '../../text/view'
import { nameOf } from '../tree/keys'
import { errorAt } from '../tree/locate'
import type { Entry, Node } from '../tree/node'
import { entryStart } from '../tree/spans'
import { hasMergeKey } from './merges'

// The merge key and the string "<<" are two keys.
const MERGE = Symbol('<<')

/** An error for each repeated key in the parsed part of a node. The branches of a template may repeat a key. */
export function* duplicateKeys(node: Node): Generator<YamlError> {
  const seen = new Map<string | symbol, Entry>()
  const { text } = node
  for (const entry of node.entries) {
    if (entry.key) {
      const name = nameOf(entry)
      const merges = hasMergeKey(entry)
      const earlier = seen.get(merges ? MERGE : name)
      seen.set(merges ? MERGE : name, entry)
      const templated = earlier && node.scope.source.options.templates
      if (earlier && !(templated && text.view(entryStart(earlier), entryStart(entry)).includes(ACTION_LINE))) {
        const line = positionAt(text, entryStart(earlier)).line + node.scope.source.lineOffset
        const advice = merges ? 'The later one wins. Write them as one, <<: [*later, *earlier]' : 'Remove one of them'
        yield errorAt(
          entry.key,
          'SYNTAX',
          `Duplicate key ${JSON.stringify(name)}: it is also on line ${line}. ${advice}`,
        )
      }
    }
    if (typeof entry.content !== 'function' && entry.content.entries.length > 0) yield* duplicateKeys(entry.content)
  }
}

/** Throws the first repeated key of a node, if the file was opened with `duplicateKeys: 'error'`. */
export function refuseDuplicates(node: Node): void {
  if (node.scope.source.options.duplicateKeys !== 'error') return
  const [first] = duplicateKeys(node)
  if (first) throw first
}
