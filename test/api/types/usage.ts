// Uses of the public types. This file is compiled by types.test.ts, and never run.
import type * as node from '../../../src/codemod/index'
import type * as yaml from '../../../src/index'

declare const file: yaml.YamlFile
declare const a: yaml.YamlNode
declare const b: yaml.YamlNode

a.style = b.style
file.set('a', 1, { style: a.style })
file.set('a', 1, { at: undefined })
file.setComments('a', { head: undefined, line: 'note' })
file.addDocument({}, { at: undefined })
file.sort('', { by: (each) => each.decode() })
file.sort('', { by: (each) => each.get('name')?.decode() })
file.sort('', { by: (first, second) => first.line - second.line })
file.sortDocuments({ by: (each) => each.get('kind')?.decode() })
file.toMapping('env', (item) => item.value.split('='))
file.toMapping('env', (item) => [item.get('name'), item.get('value')])
file.toList('env', (value, key) => ({ name: key.value, value }))
export const fix: yaml.Edit[] = file.preview((same) => same.delete('a'))

const bump = (place: yaml.YamlEditor): yaml.YamlNode => place.set('version', 2)
bump(file)
bump(a)

// @ts-expect-error: no such style
a.style = 'bold'
// @ts-expect-error: an option of another method
file.copy('a', 'b', { prune: true })

/** The optional fields of a type that do not take `undefined`. */
type Strict<Options> = {
  [Name in keyof Options]-?: object extends Pick<Options, Name>
    ? Record<Name, undefined> extends Pick<Options, Name>
      ? never
      : Name
    : never
}[keyof Options]

/** Compiles only if there is none. */
declare function none<_Names extends never>(): void

// @ts-expect-error: the check can fail
none<Strict<{ at?: string }>>()
none<Strict<yaml.DecodeOptions>>()
none<Strict<yaml.DecodeStreamOptions>>()
none<Strict<yaml.DeleteOptions>>()
none<Strict<yaml.DocumentOptions>>()
none<Strict<yaml.Limits>>()
none<Strict<yaml.Merge3Options>>()
none<Strict<yaml.MergeOptions>>()
none<Strict<yaml.MoveOptions>>()
none<Strict<yaml.ParseOptions>>()
none<Strict<yaml.QueryOptions>>()
none<Strict<yaml.RemoveCommentsOptions>>()
none<Strict<yaml.UncommentOptions>>()
none<Strict<yaml.SetOptions>>()
none<Strict<yaml.SortOptions>>()
none<Strict<yaml.StringifyOptions>>()
none<Strict<yaml.ToJsonOptions>>()
none<Strict<yaml.UpdateOptions>>()
none<Strict<node.CodemodOptions<string>>>()
