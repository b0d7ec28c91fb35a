// The three-way merge of three open texts, from the line merge to the markers.

import type { Source } from '../../ast/tree/node'
import { YamlError } from '../../error'
import { linesOf, mergeStretches, type Side, type Stretch, type Three } from '../../text/diff/merge-lines'
import { partOfTree } from '../match/part'
import { agree } from './agree'
import { link } from './anchors'
import { combine } from './combine'
import { Decisions, type Dispute, type Verdict } from './decisions'
import { withExpandedBase } from './expand'
import { compare, type Marked, type RowText } from './markers'
import { read } from './reading'
import { isAsStrict, reopen } from './reopen'
import { disturbsActions } from './templates'
import { type Lists, mapThree } from './versions'

/** How three texts are merged. */
export interface Merging {
  lists: Lists | undefined
  /** The verdict on a conflict; `undefined` leaves it open. */
  ask: (dispute: Dispute) => Verdict | undefined
  eol: string
}

/** Merges text that is not read as YAML. Only a side can settle its conflicts. */
function mergeText(texts: Three<string>, { ask }: Merging): Marked {
  const shown: Dispute[][] = []
  const stretches = mergeStretches(mapThree(texts, linesOf)).map((stretch): Stretch => {
    if (Array.isArray(stretch)) return stretch
    const dispute: Dispute = { kind: 'text', place: [0], members: [] }
    const verdict = ask(dispute)
    if (verdict === 'ours' || verdict === 'theirs') return stretch[verdict]
    shown.push([dispute])
    return stretch
  })
  return { stretches, shown }
}

/** The clean line merge of the texts, opened; `undefined` if there is none, or it is no YAML. */
function byLines(texts: Three<string>, { options }: Source): Source | undefined {
  const stretches = mergeStretches(mapThree(texts, linesOf))
  try {
    return stretches.every(Array.isArray) ? reopen(stretches.flat().join(''), options) : undefined
  } catch (error) {
    if (error instanceof YamlError && error.code === 'SYNTAX') return undefined
    throw error
  }
}

/** The pieces without the line break that ends the last one. A block scalar needs its own. */
function withoutLastBreak(pieces: RowText[]): RowText[] {
  const at = pieces.findLastIndex(({ text }) => text !== '')
  const last = pieces[at]
  return !last || last.isBlock ? pieces : pieces.with(at, { ...last, text: last.text.replace(/\r?\n$|\r$/, '') })
}

function mergeYaml(given: Three<Source>, merging: Merging): Marked {
  const texts = mapThree(given, ({ text }) => text.original)
  const { sources, family } = withExpandedBase(given, merging.lists)
  if (disturbsActions(sources, family)) return mergeText(texts, merging)
  const decisions = new Decisions(merging.ask)
  const merged = combine(family, decisions)
  const links = link(merged, family)
  const lines = decisions.open.length === 0 ? byLines(texts, sources.ours) : undefined
  if (lines && isAsStrict(lines, sources) && agree(merged, partOfTree(lines.stream), links).whole)
    return { stretches: [[lines.text.original]], shown: [] }

  const setting = { sources, family, decisions, eol: merging.eol }
  // The last line break is left out only where ours has none, and theirs has not added it.
  const { base, ours, theirs } = mapThree(texts, (text) => /[^\r\n]$/.test(text))
  const finish = (pieces: RowText[]): RowText[] => (ours && (theirs || !base) ? withoutLastBreak(pieces) : pieces)
  if (decisions.open.length === 0)
    return { stretches: [finish(read(merged, links, setting)).map(({ text }) => text)], shown: [] }
  decisions.leaning = 'theirs'
  const other = combine(family, decisions)
  const readings: Record<Side, RowText[]> = {
    ours: read(merged, links, setting),
    theirs: read(other, link(other, family), setting),
  }
  const marked = compare(readings)
  // A conflict about what neither reading has is listed with the first.
  const seen = new Set(marked.shown.flat())
  for (const dispute of decisions.open) if (!seen.has(dispute)) marked.shown[0]?.push(dispute)
  return marked
}

/** An edit that a template refuses leaves it to the line merge. */
function mergeHead(sources: Three<Source>, merging: Merging): Marked {
  try {
    return mergeYaml(sources, merging)
  } catch (error) {
    if (!(error instanceof YamlError && error.code === 'AMBIGUOUS')) throw error
    return mergeText(
      mapThree(sources, ({ text }) => text.original),
      merging,
    )
  }
}

/** Merges three texts that have the same line breaks. The body below front matter is merged by lines. */
export function mergeSources(sources: Three<Source>, merging: Merging): Marked {
  const parts = [
    mergeHead(sources, merging),
    mergeText(
      mapThree(sources, ({ trailer }) => trailer),
      merging,
    ),
  ]
  return { stretches: parts.flatMap(({ stretches }) => stretches), shown: parts.flatMap(({ shown }) => shown) }
}
