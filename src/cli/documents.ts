// The documents that `--doc` chooses.

import { deref } from '../ast/resolve/anchors'
import { isEmpty, type Node, rootOf } from '../ast/tree/node'
import { YamlError } from '../error'
import { findGrouped } from '../query/dotted'
import { parsePath } from '../query/path'
import { UsageError } from './usage-error'

/** One `--doc`: every document, the one at an index, or those that have a text at a path. */
export type DocumentChoice = 'all' | number | { path: string; text: string }

/** Reads the value of a `--doc`. */
export function documentChoice(which: string): DocumentChoice {
  if (which === 'all') return which
  if (/^-?\d+$/.test(which)) return Number(which)
  const [, path, text = ''] = /^((?:[^=[]|\[[^\]]*\])+)=(.*)$/s.exec(which) ?? []
  if (path === undefined)
    throw new UsageError(`--doc takes an index from 0, PATH=VALUE or all, not ${JSON.stringify(which)}`)
  parsePath(path)
  return { path, text }
}

const hasContent = (document: Node): boolean => !isEmpty(rootOf(document)) || Boolean(rootOf(document).props)

/** The documents that meet every choice. An empty one is chosen only by its index. */
export function chosenDocuments(
  documents: readonly Node[],
  choices: readonly DocumentChoice[],
  filename: string | undefined,
): Node[] {
  const indexes = choices.filter((choice) => typeof choice === 'number')
  const absent = indexes.find((index) => !documents.at(index))
  if (absent !== undefined) {
    const reason = `There is no document ${absent}: the file has ${documents.length}, and the first is 0`
    throw new YamlError('NOT_FOUND', reason, { filename })
  }
  const meets = (document: Node, choice: DocumentChoice): boolean => {
    if (typeof choice !== 'object') return choice === 'all' || documents.at(choice) === document
    const node = findGrouped(document, parsePath(choice.path))
    const value = node && deref(node)
    return value?.kind === 'scalar' && value.value === choice.text
  }
  return documents.filter(
    (document) => (indexes.length > 0 || hasContent(document)) && choices.every((choice) => meets(document, choice)),
  )
}
