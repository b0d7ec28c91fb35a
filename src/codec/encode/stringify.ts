import { checkIndent, type Limits, resolveLimits } from '../../ast/options'
import { isCollection } from '../../ast/tree/node'
import { type PathSegment, withinStack } from '../../error'
import { draftOfGiven } from '../draft/adopt'
import { withoutAliases } from '../draft/detach'
import { type Draft, type DraftEntry, draftKeyText } from '../draft/draft'
import { rootText } from './block'
import { NOTHING_BELOW } from './block-scalar'
import { DEFAULT_LAYOUT } from './layout'

/** Options of `stringify`. */
export interface StringifyOptions {
  /** Spaces per level, from 1 to 9. Default: 2. */
  indent?: number | undefined
  /** Write every collection in flow style, or those whose path the function accepts. */
  flow?: boolean | ((path: PathSegment[]) => boolean) | undefined
  /** Leave out a mapping's entries that are null, `''`, 0, false or empty: all, or those whose path the function accepts. */
  omitEmpty?: boolean | ((path: PathSegment[]) => boolean) | undefined
  /** Write the keys of each mapping in order. */
  sortKeys?: boolean | undefined
  limits?: Limits | undefined
}

function isEmptyValue(draft: Draft): boolean {
  return isCollection(draft)
    ? draft.entries.length === 0
    : draft.kind === 'scalar' && !draft.data && !Number.isNaN(draft.data)
}

function shaped(draft: Draft, path: PathSegment[], options: StringifyOptions): Draft {
  if (!isCollection(draft)) return draft
  const applies = (rule: StringifyOptions['flow'], at: PathSegment[]): boolean =>
    typeof rule === 'function' ? rule([...at]) : Boolean(rule)
  const entries = draft.entries.flatMap((entry, index): DraftEntry[] => {
    const inner = [...path, entry.key ? draftKeyText(entry.key) : index]
    const value = shaped(entry.value, inner, options)
    return entry.key && isEmptyValue(value) && applies(options.omitEmpty, inner) ? [] : [{ ...entry, value }]
  })
  if (options.sortKeys && draft.kind === 'mapping') {
    const name = ({ key }: DraftEntry): string => draftKeyText(key as Draft)
    entries.sort((first, second) => Number(name(first) > name(second)) - Number(name(first) < name(second)))
  }
  return { ...draft, entries, spelling: undefined, style: applies(options.flow, path) ? 'flow' : draft.style }
}

/** A draft as the text of one document. */
export function writeDocument(entry: DraftEntry, options: StringifyOptions): string {
  const { indent = 2, flow, omitEmpty, sortKeys } = options
  checkIndent('indent', indent)
  const value = flow || omitEmpty || sortKeys ? shaped(entry.value, [], options) : entry.value
  const layout = { ...DEFAULT_LAYOUT, indent, listIndent: indent, bodyIndent: indent }
  return `${rootText({ ...entry, value }, { after: 'start', column: -1, below: NOTHING_BELOW }, layout)}\n`
}

/** Writes a value as new YAML text, which YAML 1.1 and 1.2 readers all read as that value. */
export function stringify(value: unknown, options: StringifyOptions = {}): string {
  return withinStack(() => {
    const limits = resolveLimits(options.limits)
    const entry = draftOfGiven(value, { options: { limits }, limits })
    return writeDocument(entry.adopted ? { ...entry, value: withoutAliases(entry.value) } : entry, options)
  })
}
