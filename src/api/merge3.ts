import { checkChoice, PARSE_OPTIONS, type ParseOptions } from '../ast/options'
import { openSource } from '../ast/parse/open'
import { pathOf } from '../ast/tree/locate'
import { documentOf, type Source } from '../ast/tree/node'
import { indexOf } from '../ast/tree/spans'
import { originalText } from '../ast/tree/whole-text'
import { draftOfGiven, nodeBehind } from '../codec/draft/adopt'
import { withoutAliases } from '../codec/draft/detach'
import { type PathSegment, restate, withinStack, YamlError } from '../error'
import type { ConflictKind, Dispute, Verdict } from '../patch/merge3/decisions'
import type { CarriedEdit } from '../patch/merge3/followed'
import { mergeSources } from '../patch/merge3/merge'
import { showsActions } from '../patch/merge3/templates'
import { type Lists, mapThree, threeWay } from '../patch/merge3/versions'
import { BOM } from '../text/buffer/view'
import { type Marking, type Side, type Stretch, type Three, usualEol, withMarkers } from '../text/diff/merge-lines'
import { encodeText } from '../text/encoding/encoding'
import { YamlFile } from './file'
import type { YamlNode } from './node'

/** The three versions of a file: the old one, and the two that were made from it. */
export type Merge3Input = Three<string | Uint8Array | YamlFile>

/** A place where the two sides made changes that cannot both be kept. */
export interface Conflict {
  kind: ConflictKind
  /** The index of its document. */
  document: number
  path: PathSegment[]
  /** The node that each version has there, if it has one. */
  base: YamlNode | undefined
  ours: YamlNode | undefined
  theirs: YamlNode | undefined
  /** The line of its first marker in the merged text, from 1. */
  line: number
}

/** Options of `merge3`. */
export interface Merge3Options extends ParseOptions, Marking {
  /**
   * Says that the order of lists does not matter. `{ key }` identifies items by that field, and `'set'` by their
   * content.
   */
  lists?: Lists | undefined
  /**
   * Whether an edit follows a key that the other side has clearly renamed or moved. With `false` it is a conflict.
   * Default: `true`.
   */
  follow?: boolean | undefined
  /**
   * The side that wins every conflict. Or a function that is called with each, and returns a side, a value, or nothing
   * to leave it open.
   */
  resolve?: Side | ((conflict: Omit<Conflict, 'line'>) => unknown) | undefined
}

/** The result of `merge3`. */
export interface Merge3Result {
  /** The merged text, with git's markers around each open conflict. */
  text: string
  /** That text in the encoding of `ours`. If only `theirs` changed the encoding, in that one. */
  readonly bytes: Uint8Array
  /** The open conflicts, in text order. */
  conflicts: Conflict[]
  /** The edits that have followed a rename or a move of the other side, in text order. */
  carried: CarriedEdit[]
}

const OPTIONS = [...PARSE_OPTIONS, 'diff3', 'follow', 'labels', 'lists', 'markerSize', 'resolve'].sort()

function check(input: Merge3Input, options: Merge3Options): void {
  const refuse = (reason: string): never => {
    throw new YamlError('BAD_VALUE', reason)
  }
  if (typeof input !== 'object' || input === null) refuse('merge3 takes { base, ours, theirs }')
  const { lists, resolve, labels = {}, markerSize = 7, diff3 = false, follow = true } = options
  for (const name of Object.keys(options)) checkChoice('An option of merge3', name, OPTIONS)
  if (typeof resolve !== 'function') checkChoice('resolve, unless it is a function,', resolve, ['ours', 'theirs'])
  if (lists !== undefined && lists !== 'set' && typeof lists?.key !== 'string')
    refuse("lists must be 'set' or { key: 'name' }")
  if (!Number.isInteger(markerSize) || markerSize < 1 || markerSize > 1000)
    refuse('markerSize must be a whole number from 1 to 1000')
  if (typeof follow !== 'boolean') refuse('follow must be true or false')
  if (typeof diff3 !== 'boolean') refuse('diff3 must be true or false')
  const isLabel = ([side, label]: [string, unknown]): boolean =>
    ['base', 'ours', 'theirs'].includes(side) &&
    (label === undefined || (typeof label === 'string' && !/[\r\n]/.test(label)))
  if (typeof labels !== 'object' || !labels || !Object.entries(labels).every(isLabel))
    refuse('labels must be { base, ours, theirs }, each a string of one line')
}

/** Opens a version. A file is read as it was opened, unless the options say otherwise. */
function open(version: Merge3Input[Side], side: string, options: ParseOptions): Source {
  const own = version instanceof YamlFile ? nodeBehind(version.documents[0])?.scope.source : undefined
  const given = Object.entries(options).filter(([name, value]) => PARSE_OPTIONS.includes(name) && value !== undefined)
  const parsing = {
    ...own?.options,
    encoding: own?.encoding,
    ...Object.fromEntries(given),
    lazy: false,
    tolerant: false,
  }
  try {
    return openSource(version instanceof YamlFile ? version.toString() : version, parsing)
  } catch (error) {
    throw error instanceof YamlError ? restate(error, `In ${side}: ${error.reason}`) : error
  }
}

function describe(
  { kind, place: [document, ...path], members }: Dispute,
  files: Three<YamlFile>,
): Omit<Conflict, 'line'> {
  const nodes = mapThree(files, (file, side) => {
    const holders = members.filter((member) => member[side])
    // In an `add` conflict, two entries can have ended up with one key. The first is ours, and the last is theirs.
    const node = (kind === 'add' && side === 'theirs' ? holders.at(-1) : holders[0])?.[side]?.of
    return node && file.documents[indexOf(documentOf(node).holder)]?.get(pathOf(node))
  })
  return { kind, document: Number(document), path, ...nodes }
}

/**
 * A byte order mark must not stand before a conflict marker. If the file starts with a conflict, the mark goes inside
 * each side.
 */
function withBom(stretches: Stretch[]): Stretch[] {
  const at = stretches.findIndex((stretch) => !Array.isArray(stretch) || stretch.some((line) => line !== ''))
  const first = stretches[at]
  if (!first || Array.isArray(first) || first.ours.length === 0 || first.theirs.length === 0)
    return [[BOM], ...stretches]
  return stretches.with(at, { ...first, ours: [BOM, ...first.ours], theirs: [BOM, ...first.theirs] })
}

/**
 * Carries the changes between `base` and `theirs` onto `ours`. Comments, spelling and blank lines are merged too.
 * @example
 * const { text, conflicts } = merge3({ base: oldDefaults, ours: myValues, theirs: newDefaults })
 */
export function merge3(input: Merge3Input, options: Merge3Options = {}): Merge3Result {
  check(input, options)
  const opened = (parsing: ParseOptions): Three<Source> =>
    mapThree(input, (version, side) => open(version, side, parsing))
  const plain = opened(options)
  const templated = options.templates === undefined && Object.values(plain).some(({ stream }) => showsActions(stream))
  const given = templated ? opened({ ...options, templates: true }) : plain
  const merged = <T>(state: (source: Source) => T): T =>
    threeWay(state(given.base), state(given.ours), state(given.theirs))
  const result = (text: string, conflicts: Conflict[], carried: CarriedEdit[] = []): Merge3Result => ({
    text,
    conflicts,
    carried,
    get bytes(): Uint8Array {
      return encodeText(
        text,
        merged(({ encoding }) => encoding),
        options.filename,
      )
    },
  })
  const texts = mapThree(given, originalText)
  if (new Set(Object.values(texts)).size < 3) return result(merged(originalText), [])

  const eols = mapThree(texts, usualEol)
  const eol = threeWay(eols.base, eols.ours ?? eols.base, eols.theirs ?? eols.base) ?? '\n'
  const sources = mapThree(given, (source, side) => {
    const text = texts[side].slice(Number(texts[side].startsWith(BOM)))
    const even = eols[side] === eol ? text : text.replace(/\r\n?|\n/g, eol)
    return even === texts[side] ? source : openSource(even, { ...source.options, encoding: source.encoding })
  })
  const files = mapThree(sources, (source) => new YamlFile(source))
  const { resolve, lists, diff3 = false, follow = true } = options
  const ask = (dispute: Dispute): Verdict | undefined => {
    const answer = typeof resolve === 'function' ? resolve(describe(dispute, files)) : resolve
    if (answer === undefined || answer === 'ours' || answer === 'theirs' || answer === 'base') return answer
    if (['rename', 'move', 'text'].includes(dispute.kind))
      throw new YamlError(
        'BAD_VALUE',
        `A ${dispute.kind} conflict is settled by 'ours' or 'theirs', and not by a value`,
      )
    return withoutAliases(draftOfGiven(answer, sources.ours, () => dispute.place.slice(1)).value)
  }
  const { stretches, shown, carried } = withinStack(() => mergeSources(sources, { lists, follow, ask, eol, diff3 }))
  const marked = merged((source) => originalText(source).startsWith(BOM))
  const { text, conflicts: lines } = withMarkers(marked ? withBom(stretches) : stretches, eol, options)
  const first = new Map<Dispute, number>()
  for (const [at, disputes] of shown.entries())
    for (const dispute of disputes) if (!first.has(dispute)) first.set(dispute, lines[at] as number)

  return result(
    text,
    Array.from(first, ([dispute, line]) => ({ ...describe(dispute, files), line })),
    carried,
  )
}
