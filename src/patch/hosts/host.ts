import type { Node, Source } from '../../ast/tree/node'
import { collectionDraft, type DraftEntry } from '../../codec/draft/draft'
import { isMasked, languageIn } from '../../text/templates/mask'
import { isJson, JSON_ANSWERS } from './json'
import { HALF_TYPED_HOST, TEMPLATE_HOST } from './masked'
import { type Host, PLAIN_HOST } from './plain'

/** The host of a source, or of the one that a node stands in. */
export function hostOf(subject: Source | Node): Host {
  const source = 'scope' in subject ? subject.scope.source : subject
  const { text } = source
  const host = languageIn(text) ? TEMPLATE_HOST : isMasked(text) ? HALF_TYPED_HOST : PLAIN_HOST
  return isJson(source) ? { ...host, ...JSON_ANSWERS } : host
}

/** What can be written of an entry in a source. */
export function writableEntry(subject: Source | Node, entry: DraftEntry): DraftEntry {
  const host = hostOf(subject)
  if (host.takesYaml) return entry
  return host.writable(collectionDraft(entry.key ? 'mapping' : 'sequence', [entry])).entries[0] as DraftEntry
}
