// A tool has loaded a text, changed it and printed it again. This makes only those changes in the original text.

import { completeSource } from '../../ast/parse/open'
import { checkExpansion } from '../../ast/resolve/expansion'
import { documentOf, type Node, rootOf, type Source } from '../../ast/tree/node'
import { indexOf } from '../../ast/tree/spans'
import type { Draft } from '../../codec/draft/draft'
import { Reprints } from '../../codec/draft/reprints'
import { YamlError } from '../../error'
import type { TextBuffer } from '../../text/buffer/buffer'
import { withLf } from '../../text/buffer/view'
import { actionTexts, languageIn } from '../../text/templates/mask'
import { underContract } from '../contract/contract'
import { reconcileTerms } from '../contract/reconcile-terms'
import { addDocument } from '../ops/documents/add-documents'
import { removeNode } from '../ops/documents/documents'
import { replaceValue } from '../ops/values/replace'
import { isNullDraft, type Rules } from '../sync/rules'
import { syncAt } from '../sync/update'
import { takeCommentsOf } from './comments'
import { Counterparts, type TextPart } from './counterparts'
import { documentsThatCount, orderDocuments, pairDocuments, withEmptyDocuments } from './documents'
import { bringLinks, changesIn } from './links'
import type { Rewritten } from './rewritten'
import { commentsOfSource, toolOf } from './tool'
import { Drafter } from './wanted'

/** What to take from a rewritten text besides its data. */
export interface Reconciling {
  /** Whether to take its order of keys. */
  order?: boolean | undefined
  /** Whether to take its changes to comments. By default they are taken if it has any comment. */
  comments?: 'keep' | 'take' | undefined
}

/**
 * Adds a document after `previous`, or else before `next`. If the file has only empty documents, it goes to the index
 * `wanted`, and fills the empty one there.
 */
function add(source: Source, root: Draft, wanted: number, previous: Node | undefined, next: Node | undefined): Node {
  const { entries } = source.stream
  const index = previous ? indexOf(previous.holder) + 1 : next ? indexOf(next.holder) : Math.min(wanted, entries.length)
  const blank = !previous && !next && !isNullDraft(root) ? entries[index]?.value : undefined
  if (!blank) return addDocument(source, { key: null, value: root }, index)
  replaceValue(rootOf(blank), { key: null, value: root })
  return blank
}

/**
 * Throws if the tool has changed a template's own lines, such as an `if`. They hold no value, so we cannot edit them.
 */
function checkActions({ text, options }: Source, rewritten: Source): void {
  const language = languageIn(text) ?? languageIn(rewritten.text)
  if (!language) return
  const actionsIn = (each: TextBuffer): string =>
    actionTexts(withLf(each.slice(0, each.length)), language)
      .sort()
      .join('\n')
  // A tool that only loads the data prints no template code at all. That does not mean that it removed the code.
  if (['', actionsIn(text)].includes(actionsIn(rewritten.text))) return
  const reason = 'The rewritten text has other template code outside its values, and only values can be reconciled'
  throw new YamlError('BAD_VALUE', reason, { filename: options.filename })
}

/** Edits a source until it has the data of a rewritten text. `comments` says whether comments follow too. */
export function reconcileSource(source: Source, rewritten: Rewritten, { order = false, comments }: Reconciling): void {
  completeSource(source)
  if (rewritten.source.text.original === withLf(source.text.original)) return
  const [before, after] = documentsThatCount(source, rewritten.source)
  for (const document of before) checkExpansion(rootOf(document))
  const reprints = new Reprints(source.stream, rewritten.source.stream, rewritten.json)
  const counterparts = new Counterparts(source.stream, rewritten.source.stream, reprints)
  const [olds, nexts] = [before, after].map((documents) => documents.map((each) => counterparts.partOf(each))) as [
    TextPart[],
    TextPart[],
  ]
  const pairs = pairDocuments(olds, nexts)
  for (const [next, old] of pairs) counterparts.link(old, next)
  const seams = new Set(nexts.flatMap((next) => counterparts.seamsIn(next)))
  const tool = toolOf(rewritten, counterparts, seams)
  const wanted = new Drafter(counterparts, reprints, tool, order)
  const steps = nexts.map((next) => {
    const old = pairs.get(next)
    return {
      next: documentOf(next.of),
      document: old && documentOf(old.of),
      root: wanted.draftOf(next),
      changed: changesIn(next, counterparts),
    }
  })
  // If neither text has a comment, this step is still needed for the tool's blank lines.
  const takes = comments
    ? comments === 'take'
    : tool.printsComments || (tool.keepsBlankLines && commentsOfSource(source).length === 0)
  const terms = reconcileTerms(source, before, after, { reprints, keepsTags: tool.keepsTags, takesComments: takes })
  const rules: Rules = { shared: 'local', order, complete: true, untags: tool.keepsTags }
  underContract(source.stream, terms, () => {
    const staying = steps.flatMap(({ document }) => document ?? [])
    orderDocuments(source, staying)
    const done = new Map<Node, Node>()
    let previous: Node | undefined
    for (const step of steps) {
      const { root, next, changed } = step
      const document = step.document ?? add(source, root, indexOf(next.holder), previous, staying[0] ?? before[0])
      if (step.document) syncAt(document, [], { key: null, value: root }, rules)
      bringLinks(document, next, changed, reprints)
      done.set(document, next)
      previous = document
    }
    for (const document of before) if (!done.has(document)) removeNode(document)
    if (takes)
      takeCommentsOf(
        source,
        rewritten.source,
        withEmptyDocuments(source, rewritten.source, done),
        seams,
        tool,
        comments === 'take',
      )
    checkActions(source, rewritten.source)
  })
}
