// Produces one "reading" of a merge, in which one side wins every open conflict. The merged data is written into a copy
// of a side, and then the merged comments and blank lines are added.

import { isCollection, type Node, type Source } from '../../ast/tree/node'
import { rejected, YamlError } from '../../error'
import { addToGroup } from '../../lists'
import type { Side, Three } from '../../text/diff/merge-lines'
import { hostOf } from '../hosts/host'
import { releaseActions } from '../hosts/masked-text'
import { partOfTree } from '../match/part'
import { agree } from './agree'
import type { Links } from './anchors'
import type { Merged } from './combine'
import { type Decisions, type Dispute, isAboutContent } from './decisions'
import type { Disputed } from './held'
import { jsonSide } from './json'
import type { RowText } from './markers'
import { isAsStrict, reopen } from './reopen'
import { foundAround, headLength, ownersOf, type Row, rowsOf, rowText } from './rows'
import { respaced } from './spacing'
import { ALL, type Family, threeWay, type Versions } from './versions'
import { weave } from './weave'
import { write } from './write'

/** What both readings start from. */
export interface Setting {
  sources: Three<Source>
  family: Family
  decisions: Decisions
  eol: string
}

/** The conflicts by the values that their markers go around. */
function byMarked(disputes: readonly Dispute[]): Map<Versions | undefined, Dispute[]> {
  const found = new Map<Versions | undefined, Dispute[]>()
  for (const dispute of disputes)
    for (const member of new Set(dispute.marked ?? dispute.members)) addToGroup(found, member, dispute)
  return found
}

function disputedIn({ family, decisions }: Setting, values: Map<Node, Merged>): Disputed {
  const disputes = byMarked(decisions.all.filter(({ kind }) => isAboutContent(kind)))
  const over = (node: Node | undefined): Dispute[] =>
    disputes.size > 0 ? foundAround(node, (each) => disputes.get(family.of(each))) : []
  const open = new Set(decisions.open)
  const winners = new Map<string, Side>()
  for (const { versions, from, keyFrom, draft } of values.values()) {
    const { id, ours, theirs } = versions
    const own = over(from.of)
    const differs = disputes.has(versions) || (!isCollection(from) && ours?.print !== theirs?.print)
    const isWon = !ours || !theirs || (differs && (!draft || own.some((dispute) => open.has(dispute))))
    // Equal values do not show which side has won. Their conflict is about the key.
    const won = ours?.print === theirs?.print ? keyFrom : from
    if (own.length > 0 && isWon) winners.set(String(id), won === ours ? 'ours' : 'theirs')
  }
  const holds = (node: Node | undefined): boolean => {
    const versions = node && disputes.size > 0 ? family.of(node) : undefined
    return !(versions?.ours && versions.theirs) && over(node).length > 0
  }
  return { isAny: disputes.size > 0, holds, winners }
}

/**
 * Adds or removes the `---` before the first document. It is merged from the versions in which that document comes
 * first.
 */
function withFirstMarker(rows: Row[], [first]: readonly Merged[], sides: Three<Map<string, Row>>): Row[] {
  const id = String(first?.versions.id)
  const isBare = (row: Row | undefined): boolean => row?.id === id && row.front === '---'
  const [base, ours, theirs] = ALL.map((side) => {
    const part = first?.versions[side]
    return part?.index === 0 && !part.parent?.parent ? isBare(sides[side].get(id)) : undefined
  })
  const wanted = ours === undefined || theirs === undefined ? (ours ?? theirs) : threeWay(base ?? ours, ours, theirs)
  if (wanted === false && isBare(rows[0])) return rows.slice(1)
  const marker = [sides.theirs.get(id), sides.ours.get(id)].find(isBare)
  return wanted && marker && !rows.some((row) => row.id === id) ? [marker, ...rows] : rows
}

function fullText(rows: readonly Row[]): string {
  return rows.map((row) => row.above.join('') + rowText(row)).join('')
}

function readsAlike(text: string, written: Source, sources: Three<Source>): boolean {
  try {
    const again = reopen(text, written.options)
    return isAsStrict(again, sources) && partOfTree(again.stream).print === partOfTree(written.stream).print
  } catch (error) {
    if (error instanceof YamlError && error.code === 'SYNTAX') return false
    throw error
  }
}

/** A newly parsed copy of a side, to be edited. Unless it is to stay `json`, it accepts what JSON cannot hold. */
function workingCopy({ text, options }: Source, json: boolean, eol: string): Source {
  // A text of one line has to be shown how lines end.
  const original = text.original.replace(/^[^\r\n]+$/, `$&${eol}`)
  const copy = reopen(original, options)
  if (json || !hostOf(copy).json) return copy
  const yaml = reopen(original, { ...options, filename: undefined })
  hostOf(yaml.stream).permit(yaml.stream, 'YAML', true)
  return yaml
}

/** The text of a merged tree, in pieces that know their open conflicts. */
export function read(merged: Merged, links: Links, setting: Setting): RowText[] {
  const { sources, family, decisions, eol } = setting
  const json = jsonSide(sources, merged)
  const written = workingCopy(sources[json ?? 'ours'], json !== undefined, eol)
  releaseActions(written)
  write(merged, links, written, json ?? 'ours')
  const { values } = agree(merged, partOfTree(written.stream), links)
  let strangers = 0
  const plain = rowsOf(written, (node) => String(values.get(node)?.versions.id ?? `?${strangers++}`))
  const [base = [], ours = [], theirs = []] = ALL.map((side) =>
    rowsOf(sources[side], (node) => String(family.of(node).id)),
  )
  const byId = (rows: Row[]): Map<string, Row> => new Map(rows.map((row) => [row.id, row]))
  const known = { base: byId(base), ours: byId(ours), theirs: byId(theirs) }
  const disputed = disputedIn(setting, values)
  const dressed = (rows: Row[]): Row[] | undefined => {
    const woven = weave(
      rows,
      { base, ours, theirs },
      disputed,
      new Set(Array.from(values.values(), ({ versions }) => versions)),
      setting,
    )
    return readsAlike(fullText(woven), written, sources) ? woven : undefined
  }
  // Indents can be data, for example in a block scalar whose header states its indent. If respacing would change the
  // data, it is skipped.
  const rows =
    dressed(withFirstMarker(respaced(plain, known, values, family), merged.children, known)) ?? dressed(plain)
  if (!rows) throw rejected('the merged comments would change the data', { filename: written.options.filename })

  const open = byMarked(decisions.open)
  const markedAt = (node: Node | undefined): Versions[] =>
    open.size > 0
      ? foundAround(node, (each) => [values.get(each)?.versions as Versions].filter((versions) => open.has(versions)))
      : []
  const marking = (nodes: Node[]): Pick<RowText, 'marked' | 'disputes'> => {
    const marked = [...new Set(nodes.flatMap(markedAt))]
    return { marked, disputes: [...new Set(marked.flatMap((versions) => open.get(versions) ?? []))] }
  }
  return rows.flatMap((row, at): RowText[] => {
    const own = ownersOf(row)
    const [first] = own
    const binds =
      own.some(({ holder }) => holder.parent.style === 'flow') || (own.length > 1 && markedAt(first).length === 0)
    // The lines above an entry stay outside its conflict markers, unless only one side has the entry, or the conflict
    // is about its position.
    const versions = values.get(first as Node)?.versions
    const stays = versions?.ours && versions.theirs && !open.get(versions)?.some(({ kind }) => kind === 'order')
    const outer = marking(first && at > 0 ? [stays ? first.holder.parent : first] : [])
    // A comment that the entry does not own, such as a banner, always stays outside.
    const loose = row.above
      .slice(0, Math.max(0, row.above.length - headLength(row)))
      .findLastIndex((line) => line.trim() !== '')
    const around = marking(first && at > 0 ? [first.holder.parent] : [])
    const above = row.above.map((text, index) => ({ text, id: '', ...(index > loose ? outer : around), binds: false }))
    return [...above, { text: rowText(row), id: row.id, ...marking(own), binds, isBlock: row.block !== undefined }]
  })
}
