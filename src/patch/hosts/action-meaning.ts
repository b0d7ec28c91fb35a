// Checks that an action still means the same after an edit. It may print at a fixed column, or use variables of the
// block around it. Inside a `raw` block it is not an action at all.

import { type Entry, eachNodeIn, isBlockScalar, Node } from '../../ast/tree/node'
import { blockColumn, startOf } from '../../ast/tree/spans'
import { isSnippet } from '../../codec/draft/raw'
import type { TextBuffer } from '../../text/buffer/buffer'
import { type Block, blocksAt, languageAt } from '../../text/templates/blocks'
import { type Language, literalsOf } from '../../text/templates/lexer'
import { actionTexts, languageIn } from '../../text/templates/mask'
import type { Plan, WantedEntry } from '../edit-plan'
import { subjectOf, unsafeInTemplate } from './masked-text'
import type { Objection } from './plain'

/** The nodes that some entries are made of, wherever those stand or stood. */
function originsOf(entries: readonly WantedEntry[]): Node[] {
  return entries
    .flatMap(({ key, value }) => (key ? [key, value] : [value]))
    .flatMap((each) =>
      each instanceof Node ? [] : [...(each.origin ? [each.origin] : []), ...originsOf(each.entries)],
    )
}

// A call of `indent` or `nindent`, or code that puts blanks after each line break or at the start of each line.
const INDENTS = /\|\s*n?indent\b|indent[ (]+[^\s|}%)-]|\\n |\/\^\//

/** The actions of a scalar that print lines at a fixed column. One that takes the blank after the colon has to, too. */
function indentingActions({ kind, value, style }: Node, language: Language): string[] {
  return (kind === 'scalar' ? language.actions(value) : []).flatMap(({ start, end, role, trimsBefore }) => {
    const action = value.slice(start, end)
    const breaksLine = start === 0 && style === 'plain' && trimsBefore === 'all'
    return role === 'output' && (breaksLine || INDENTS.test(action)) ? [action] : []
  })
}

/**
 * The "frame" of a scalar: everything that decides how YAML reads lines that an action prints into it. Between quotes,
 * their indent does not matter.
 */
function frameOf(node: Node): string {
  const { style, holder, column } = node
  if (style === 'single' || style === 'double') return style
  if (isBlockScalar(node)) return `${style} ${column}`
  return holder.parent.style === 'flow' ? 'flow' : `${holder.key ? 'key' : 'item'} ${blockColumn(node)}`
}

/** The frame of each such scalar when a plan last took it out, for the plan that puts it in again. */
const formerFrames = new WeakMap<Node, string>()

/**
 * Call it before a plan's splices are made. The function that it returns objects if an action that prints at a fixed
 * column now has another frame.
 */
export function watchColumns(plan: Plan): (fresh: readonly Entry[]) => Objection | undefined {
  const { parent, index, count } = plan
  const language = languageIn(parent.text) as Language
  const frames = new Map<string, Set<string | undefined>>()
  const note = (node: Node): void => {
    for (const action of indentingActions(node, language)) {
      if (!node.removed) formerFrames.set(node, frameOf(node))
      frames.set(action, (frames.get(action) ?? new Set()).add(formerFrames.get(node)))
    }
  }
  eachNodeIn(parent.entries.slice(index, index + count), note)
  // Raw text has no old frame to compare with: the caller wrote it for its new place.
  for (const origin of originsOf(plan.entries)) if (!isSnippet(origin.scope.source)) note(origin)
  return (fresh) => {
    let moved: string | undefined
    eachNodeIn(frames.size > 0 ? fresh : [], (node) => {
      moved ??= indentingActions(node, language).find((action) => frames.get(action)?.has(frameOf(node)) === false)
    })
    const what = `The action ${moved} prints at a fixed column, which would no longer fit its place`
    return moved === undefined ? undefined : () => unsafeInTemplate(subjectOf(plan), what)
  }
}

function scopeAt(text: TextBuffer, offset: number): Block | undefined {
  return blocksAt(text, offset).find(({ opener }) => opener.binds)
}

const quotedActions = new WeakMap<TextBuffer, Set<string>>()

/** The actions of a text that stand outside raw blocks. */
function liveActions(text: string, language: Language, first = language): string[] {
  return literalsOf(text, language, first).flatMap(({ within, next }) =>
    next && within === language ? [text.slice(next.start, next.end)] : [],
  )
}

/** What looks like an action in the raw blocks of a text as it was opened, and is never one outside them. */
function onlyInRawBlocks(text: TextBuffer, language: Language): ReadonlySet<string> {
  let quoted = quotedActions.get(text)
  if (quoted) return quoted
  const { original } = text
  const raw = literalsOf(original, language).filter(({ within }) => within !== language)
  const live = new Set(raw.length > 0 ? liveActions(original, language) : [])
  const inside = raw.flatMap(({ start, end, next }) => actionTexts(original.slice(start, next?.end ?? end), language))
  quoted = new Set(inside.filter((action) => !live.has(action)))
  quotedActions.set(text, quoted)
  return quoted
}

/** Refuses to copy actions into or out of a block that gives them their meaning. */
export function checkScopes(plan: Plan, language: Language): void {
  const { text } = plan.parent
  const writing = plan.splices.find((splice) => language.actions(splice.text).length > 0)
  if (!writing) return
  const here = scopeAt(text, writing.start)
  const origins = originsOf(plan.entries)
  const old = new Set<Node>()
  eachNodeIn(plan.parent.entries.slice(plan.index, plan.index + plan.count), (node) => old.add(node))
  for (const origin of origins.filter((each) => !each.removed && !old.has(each))) {
    const there = scopeAt(origin.text, startOf(origin))
    const raw = there?.opener.holds
    // A value from another file was chosen by the caller for this block, so it is trusted, unless it comes from a raw
    // block.
    const same = origin.text === text ? there?.start === here?.start : !raw
    if (same || (raw && here?.opener.holds)) continue
    const what = raw || here?.opener.holds ? 'a raw block' : 'a block that gives their names a meaning'
    throw unsafeInTemplate(subjectOf(plan), `The edit would copy actions into or out of ${what}`)
  }
  // A plain string has no origin, so look for text that this file only ever had inside raw blocks.
  const quoted = origins.length > 0 ? undefined : onlyInRawBlocks(text, language)
  for (const splice of quoted?.size ? plan.splices : []) {
    const action = liveActions(splice.text, language, languageAt(text, splice.start)).find((each) => quoted?.has(each))
    if (action)
      throw unsafeInTemplate(
        subjectOf(plan),
        `${action} is text in a raw block of this file, and would be an action here`,
      )
  }
}
