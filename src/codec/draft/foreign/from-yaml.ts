import { Document, isCollection, isDocument, isNode, isPair, Scalar } from 'yaml'
import type { Dialect, ParseOptions } from '../../../ast/options'
import { linkDocument } from '../../../ast/resolve/anchors'
import { shortTag } from '../../../ast/resolve/tags'
import { type Entry, type Node, rootOf, targetOf } from '../../../ast/tree/node'
import { withinStack, YamlError } from '../../../error'
import { rootText } from '../../encode/block'
import { NOTHING_BELOW } from '../../encode/block-scalar'
import { DEFAULT_LAYOUT } from '../../encode/layout'
import { withFirstHead, withOwnComments } from '../carried'
import { aliasDraft, collectionDraft, type Draft, type DraftEntry, holdsComments } from '../draft'
import { parseSnippet } from '../raw'
import { BLANK_NOTE, notesOfComment, withStateComments } from './comments'
import { printScalar } from './print'
import { printedScalar, spelledScalar } from './scalars'
import { type EntryState, entryState, type NodeState, paddingOfState } from './state'

/** Whether a value is a node, a pair or a Document of any copy of the `yaml` package. */
export function isOfYamlPackage(value: unknown): boolean {
  return isNode(value) || isPair(value) || isDocument(value)
}

/** Makes the drafts of one value. */
class Drafter {
  constructor(
    private readonly document: Document,
    private readonly dialect: Dialect,
    private readonly draftOfData: (value: unknown) => Draft,
  ) {}

  entry(state: EntryState): DraftEntry {
    const entry = withStateComments(state, state.key && this.value(state.key), this.value(state.value))
    // A key that was parsed without a value, as in a set, stays alone.
    return state.key && state.key.start >= 0 && !state.value.node ? { ...entry, bare: true } : entry
  }

  private value(state: NodeState): Draft {
    const { kind, anchor, style } = state
    if (kind === 'alias') return aliasDraft(String(state.value))
    if (kind === 'scalar') return { ...this.scalar(state), anchor }
    const entries = state.entries.map((entry) => this.entry(entry))
    const draft = {
      ...collectionDraft(kind, entries),
      tag: shortTag(state.tag),
      anchor,
      padding: paddingOfState(state),
    }
    const open = entries.length === 0 ? undefined : state.comment || holdsComments(draft) ? 'block' : undefined
    return { ...draft, style: entries.length === 0 ? 'flow' : (style ?? open) }
  }

  private scalar(state: NodeState): Draft {
    const { value, format, node } = state
    const spelled = spelledScalar(state, this.dialect)
    if (spelled) return spelled
    const print = state.print ?? (format ? printScalar(node as Scalar, this.document) : undefined)
    if (print) return { ...printedScalar(print, '1.2'), origin: undefined }
    const draft = this.draftOfData(typeof value === 'symbol' ? value.description : value)
    const style = typeof value === 'string' ? state.style : draft.style
    return { ...draft, style, tag: shortTag(state.tag) || draft.tag }
  }
}

/**
 * Links a draft to `node`, which is our parse of its text. That gives each alias its anchor, and marks what `yaml` had
 * parsed as written YAML, which keeps its spelling. Nodes that a program has made are left to the file's habits.
 */
function linked(draft: Draft, state: NodeState, node: Node): Draft {
  if (draft.kind === 'alias') return { ...draft, target: targetOf(node), origin: node }
  const entries = draft.entries.map((entry, index) => {
    const [own, read] = [state.entries[index], node.entries[index] as Entry]
    if (!own) return entry
    const key = entry.key && linked(entry.key, own.key as NodeState, read.key as Node)
    return { ...entry, key, value: linked(entry.value, own.value, read.value) }
  })
  return { ...draft, entries, origin: state.start >= 0 || state.anchor ? node : draft.origin }
}

/** The root of a Document with the comments above and below it. */
function withDocumentComments(root: DraftEntry, { commentBefore, comment }: Document): DraftEntry {
  const head = [...notesOfComment(commentBefore), ...(commentBefore ? [BLANK_NOTE] : []), ...(root.head ?? [])]
  const foot = comment ? [BLANK_NOTE, ...notesOfComment(comment)] : []
  const { value } = root
  const [first] = value.entries
  if (!first || value.style === 'flow') return { ...root, head, foot: [...(root.foot ?? []), ...foot] }
  const opened = withFirstHead(value, [...head, ...(first.head ?? [])])
  return { key: null, value: { ...opened, style: 'block', trailer: [...(value.trailer ?? []), ...foot] } }
}

/**
 * The draft of a node, a pair or a Document of the `yaml` package, read as the file that it goes into is. An alias in
 * it may name an anchor of that file. With `whole`, a Document brings the comments around its contents.
 */
export function draftOfYamlPackage(
  given: object,
  { dialect: usual = 'v3', limits }: ParseOptions,
  whole: boolean,
  draftOfData: (value: unknown) => Draft,
): DraftEntry {
  const own = isDocument(given) ? given : undefined
  const [error] = own?.errors ?? []
  if (error) throw new YamlError('BAD_VALUE', `The Document has errors: ${error.message}`, { cause: error })
  const schema = isCollection(given) ? given.schema : undefined
  const document = own ?? new Document(undefined, schema && { schema })
  const { explicit, version } = document.directives?.yaml ?? {}
  const dialect = explicit && version === '1.1' ? version : usual
  return withinStack(() => {
    // A value among the nodes may be one that only this library knows, such as `raw` text.
    const state = entryState(own ? own.contents : given, { document, nodeOf: (value) => new Scalar(value) })
    const entry = new Drafter(document, dialect, draftOfData).entry(state)
    const layout = { ...DEFAULT_LAYOUT, dialect }
    const text = rootText(
      { key: null, value: entry.value },
      { after: 'start', column: -1, below: NOTHING_BELOW },
      layout,
    )
    const [read] = parseSnippet(`${text}\n`, { dialect, limits }) as [Node]
    linkDocument(read)
    const root = { ...entry, value: linked(entry.value, state.value, rootOf(read)) }
    return own && whole ? withDocumentComments(root, own) : withOwnComments(root)
  })
}
