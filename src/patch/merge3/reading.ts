// One reading of a merge: the merged tree written into ours, and dressed in the merged comments and blank lines.

import { commentsAround } from '../../ast/comments/gaps'
import type { Node, Source } from '../../ast/tree/node'
import { YamlError } from '../../error'
import type { Side, Three } from '../../text/diff/merge-lines'
import { hostOf } from '../hosts/host'
import { releaseActions } from '../hosts/masked-text'
import { partOfTree } from '../match/part'
import { agree } from './agree'
import type { Links } from './anchors'
import type { Merged } from './combine'
import type { Decisions, Dispute } from './decisions'
import type { RowText } from './markers'
import { isAsStrict, reopen } from './reopen'
import { END_ROW, type Row, rowsOf, rowText } from './rows'
import { respaced } from './spacing'
import { ALL, type Family, threeWay, type Versions } from './versions'
import { type Disputed, weave } from './weave'
import { write } from './write'

/** What both readings start from. */
export interface Setting {
  sources: Three<Source>
  family: Family
  decisions: Decisions
  eol: string
}

/** The disputes that a node stands in, from the outside in. */
function around(node: Node | undefined, disputesOf: (node: Node) => readonly Dispute[] | undefined): Dispute[] {
  if (!node || node.kind === 'document') return []
  return [...around(node.holder.parent, disputesOf), ...(disputesOf(node) ?? [])]
}

function byMember(disputes: readonly Dispute[]): Map<Versions | undefined, Dispute[]> {
  const found = new Map<Versions | undefined, Dispute[]>()
  for (const dispute of disputes)
    for (const member of dispute.members) found.set(member, [...(found.get(member) ?? []), dispute])
  return found
}

function disputedIn({ family, decisions }: Setting, values: Map<Node, Merged>): Disputed {
  const disputes = byMember(decisions.all.filter(({ kind }) => !['rename', 'move', 'order'].includes(kind)))
  const open = new Set(decisions.open)
  const winners = new Map<string, Side>()
  for (const { versions, from, draft } of values.values()) {
    const { id, ours, theirs } = versions
    const shown = disputes.get(versions)?.some((dispute) => open.has(dispute))
    if (ours && theirs && disputes.has(versions) && (shown || !draft))
      winners.set(String(id), from === ours ? 'ours' : 'theirs')
  }
  const holds = ({ entries, inside }: Row): boolean => {
    const node = disputes.size > 0 ? (entries[0] ?? inside)?.value : undefined
    const versions = node && family.of(node)
    return !(versions?.ours && versions.theirs) && around(node, (each) => disputes.get(family.of(each))).length > 0
  }
  return { holds, winners }
}

/** The rows with or without a `---` before the first document, as the versions that start with it have decided. */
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

function commentsIn({ text, stream }: Source): string[] {
  return commentsAround(text, stream.entries, 0, text.length).map((comment) => comment.text)
}

function addsComments(base: Source, side: Source): boolean {
  const old = new Set(commentsIn(base))
  return commentsIn(side).some((comment) => !old.has(comment))
}

/** A fresh opening of ours. JSON stays JSON, unless theirs has made it YAML or added a comment, or it is only something like `{}`. */
function workingCopy({ base, ours, theirs }: Three<Source>, { targets }: Links, eol: string): Source {
  // A text of one line has to be shown how lines end.
  const original = ours.text.original.replace(/^[^\r\n]+$/, `$&${eol}`)
  const converted = !hostOf(base).json && targets.size === 0 && original.includes('"')
  if (!hostOf(ours).json || hostOf(theirs).json || (converted && !addsComments(base, theirs)))
    return reopen(original, ours.options)
  const copy = reopen(original, { ...ours.options, filename: undefined })
  hostOf(copy.stream).permit(copy.stream, 'YAML', true)
  return copy
}

/** The text of a merged tree, in pieces that know their open conflicts. */
export function read(merged: Merged, links: Links, setting: Setting): RowText[] {
  const { sources, family, decisions, eol } = setting
  const written = workingCopy(sources, links, eol)
  releaseActions(written)
  write(merged, links, written)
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
    const woven = weave(rows, { base, ours, theirs }, disputed, eol, decisions.open.length > 0)
    return readsAlike(fullText(woven), written, sources) ? woven : undefined
  }
  // Spacing is data in a few places, such as below a block scalar's indent number. Then it stays as it was written.
  const rows =
    dressed(withFirstMarker(respaced(plain, known, written.stream, values), merged.children, known)) ?? dressed(plain)
  if (!rows) {
    const reason =
      'The merge was not made, because its comments would change its data. This is a bug in yaml-splice: please report it'
    throw new YamlError('EDIT_REJECTED', reason, { filename: written.options.filename })
  }

  const open = byMember(decisions.open)
  const disputesAt = (node: Node | undefined): Dispute[] =>
    open.size > 0 ? around(node, (each) => open.get(values.get(each)?.versions)) : []
  return rows.flatMap((row, at): RowText[] => {
    const { id, entries, inside } = row
    const own = entries.length > 0 ? entries : inside && id !== END_ROW ? [inside] : []
    const disputes = [...new Set(own.flatMap(({ value }) => disputesAt(value)))]
    const binds =
      own.some(({ parent }) => parent.style === 'flow') || (own.length > 1 && disputesAt(own[0]?.value).length === 0)
    // The lines above an entry are outside it, unless it is there on one side only.
    const { ours: one, theirs: other } = values.get(own[0]?.value as Node)?.versions ?? {}
    const outer = own[0] && disputesAt(one && other ? own[0].parent : own[0].value)
    const previous = rows[at - 1]
    const above = row.above.map((text) => ({ text, id: '', disputes: previous && outer ? outer : [], binds: false }))
    return [...above, { text: rowText(row), id, disputes, binds, isBlock: row.block !== undefined }]
  })
}
