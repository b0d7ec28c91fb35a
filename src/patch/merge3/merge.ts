// The three-way merge of three open texts, from the line merge to the markers.

import type { Source } from '../../ast/tree/node'
import { rejected, YamlError } from '../../error'
import {
  type LineMerging,
  linesOf,
  mergeStretches,
  type Side,
  type Stretch,
  type Three,
} from '../../text/diff/merge-lines'
import { hostOf } from '../hosts/host'
import { partOfTree } from '../match/part'
import { agree } from './agree'
import { type Links, link } from './anchors'
import { baseLines } from './base-lines'
import { Audit } from './check/audit'
import { faultIn } from './check/check'
import { findClashes } from './clashes/rulings'
import { combine, type Merged } from './combine'
import { Decisions, type Dispute, type Verdict } from './decisions'
import { withExpandedBase } from './expand'
import { type CarriedEdit, carriedEdits } from './followed'
import { stepChanges } from './indents'
import { jsonSide } from './json'
import { compare, type Marked, type RowText } from './markers'
import { read, type Setting } from './reading'
import { isAsStrict, reopen } from './reopen'
import { contestedLines, disturbsActions } from './templates'
import { type Linking, mapThree } from './versions'

/** How three texts are merged. */
export interface Merging extends Linking {
  /** The verdict on a conflict; `undefined` leaves it open. */
  ask: (dispute: Dispute) => Verdict | undefined
  eol: string
  /** Whether conflicts are to show the base. */
  diff3: boolean
}

/** A merged text, and the edits in it that have changed their paths. */
interface Outcome extends Marked {
  carried?: CarriedEdit[]
}

/** Merges text that is not read as YAML. Only a side can settle its conflicts. */
function mergeText(texts: Three<string>, { ask, diff3 }: Merging, contested?: LineMerging['contested']): Marked {
  const shown: Dispute[][] = []
  const stretches = mergeStretches(mapThree(texts, linesOf), { diff3, contested }).map((stretch): Stretch => {
    if (Array.isArray(stretch)) return stretch
    const dispute: Dispute = { kind: 'text', place: [0], members: [] }
    const verdict = ask(dispute)
    if (verdict === 'ours' || verdict === 'theirs') return stretch[verdict]
    shown.push([dispute])
    return stretch
  })
  return { stretches, shown }
}

/** A merged text, opened; `undefined` if it is no YAML. */
function opened(text: string, { options }: Source): Source | undefined {
  try {
    return reopen(text, options)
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

/** A merged tree, with each open conflict as one side has it. */
interface Tree {
  side: Side
  merged: Merged
  links: Links
}

/** What the check finds wrong with the text of a tree. */
function faultOf(
  source: Source | undefined,
  { side, merged, links }: Tree,
  { sources, family, decisions }: Setting,
): string | undefined {
  if (!source) return 'the merged text is no YAML'
  if (Object.values(sources).every((each) => hostOf(each).json) && !hostOf(source).json)
    return 'the merged text is no JSON'
  const { values } = agree(merged, partOfTree(source.stream), links)
  const claims = new Map(Array.from(values, ([node, { versions }]) => [node, versions]))
  return faultIn(new Audit(family, source, claims, decisions.settledFor(side)))
}

/** The line merge of the texts, if that is clean, reads as the tree, and has the layout that the tree would get. */
function byLines(texts: Three<string>, tree: Tree, setting: Setting): string | undefined {
  const { sources } = setting
  const stretches = mergeStretches(mapThree(texts, linesOf))
  const lines = stretches.every(Array.isArray) ? opened(stretches.flat().join(''), sources.ours) : undefined
  if (!lines || !isAsStrict(lines, sources) || (jsonSide(sources, tree.merged) && !hostOf(lines).json)) return undefined
  const { whole, values } = agree(tree.merged, partOfTree(lines.stream), tree.links)
  const isNamed = [...values].every(([{ anchor }, value]) => anchor === (tree.links.names.get(value) ?? anchor))
  return whole &&
    isNamed &&
    ![...stepChanges(values, setting.family).values()].some(Boolean) &&
    !faultOf(lines, tree, setting)
    ? lines.text.original
    : undefined
}

function mergeYaml(texts: Three<string>, setting: Setting, { diff3 }: Merging): Outcome {
  const { sources, family, decisions } = setting
  const clashes = findClashes(family)
  const treeFor = (side: Side): Tree => {
    decisions.leaning = side
    const merged = combine(family, clashes, decisions)
    return { side, merged, links: link(merged, family) }
  }
  const own = treeFor('ours')
  const other = decisions.open.length > 0 ? treeFor('theirs') : undefined
  const carried = carriedEdits(own.merged, family, decisions.open)
  const lines = other ? undefined : byLines(texts, own, setting)
  if (lines !== undefined) return { stretches: [[lines]], shown: [], carried }

  const readingOf = ({ merged, links }: Tree): RowText[] => read(merged, links, setting)
  // The last line break is left out only where ours has none, and theirs has not added it.
  const { base, ours, theirs } = mapThree(texts, (text) => /[^\r\n]$/.test(text))
  const finish = (pieces: RowText[]): RowText[] => (ours && (theirs || !base) ? withoutLastBreak(pieces) : pieces)
  const marked = other
    ? compare(
        { ours: readingOf(own), theirs: readingOf(other) },
        decisions.open,
        diff3 ? baseLines(sources.base, family) : () => [],
      )
    : { stretches: [finish(readingOf(own)).map(({ text }) => text)], shown: [] }
  for (const tree of other ? [own, other] : [own]) {
    const text = marked.stretches.flatMap((stretch) => (Array.isArray(stretch) ? stretch : stretch[tree.side])).join('')
    const fault = faultOf(opened(text, sources.ours), tree, setting)
    if (fault) throw rejected(`in the merge ${fault}`, { filename: sources.ours.options.filename })
  }
  return { ...marked, carried }
}

/** A template is merged by lines if the sides disturb its actions, or if it refuses an edit. */
function mergeHead(given: Three<Source>, merging: Merging): Outcome {
  const texts = mapThree(given, ({ text }) => text.original)
  const { sources, family } = withExpandedBase(given, merging)
  try {
    const setting = { sources, family, decisions: new Decisions(merging.ask), eol: merging.eol }
    if (!disturbsActions(sources, family)) return mergeYaml(texts, setting, merging)
  } catch (error) {
    if (!(error instanceof YamlError && error.code === 'AMBIGUOUS')) throw error
  }
  return mergeText(texts, merging, contestedLines(sources, family))
}

/** Merges three texts that have the same line breaks. The body below front matter is merged by lines. */
export function mergeSources(sources: Three<Source>, merging: Merging): Outcome {
  const parts: Outcome[] = [
    mergeHead(sources, merging),
    mergeText(
      mapThree(sources, ({ trailer }) => trailer),
      merging,
    ),
  ]
  return {
    stretches: parts.flatMap(({ stretches }) => stretches),
    shown: parts.flatMap(({ shown }) => shown),
    carried: parts[0]?.carried,
  }
}
