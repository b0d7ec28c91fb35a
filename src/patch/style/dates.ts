// How a `Date` is spelled: as the dates that are there, as far as that loses nothing of its moment.
import { isBlockScalar, type Node } from '../../ast/tree/node'
import { type Draft, plainDraft, scalarDraft } from '../../codec/draft/draft'
import { momentOf } from '../../codec/encode/ambiguous'
import type { Evidence, Examples } from './examples'
import type { Quotes } from './quotes'

const PARTS = /^(\d{4}-\d+-\d+)(?:([Tt]|\s+)(\d+:\d+:\d+)(\.\d*)?(.*))?$/

/** The form of a date: its style, then its text with every digit but those of the zone as 0. */
function formOf(node: Node): string | undefined {
  const { kind, style, value } = node
  if (kind !== 'scalar' || isBlockScalar(node) || !momentOf(value)) return undefined
  const [, , parting, , fraction = '', zone] = PARTS.exec(value) as string[]
  return `${style} 0000-00-00${parting ? `${parting}00:00:00${fraction.replace(/\d/g, '0')}${zone}` : ''}`
}

const timeFormOf: Evidence<string> = (node) => (node.value.includes(':') ? formOf(node) : undefined)

/** A draft of a `Date` in the form of its examples. Only midnight in UTC can be a day without a time. */
export function dated(draft: Draft, examples: Examples): Draft {
  const iso = draft.data as string
  const form = /^\d/.test(iso) ? examples.choose(iso.endsWith('T00:00:00.000Z') ? formOf : timeFormOf) : undefined
  if (!form) return draft
  const [style, example] = form.split(/ (.*)/) as ['plain' | Quotes, string]
  const [, , parting, , fraction = '', zone = ''] = PARTS.exec(example) as string[]
  const offset = -(momentOf(`1970-01-01 00:00:00${zone}`) as Date).getTime()
  const [day, time = ''] = new Date(Date.parse(iso) + offset).toISOString().split('T') as [string, string]
  const digits = time.slice(8, -1).replace(/\.?0*$/, '')
  const text = parting ? day + parting + time.slice(0, 8) + (digits + fraction.slice(digits.length)) + zone : day
  if (momentOf(text)?.toISOString() !== iso) return draft
  return { ...(style === 'plain' ? plainDraft(text, text) : { ...scalarDraft(text), style }), anchor: draft.anchor }
}
