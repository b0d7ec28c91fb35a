// The entries of a source that could not be read.

import { YamlError } from '../../error'
import type { Range } from '../../text/buffer/buffer'
import { partitionPoint } from '../../text/buffer/search'
import { errorPosition } from './locate'
import type { Opaque, Source } from './node'

/** Where an opaque entry stands now. */
export function rangeOfOpaque({ text }: Source, { start, end }: Opaque): Range {
  return { start: text.offset(start), end: text.offset(end) }
}

/** The opaque entries that overlap a range or border on it. */
export function opaqueIn({ text, opaque }: Source, { start, end }: Range): Opaque[] {
  return opaque.slice(
    partitionPoint(opaque, (each) => text.offset(each.end) < start),
    partitionPoint(opaque, (each) => text.offset(each.start) <= end),
  )
}

function errorOf(source: Source, opaque: Opaque, reason: string): YamlError {
  const details = { ...errorPosition(source, source.text.offset(opaque.at)), range: rangeOfOpaque(source, opaque) }
  return new YamlError('SYNTAX', reason, details)
}

/** An error for each broken entry, in text order. */
export function errorsOf(source: Source): YamlError[] {
  return source.opaque.filter(({ broken }) => broken).map((each) => errorOf(source, each, each.reason))
}

/** A warning for each part of a template that could not be read, in text order. */
export function opaqueWarnings(source: Source): YamlError[] {
  const preface = 'This part of the template is kept as opaque text, which cannot be edited'
  return source.opaque
    .filter(({ broken }) => !broken)
    .map((each) => errorOf(source, each, `${preface}. ${each.reason}`))
}

/** The error for an edit that touches an opaque entry, or that has to do with it as `how` says. */
export function touchesOpaque(source: Source, opaque: Opaque, how = 'The edit touches'): YamlError {
  const details = { ...errorPosition(source, source.text.offset(opaque.at)), range: rangeOfOpaque(source, opaque) }
  const what = opaque.broken ? 'a broken entry' : 'a part of the template that is kept as opaque text'
  return new YamlError(opaque.broken ? 'SYNTAX' : 'AMBIGUOUS', `${how} ${what}. ${opaque.reason}`, details)
}

/** Refuses to work with a range that holds, or borders on, an opaque entry's text. */
export function checkReadable(source: Source, range: Range): void {
  const [opaque] = opaqueIn(source, range)
  if (opaque) throw touchesOpaque(source, opaque)
}
