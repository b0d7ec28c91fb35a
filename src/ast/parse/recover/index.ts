// Opens a template or a half-typed file. What does not parse is hidden in the view, and the rest is read as usual.

import { withinStack, YamlError } from '../../../error'
import type { TextBuffer } from '../../../text/buffer/buffer'
import { headsIn } from '../../../text/buffer/line-heads'
import { ACTION_LINE, BOM } from '../../../text/buffer/view'
import { shiftedLines } from '../../../text/templates/joints'
import { likelyLanguages, type Templates } from '../../../text/templates/language'
import { hasAction, languageIn, MaskedText } from '../../../text/templates/mask'
import { type ParseOptions, pastLimit } from '../../options'
import { errorPosition } from '../../tree/locate'
import { Node, type Opaque, Scope, type Source } from '../../tree/node'
import { explain } from '../hints'
import { tryView } from '../read'
import { mendDocuments } from './documents'
import { aliasMasks, repeatMasks } from './links'
import { type Cause, hideValue, type Mask, withMasks } from './masks'
import { branchMasks, foreignMasks, hasForeignLines, strayMasks } from './strays'

type Read = (source: Source) => void

// Hiding an entry can take an anchor away from another. After so many rounds of that, the document is hidden.
const ROUNDS = 6

/** The same source over another buffer, with no documents. */
function over(base: Source, text: TextBuffer, opaque: Opaque[] = []): Source {
  const stream = new Node('document', '', null as unknown as Scope)
  const source: Source = { ...base, text, stream, opaque }
  stream.scope = new Scope(source)
  stream.entries = []
  return source
}

/** Masks in text order, without those that lie inside another. */
function outermost(masks: Mask[]): Mask[] {
  let reached = 0
  return masks
    .sort((first, second) => first.start - second.start || second.end - first.end)
    .filter(({ start, end }) => {
      const outside = start >= reached
      if (outside) reached = end
      return outside
    })
}

function hideAll(view: string, cause: Cause): Mask {
  const start = Number(view[0] === BOM)
  return hideValue(view, { start, end: view.trimEnd().length }, start, cause)
}

function masksFor(source: Source, plain: string): Mask[] {
  const all = { start: 0, end: plain.length }
  const trial = over(source, new MaskedText(source.text.original, plain, languageIn(source.text)))
  const lines = headsIn(plain)
  const shifted = shiftedLines(source.text.original, languageIn(source.text))
  let masks = outermost([
    ...foreignMasks(plain),
    ...strayMasks(plain, lines, shifted),
    ...branchMasks(source.text, plain, lines),
  ])
  masks = outermost([...masks, ...mendDocuments(trial, withMasks(plain, all, masks))])
  const top = Number(plain[0] === BOM)
  for (let round = 0; ; round++) {
    const view = withMasks(plain, all, masks)
    const read = tryView(trial, view.slice(top), top, {})
    if (!Array.isArray(read)) return [hideAll(plain, read)]
    const strict = source.options.tolerant && source.options.duplicateKeys === 'error'
    const more = [...(strict ? repeatMasks(view, read) : []), ...aliasMasks(view, read)]
    const cause = more[0]?.opaque?.cause
    if (!cause) return masks
    if (round === ROUNDS) return [hideAll(plain, cause)]
    masks = outermost([...masks, ...more])
  }
}

/** Whether a line of actions stands right above or below a range. */
function besideActions(view: string, start: number, end: number): boolean {
  const before = view.slice(Math.max(0, start - 200), start).trimEnd()
  return (
    before.endsWith(ACTION_LINE) ||
    view
      .slice(end, end + 200)
      .trimStart()
      .startsWith(ACTION_LINE)
  )
}

/** Reads a source again, with masks in its view. */
function hiding(source: Source, masks: readonly Mask[], read: Read): Source {
  const { text, options } = source
  const plain = text.view(0, text.length)
  const masked = new MaskedText(
    text.original,
    withMasks(plain, { start: 0, end: plain.length }, masks),
    languageIn(text),
  )
  const opaque = masks.flatMap(({ opaque: entry }) => {
    if (!entry) return []
    const { start, end, cause } = entry
    const at = Math.max(start, Math.min(cause.offset, end - 1))
    if (cause.tooDeep) throw new YamlError('LIMIT', pastLimit('depth', source.limits), errorPosition(source, at))
    const templated = hasAction(plain.slice(start, end)) || (cause.misfit && besideActions(plain, start, end))
    const marks = { start: masked.markBefore(start), end: masked.markAfter(end), at: masked.markBefore(at) }
    return { ...marks, reason: explain(source, at, cause.message), broken: Boolean(options.tolerant) && !templated }
  })
  const result = over(source, masked, opaque)
  read(result)
  return result
}

function attempt<T>(work: () => T): T | YamlError {
  try {
    return work()
  } catch (error) {
    if (error instanceof YamlError && (error.code === 'SYNTAX' || error.code === 'LIMIT')) return error
    throw error
  }
}

function hiddenLength({ opaque, text }: Source): number {
  return opaque.reduce((sum, { start, end }) => sum + text.offset(end) - text.offset(start), 0)
}

/** A text whose front matter cannot be found is one broken entry. */
function withoutFrontMatter(source: Source, fault: YamlError, read: Read): Source {
  const view = source.text.view(0, source.text.length)
  return hiding(source, [hideAll(view, { offset: 0, message: fault.reason })], read)
}

/** Opens a template or a tolerant source. `create` makes a source with no documents, and `read` builds its tree. */
export function openRecovering(options: ParseOptions, create: (options: ParseOptions) => Source, read: Read): Source {
  const { templates, filename, tolerant } = options
  const sourceFor = (setting: Templates | undefined): Source => create({ ...options, templates: setting, lazy: false })
  const base = attempt(() => sourceFor(templates === true ? undefined : templates))
  if (base instanceof YamlError) {
    if (!tolerant || base.code !== 'SYNTAX') throw base
    return withoutFrontMatter(create({ ...options, frontMatter: false }), base, read)
  }
  const opened: Source[] = []
  let first: YamlError | undefined
  for (const setting of templates === true ? likelyLanguages(base.text.original, filename) : [templates]) {
    const source = templates === true ? sourceFor(setting) : base
    const fault = attempt(() => read(source))
    const view = source.text.view(0, source.text.length)
    if (!fault) {
      const masks = view.includes(ACTION_LINE) ? branchMasks(source.text, view, headsIn(view)) : []
      return masks.length === 0 ? source : hiding(source, masks, read)
    }
    first ??= fault
    // A syntax error is blamed on template code only if the text really has some.
    if (tolerant || (hasAction(view) && !hasForeignLines(source.text.original, view) && !view.includes('\0')))
      opened.push(
        hiding(
          source,
          withinStack(() => masksFor(source, view)),
          read,
        ),
      )
    if (opened.at(-1)?.opaque.length === 0) break
  }
  const [best] = opened.sort((one, other) => hiddenLength(one) - hiddenLength(other))
  if (!best) throw first
  return best
}
