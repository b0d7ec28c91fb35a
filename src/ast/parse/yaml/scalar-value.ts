import { CST } from 'yaml'

const TYPES: Record<string, CST.FlowScalar['type']> = { '"': 'double-quoted-scalar', "'": 'single-quoted-scalar' }

/** The value of a plain or quoted scalar's text; `undefined` if that is not valid. */
export function flowScalarValue(source: string): string | undefined {
  let valid = true
  const token: CST.FlowScalar = { type: TYPES[source[0] as string] ?? 'scalar', source, offset: 0, indent: 0 }
  const { value } = CST.resolveAsScalar(token, true, () => {
    valid = false
  })
  return valid ? value : undefined
}
