import { Document, Scalar, type ToStringOptions } from 'yaml'

/** A document with the schema of another, to print a part of that. */
export function standIn({ schema }: Document, contents: unknown): Document {
  return Object.assign(new Document(undefined, { schema }), { contents })
}

/** A scalar as the `yaml` package prints it, with its tag; `undefined` if the schema has no text for its value. */
export function printScalar(scalar: Scalar, document: Document, options?: ToStringOptions): string | undefined {
  const unwanted = { anchor: undefined, comment: null, commentBefore: null, spaceBefore: false }
  try {
    // It is printed as a list item, so that its further lines are indented. Those of a root would not be.
    const list = document.createNode([Object.assign(new Scalar(null), scalar, unwanted)])
    return standIn(document, list).toString({ ...options, collectionStyle: 'block', directives: false })
  } catch {
    return undefined
  }
}
