// The terms of the calls that add documents or change their order.

import { isNull } from '../../ast/resolve/scalars'
import { Node, rootOf, type Source } from '../../ast/tree/node'
import type { Draft } from '../../codec/draft/draft'
import { demand, demandValue, type TermsOf } from './terms'

/** `addDocument`: the values are the documents from the wanted index on, and the others stay. */
export function addDocumentTerms(
  source: Source,
  values: readonly (Draft | Node)[],
  at: unknown = 'last',
): TermsOf<Node> {
  return (read) => {
    const { entries } = source.stream
    const { length } = entries
    const wanted = values.map((value) => (value instanceof Node ? read.node(value) : read.given(value)))
    const { before, after } = Object(at) as { before?: number; after?: number }
    const index =
      at === 'last' ? length : at === 'first' ? 0 : typeof at === 'number' ? at : (before ?? (after as number) + 1)
    return {
      adds: true,
      writesComments: true,
      check(first) {
        demand(entries[index]?.value === first, 'the document would not be at its place')
        // Of a file, empty documents may be left out.
        const added = entries.slice(index, index + entries.length - length).map(({ value }) => rootOf(value))
        const [roots, readings] =
          added.length === wanted.length
            ? [added, wanted]
            : [added.filter((root) => !isNull(root)), wanted.filter(({ scalar }) => scalar?.data !== null)]
        demand(roots.length === readings.length, 'the file would have the wrong number of documents')
        for (const [at, reading] of readings.entries()) demandValue(roots[at], reading)
        return undefined
      },
    }
  }
}

/** `moveDocument`: the document has its new index. No document changes, and no comment goes. */
export function moveDocumentTerms({ stream }: Source, from: number, to: number): TermsOf {
  return () => {
    const { length } = stream.entries
    const document = stream.entries.at(from)?.value
    return {
      check: () =>
        void demand(
          stream.entries.length === length && stream.entries.at(to)?.value === document,
          'the document would not be at its place',
        ),
    }
  }
}
