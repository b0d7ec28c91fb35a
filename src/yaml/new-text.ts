// Makes drafts for the values that are new in a Document. A style that the program has set is fixed here, and the rest
// is left to the file's habits. Comments are written afterwards.
import { type Document, isScalar, Scalar, type ScalarTag, type ToStringOptions } from 'yaml'
import type { Dialect } from '../ast/options'
import type { ScalarData } from '../ast/resolve/scalars'
import { shortTag } from '../ast/resolve/tags'
import type { Node, Style } from '../ast/tree/node'
import { withoutIndents } from '../codec/draft/detach'
import {
  aliasDraft,
  collectionDraft,
  type Draft,
  type DraftEntry,
  mapChildren,
  plainDraft,
  scalarDraft,
} from '../codec/draft/draft'
import { printScalar } from '../codec/draft/foreign/print'
import { printedScalar, spelledScalar } from '../codec/draft/foreign/scalars'
import { type EntryState, eachState, type NodeState, paddingOfState, SCALAR_STYLES } from '../codec/draft/foreign/state'
import { draftOfNode } from '../codec/draft/from-node'
import { isAmbiguous } from '../codec/encode/ambiguous'
import { fitsPlain, numberText } from '../codec/encode/scalar'
import { YamlError } from '../error'
import { Examples } from '../patch/style/examples'
import { isOpen } from '../patch/style/keys'
import { quotesFor, quotesOf } from '../patch/style/quotes'
import { spaces } from '../text/buffer/view'
import { formerState, isAsParsed } from './changes'
import { dialectOf, type Original, pastOf } from './original'

/** The options of `toString` that say how a string is written, other than by its quotes. */
const STRING_OPTIONS = [
  'blockQuote',
  'doubleQuotedAsJSON',
  'doubleQuotedMinMultiLineLength',
  'lineWidth',
  'minContentWidth',
] as const

/** Past this column the file's habits might wrap a string. If the caller gave `lineWidth`, that has to decide. */
const USUAL_WIDTH = 80

/**
 * Cuts a draft's aliases loose from their targets. In a Document, an alias means the nearest earlier anchor of its
 * name.
 */
function withAliasesByName(draft: Draft): Draft {
  if (draft.kind === 'alias') return aliasDraft(String(draft.data))
  return { ...mapChildren(draft, withAliasesByName), spelling: draft.spelling }
}

function holdsStateComments(state: NodeState): boolean {
  let found = false
  eachState(state, ({ comment, commentBefore, spaceBefore }) => {
    found ||= Boolean(comment || commentBefore || spaceBefore)
  })
  return found
}

/** Makes the drafts for one call of `toString()`. `column` is roughly where a value's lines will start. */
export class NewText {
  readonly dialect: Dialect

  constructor(
    private readonly document: Document,
    private readonly original: Original,
    private readonly options: ToStringOptions,
    private readonly root: Node,
  ) {
    this.dialect = dialectOf(document)
  }

  entry({ key, value }: EntryState, column: number): DraftEntry {
    const { indent, indentSeq } = this.options
    const flush = value.kind === 'sequence' && indentSeq === false
    const step = flush ? 0 : (indent ?? (value.kind === 'sequence' && indentSeq ? 2 : undefined))
    const draft = this.value(value, column + (step ?? 2))
    const isBlock = key !== null && draft.entries.length > 0 && draft.style !== 'flow' && !draft.origin
    if (isBlock && step !== undefined && !this.options.collectionStyle) draft.style = 'block'
    return { key: key && this.key(key), value: draft, below: isBlock ? step : undefined }
  }

  key(state: NodeState): Draft {
    if (state.kind !== 'scalar' || isAsParsed(state)) return this.value(state, 0)
    const draft = this.scalar(state, 0, true)
    // The file's habits could write the key `"404"` as `404`, or the other way round. To `yaml` those are two keys.
    if (!isOpen(draft)) return draft
    if (typeof draft.data === 'number') return plainDraft(draft.data, numberText(draft.data))
    return /^\d+$/.test(String(draft.data)) && typeof draft.data === 'string'
      ? { ...draft, style: this.numberQuotes() }
      : draft
  }

  value(state: NodeState, column: number): Draft {
    const { kind, anchor, entries } = state
    if (kind === 'alias') return aliasDraft(String(state.value))
    const copy = this.copyOf(state)
    if (copy) return copy
    if (kind === 'scalar') return this.scalar(state, column, false)
    const draft = collectionDraft(
      kind,
      entries.map((entry) => this.entry(entry, column)),
    )
    const { collectionStyle, flowCollectionPadding } = this.options
    const asked = collectionStyle === 'any' ? undefined : collectionStyle
    // An empty collection can only be written `[]` or `{}`, so that does not mean that flow style is wanted.
    const own = formerState(state)?.entries.length === 0 && state.style === 'flow' ? undefined : state.style
    const style = own ?? asked ?? (holdsStateComments(state) ? 'block' : undefined)
    const padding = flowCollectionPadding === undefined ? paddingOfState(state) : flowCollectionPadding ? ' ' : ''
    // Comments need a line for each entry.
    const commented = entries.some(({ key, value }) => (key && holdsStateComments(key)) || holdsStateComments(value))
    const stacked = style === 'flow' && commented
    const stack = stacked
      ? { unit: spaces(this.options.indent ?? 2), trailingComma: this.options.trailingComma ?? false }
      : undefined
    return { ...draft, tag: shortTag(state.tag), anchor, style, padding, stack }
  }

  /** Whether the Document's schema reads a scalar's old text as its value. */
  stillReads(state: NodeState): boolean {
    const parsedBy = (state.node ? pastOf(state.node)?.original : this.original)?.schemaName
    if (this.document.schema.name === parsedBy || state.style !== 'plain' || state.tag) return true
    const read = this.implicitTag(state.source ?? '')
    if (!read) return typeof state.value === 'string'
    const value = plainValue(read.resolve(state.source ?? '', () => {}, this.document.options))
    return value instanceof Date ? Number(value) === Number(state.value) : Object.is(value, state.value)
  }

  /**
   * The quotes for a key such as `"404"`: those of the file's other such keys, or else those it would give the value.
   */
  private numberQuotes(): Style {
    const examples = Examples.forEntry(this.root, 0, undefined)
    const ofKey = ({ holder: { key } }: Node): Style | undefined =>
      key && /^\d+$/.test(key.value) ? quotesOf(key) : undefined
    return examples.fileVotes(ofKey)[0] ?? quotesFor('0', examples)
  }

  /** The original YAML of a node that was moved or copied here unchanged; `undefined` for any other node. */
  private copyOf(state: NodeState): Draft | undefined {
    const past = isAsParsed(state) ? pastOf(state.node) : undefined
    const node = past?.original.schemaName === this.document.schema.name ? past.original.nodeAt(past) : undefined
    if (!node) return undefined
    const copy = withAliasesByName(draftOfNode(node))
    return past?.original.stream === this.original.stream ? copy : withoutIndents(copy)
  }

  /** The schema's tag that reads an unquoted text as something other than a string, such as `!!int` for `12`. */
  private implicitTag(text: string): ScalarTag | undefined {
    const { tags, compat } = this.document.schema
    return [...tags, ...(compat ?? [])].find(
      (tag): tag is ScalarTag => tag.default === true && tag.test?.test(text) === true,
    )
  }

  private scalar(state: NodeState, column: number, isKey: boolean): Draft {
    const { value, anchor } = state
    const former = formerState(state)
    const tag = shortTag(state.tag)
    const isTyped = this.document.schema.tags.some((each) => each.tag === state.tag) && tag !== '!!str'
    if (typeof value === 'string' && !isTyped) return { ...this.string(state, column, isKey), tag, anchor }
    // Under another tag, the old text would be another value.
    const spelled =
      this.stillReads(state) && state.tag === (former ?? state).tag ? spelledScalar(state, this.dialect) : undefined
    if (spelled && state.format === (former ?? state).format) return { ...spelled, anchor }
    const { nullStr, trueStr, falseStr } = this.options
    const word = value === null ? nullStr : value === true ? trueStr : value === false ? falseStr : undefined
    const isSimple = value === null || ['number', 'bigint', 'boolean'].includes(typeof value)
    const isLeftOpen = isSimple && !tag && word === undefined && (!state.format || state.format === former?.format)
    return { ...(isLeftOpen ? scalarDraft(value as ScalarData) : this.printed(state, this.options)), anchor }
  }

  private printed({ node, value }: NodeState, options: ToStringOptions): Draft {
    const print = printScalar((node as Scalar | undefined) ?? new Scalar(value), this.document, options)
    if (print === undefined)
      throw new YamlError('BAD_VALUE', `The Document's schema has no text for this ${typeof value}`)
    return printedScalar(print, this.dialect)
  }

  private string(state: NodeState, column: number, isKey: boolean): Draft {
    const { options } = this
    const text = state.value as string
    const former = formerState(state)
    const isMerge = isKey && text === '<<' && (state.style ?? 'plain') === 'plain'
    const mayBePlain = fitsPlain(text, false) && (state.tag !== '' || !this.implicitTag(text))
    // A plain scalar keeps its `type` when it gets a new value. That is not a request to write the new value plain.
    const isLeftOver =
      state.style === 'plain' &&
      (former ? former.style === 'plain' : state.source !== undefined) &&
      text !== state.source
    const type = isKey ? (options.defaultKeyType ?? options.defaultStringType) : options.defaultStringType
    const asked: Style | undefined = isLeftOver ? undefined : (state.style ?? (type && SCALAR_STYLES[type]))
    if (isMerge || (asked === 'plain' && mayBePlain)) return plainDraft(text, text)
    const quotes = options.singleQuote ? 'single' : options.singleQuote === false ? 'double' : undefined
    const oneLine = !text.includes('\n')
    // Our own rules know only the usual schemas.
    const needsQuotes = oneLine && (!mayBePlain || isAmbiguous(text))
    const forced = oneLine && !isAmbiguous(text) && fitsPlain(text, false) && !mayBePlain ? 'double' : undefined
    const style = asked && asked !== 'plain' ? asked : needsQuotes ? (quotes ?? forced) : undefined
    const draft = { ...scalarDraft(text), style }
    // Folded text is wrapped at `yaml`'s default width, unless the file has folded text that shows another.
    if (style === 'folded' && !isKey && !STRING_OPTIONS.some((name) => options[name] !== undefined))
      return { ...this.printed(state, { lineWidth: Math.max(1, USUAL_WIDTH - column + 2) }), origin: undefined }
    if (isKey || !STRING_OPTIONS.some((name) => options[name] !== undefined)) return draft
    const lineWidth = options.lineWidth ? Math.max(1, options.lineWidth - column + 2) : 0
    const printed = this.printed(state, { ...options, lineWidth })
    const isAffected =
      !oneLine ||
      printed.spelling?.text.includes('\n') ||
      (options.lineWidth !== undefined && text.length + column > USUAL_WIDTH)
    return isAffected ? printed : draft
  }
}

function plainValue(resolved: unknown): unknown {
  return isScalar(resolved) ? resolved.value : resolved
}
