// What a schema says of the keys in its data, in a form that is the same for every schema library.
import type { PathSegment } from '../../../error'

/** What a schema declares for one collection. */
export interface Fields {
  /** The keys that it names. */
  names: readonly string[]
  /** The outline of a value or an item; `undefined` for a key that the schema does not know. */
  child(segment: PathSegment): Outline | undefined
}

/** Gives the fields for a collection's data; or says that the schema takes it whatever it holds, or not at all. */
export type Outline = (data: object) => Fields | 'anything' | 'nothing'

/** The outline of `any`, and of a schema that cannot be looked into. */
export const ANYTHING: Outline = () => 'anything'

/** The outline of a schema that takes no collection. */
export const NOTHING: Outline = () => 'nothing'

/** An object with the given fields. `other` gives the outline of any other key that it allows. */
export function objectOutline<Schema>(
  fields: Readonly<Record<string, Schema>>,
  outlineOf: (schema: Schema) => Outline,
  other: (name: string) => Outline | undefined,
): Outline {
  const child = (name: PathSegment): Outline | undefined =>
    Object.hasOwn(fields, name) ? outlineOf(fields[name] as Schema) : other(String(name))
  return (data) => (Array.isArray(data) ? 'nothing' : { names: Object.keys(fields), child })
}

/** A list that starts with the given items, and goes on with `rest`. */
export function listOutline(first: readonly Outline[], rest: Outline): Outline {
  return (data) => (Array.isArray(data) ? { names: [], child: (index) => first[index as number] ?? rest } : 'nothing')
}

function joined(all: readonly ReturnType<Outline>[], join: (outlines: Outline[]) => Outline): Fields | undefined {
  const members = all.filter((each) => typeof each === 'object')
  if (members.length === 0) return undefined
  return {
    names: [...new Set(members.flatMap(({ names }) => names))],
    child(segment) {
      const children = members.flatMap((member) => member.child(segment) ?? [])
      return children.length > 1 ? join(children) : children[0]
    },
  }
}

/** A union. A key that any member knows is known. */
export function unionOutline(members: readonly Outline[]): Outline {
  return (data) => {
    const all = members.map((member) => member(data))
    return all.includes('anything') ? 'anything' : (joined(all, unionOutline) ?? 'nothing')
  }
}

/** An intersection. A key that any part knows is known, and a part that takes anything adds none. */
export function intersectionOutline(parts: readonly Outline[]): Outline {
  return (data) => {
    const all = parts.map((part) => part(data))
    return all.includes('nothing') ? 'nothing' : (joined(all, intersectionOutline) ?? 'anything')
  }
}

/** The outline of a pipe of schemas: that of the first stage that says anything about the keys. */
export function pipeOutline(stages: readonly Outline[]): Outline {
  return (data) => stages.map((stage) => stage(data)).find((fields) => fields !== 'anything') ?? 'anything'
}
