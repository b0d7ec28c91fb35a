// Matching reads both a tree and a draft through one interface, `Part`. Parts are made on the first visit and never
// change. A part's "print" is a fingerprint: a text that is equal for equal values.

import { commentsOf } from '../../ast/comments/by-entry'
import { commentsInGap } from '../../ast/comments/gaps'
import { headStart } from '../../ast/comments/ownership'
import { deref } from '../../ast/resolve/anchors'
import { effectiveEntries, entryNamed, mergedBy } from '../../ast/resolve/merges'
import { nameOf, ownEntries } from '../../ast/tree/keys'
import { type Entry, isCollection, type Kind, type Node, rootOf } from '../../ast/tree/node'
import { entryStart } from '../../ast/tree/spans'
import { mergedEntries } from '../../codec/draft/detach'
import type { DraftEntry } from '../../codec/draft/draft'
import { asNotes } from '../../codec/draft/notes'
import { collectionPrint, isYaml, printOf, type Sameness } from '../../codec/draft/same'

/** How parts are read from what they stand for. */
interface Reader<T> {
  head(of: T): { kind: Kind; tag: string }
  /** The values inside, each with its key's text. */
  children(of: T): [name: string | undefined, of: T][]
  /** The print of a value that is no collection. */
  print(of: T, sameness: Sameness): string
  /** Finds one key without reading the others. */
  named?(of: T, name: string): T | undefined
  isAlias?(of: T): boolean
  isInherited?(of: T, parent: T): boolean
  isPinned?(of: T): boolean
  isData?(of: T): boolean
  comment?(of: T): string
  was?(of: T): unknown
  keyWas?(of: T): unknown
}

/** A value in its place. */
export class Part<T = unknown> {
  readonly kind: Kind
  readonly tag: string
  #children: Part<T>[] | undefined
  #byName: Map<string | undefined, Part<T>> | undefined
  readonly #prints: Partial<Record<Sameness, string>> = {}

  constructor(
    private readonly reader: Reader<T>,
    readonly of: T,
    readonly parent?: Part<T>,
    /** The text of its key. */
    readonly name?: string,
    /** Its place among its siblings, if they have been read. */
    readonly index = 0,
  ) {
    const { kind, tag } = reader.head(of)
    this.kind = kind
    this.tag = tag
  }

  /** Whether its mapping gets it through `<<`. */
  get inherited(): boolean {
    return (this.parent && this.reader.isInherited?.(this.of, this.parent.of)) ?? false
  }

  /** Whether it comes through an alias or a `<<`, so that its text stands elsewhere. */
  get shared(): boolean {
    return this.reader.isAlias?.(this.of) || this.inherited
  }

  /** Whether its key cannot be renamed or moved. */
  get pinned(): boolean {
    return this.reader.isPinned?.(this.of) ?? false
  }

  /** How it is compared with an old part: as YAML, unless it is plain data. */
  get sameness(): Sameness {
    return this.reader.isData?.(this.of) ? 'data' : 'yaml'
  }

  /** The comments above its entry and at the end of its line. */
  get comment(): string {
    return this.reader.comment?.(this.of) ?? ''
  }

  /** The old value that it is known to be. */
  get was(): unknown {
    return this.reader.was?.(this.of)
  }

  /** The old value whose key its own is known to be. */
  get keyWas(): unknown {
    return this.reader.keyWas?.(this.of)
  }

  get children(): readonly Part<T>[] {
    const { reader } = this
    this.#children ??= reader.children(this.of).map(([name, of], index) => new Part(reader, of, this, name, index))
    return this.#children
  }

  /** A text that is equal for two parts exactly if they are the same. */
  printAs(sameness: Sameness): string {
    this.#prints[sameness] ??= isCollection(this)
      ? collectionPrint(
          this,
          this.children.map((child) => [child.name, child.printAs(sameness)]),
          sameness,
        )
      : this.reader.print(this.of, sameness)
    return this.#prints[sameness]
  }

  /** Its print as data. */
  get print(): string {
    return this.printAs('data')
  }

  /** The value under a key. */
  child(name: string | undefined): Part<T> | undefined {
    const { reader } = this
    if (this.kind !== 'mapping' || name === undefined) return undefined
    if (!this.#children && reader.named) {
      const of = reader.named(this.of, name)
      return of && new Part(reader, of, this, name)
    }
    this.#byName ??= new Map(this.children.map((child) => [child.name, child]))
    return this.#byName.get(name)
  }
}

function hasOddKey({ holder }: Node): boolean {
  const { key, parent } = holder
  if (!key) return false
  return key.kind !== 'scalar' || key.anchor !== '' || key.value === '<<' || ownEntries(parent, key.value).length > 1
}

function commentOf({ holder, text, kind }: Node): string {
  if (kind === 'document' || holder.parent.kind === 'document') return ''
  const comments = [...commentsInGap(text, headStart(holder), entryStart(holder)), ...commentsOf(holder, 'line')]
  return comments.map((comment) => comment.text).join(' ')
}

const DATA: Reader<Node> = {
  head: deref,
  children(of) {
    const node = deref(of)
    if (node.kind !== 'mapping') return node.entries.map(({ value }) => [undefined, value])
    return Array.from(effectiveEntries(node), ([name, { value }]) => [name, value])
  },
  print: printOf,
  named(of, name) {
    const entry = entryNamed(deref(of), name)
    return entry && !mergedBy(entry) ? entry.value : undefined
  },
  isAlias: ({ kind }) => kind === 'alias',
  isInherited: ({ holder }, parent) => holder.parent !== parent,
  isPinned: hasOddKey,
  comment: commentOf,
}

/** A key's text, with a count for each but the last of equal keys. */
function writtenName(entry: Entry): string {
  const name = nameOf(entry)
  const equal = ownEntries(entry.parent, name)
  return equal.at(-1) === entry ? name : `${name}\0${equal.indexOf(entry)}`
}

const WRITTEN: Reader<Node> = {
  head: (of) => (of.kind === 'document' ? { kind: 'sequence', tag: '' } : of),
  children: ({ entries }) => entries.map((entry) => [entry.key ? writtenName(entry) : undefined, rootOf(entry.value)]),
  print: (of, sameness) => (of.kind === 'alias' ? `*${of.value}` : printOf(of, sameness)),
  isPinned: hasOddKey,
  comment: commentOf,
}

const DRAFT: Reader<DraftEntry> = {
  head: ({ value }) => value,
  children: ({ value }) =>
    value.kind === 'mapping' ? [...mergedEntries(value)] : value.entries.map((item) => [undefined, item]),
  print: ({ value }, sameness) => printOf(value, sameness),
  isData: ({ value }) => !isYaml(value),
  comment: ({ head, lead, tail }) =>
    asNotes(head, lead, tail)
      .map(({ text }) => text)
      .join(' '),
  was: ({ value }) => value.was,
  keyWas: ({ key }) => key?.was?.holder.value,
}

/** The data of a node, seen through aliases and `<<`. */
export function partOfData(node: Node): Part<Node> {
  return new Part(DATA, node)
}

/** A node as a tool that loads data sees it: with its aliases and `<<` written out, and its scalars known by `print`. */
export function partAsLoaded(node: Node, print: (scalar: Node) => string): Part<Node> {
  const { isAlias, isInherited, ...reader } = DATA
  const printAs = (of: Node, sameness: Sameness): string => (sameness === 'data' ? print(of) : printOf(of, sameness))
  return new Part({ ...reader, print: printAs, isData: () => true }, node)
}

/** A node as it is written: an alias is a value of its own kind, and `<<` a key. A stream is a list of roots. */
export function partOfTree(node: Node): Part<Node> {
  return new Part(WRITTEN, node)
}

/** The data of a draft. */
export function partOfDraft(entry: DraftEntry): Part<DraftEntry> {
  return new Part(DRAFT, entry)
}
