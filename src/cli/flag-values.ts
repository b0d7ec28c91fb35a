// The values of flags, checked.

import { checkDefaults, type Defaults, type ParseOptions } from '../ast/options'
import { openSource } from '../ast/parse/open'
import { type Node, rootOf } from '../ast/tree/node'
import { decodeNode } from '../codec/decode/decode'
import { YamlError } from '../error'
import { find } from '../query/find'
import { ENCODINGS } from '../text/encoding/encoding'
import type { Flag, Flags } from './flags'
import { UsageError } from './usage-error'

const LANGUAGES = ['go', 'jinja', 'erb'] as const

/** The value of a flag that takes one of a few words. */
export function choice<Word extends string>(flags: Flags, name: Flag, words: readonly Word[]): Word | undefined {
  const value = flags[name]
  if (value === undefined || words.includes(value as Word)) return value as Word | undefined
  throw new UsageError(`--${name} takes one of ${words.join(', ')}, not ${JSON.stringify(value)}`)
}

/** The value of a flag that takes a whole number. */
export function count(flags: Flags, name: Flag, least: number): number | undefined {
  const value = flags[name]
  if (value === undefined) return undefined
  if (/^\d+$/.test(String(value)) && Number(value) >= least) return Number(value)
  throw new UsageError(`--${name} takes a whole number, ${least} or more, not ${JSON.stringify(value)}`)
}

/** The value of `--lists`: one of a few words, or `key=FIELD`. */
export function listMode<Word extends string>(
  { lists }: Flags,
  words: readonly Word[],
): Word | { key: string } | undefined {
  if (lists === undefined || words.includes(lists as Word)) return lists as Word | undefined
  if (/^key=./.test(lists)) return { key: lists.slice('key='.length) }
  throw new UsageError(`--lists takes one of ${words.join(', ')}, key=FIELD, not ${JSON.stringify(lists)}`)
}

/** The delimiters in `@ @`, `@,@` or `["@", "@"]`. */
function pairIn(text: string): [string, string] | undefined {
  const match = /^\[\s*(["'])(.+)\1\s*,\s*(["'])(.+)\3\s*\]$/.exec(text)
  if (match) return [match[2] as string, match[4] as string]
  const [open, close, more] = text.split(/\s/.test(text) ? /,?\s+/ : ',')
  return open && close && more === undefined ? [open, close] : undefined
}

/** Whether the word after `--templates` has the look of its value, and not of a path, a value or a file. */
export function looksLikeTemplates(word: string): boolean {
  return LANGUAGES.some((language) => language === word) || (!/[\p{L}\d]/u.test(word) && pairIn(word) !== undefined)
}

/** The option `templates` for the value of the flag. */
function templatesOf(value: string | undefined): ParseOptions['templates'] {
  if (value === undefined) return undefined
  const templates = value === '' || (LANGUAGES.find((language) => language === value) ?? pairIn(value))
  if (templates) return templates
  throw new UsageError(`--templates takes go, jinja, erb or two delimiters such as '@ @', not ${JSON.stringify(value)}`)
}

/** The option `defaults` for the value of the flag: a mapping, whose braces may be left out. */
function defaultsOf(value: string | undefined): Defaults | undefined {
  if (value === undefined) return undefined
  try {
    // Not through `parse`, which would make `get` load all the editing code.
    const { stream } = openSource(/^\s*\{/.test(value) ? value : `{${value} }`, {})
    const root = rootOf(stream.entries[0]?.value as Node)
    // In `null: ~` the text is meant, and not what it reads as.
    const defaults = { ...(decodeNode(root) as Defaults), null: find(root, ['null'])?.value as Defaults['null'] }
    checkDefaults(defaults)
    return defaults
  } catch (error) {
    if (!(error instanceof YamlError)) throw error
    throw new UsageError(`--defaults takes a mapping such as 'quotes: single, indent: 4'. ${error.reason}`)
  }
}

/** How the flags say that files are read. */
export function parseOptions(flags: Flags): ParseOptions {
  return {
    dialect: choice(flags, 'dialect', ['v3', '1.2', '1.1']),
    duplicateKeys: choice(flags, 'duplicate-keys', ['warn', 'error']),
    encoding: choice(flags, 'encoding', ENCODINGS),
    frontMatter: flags['front-matter'],
    templates: templatesOf(flags.templates),
    dottedKeys: flags['dotted-keys'],
    lazy: flags.lazy,
    defaults: defaultsOf(flags.defaults),
    limits: {
      size: count(flags, 'max-size', 0),
      depth: count(flags, 'max-depth', 0),
      aliasExpansion: count(flags, 'max-alias-expansion', 0),
    },
  }
}
