import { YamlError } from '../error'
import { ENCODINGS, type Encoding } from '../text/encoding/encoding'
import type { Templates } from '../text/templates/language'

/** How plain scalars are read. `'v3'` is YAML 1.2 core plus what Go's yaml.v3 adds. */
export type Dialect = 'v3' | '1.2' | '1.1'

/** Bounds on untrusted input. Past one, the error is `LIMIT`. */
export interface Limits {
  /** The most bytes (or characters, for a string) in a file, or in one document of a stream. Default: 32 MiB. */
  size?: number | undefined
  /** The deepest nesting of collections. Default: 500. */
  depth?: number | undefined
  /** The most nodes that one decode or query reaches through aliases. Default: 1,000,000. */
  aliasExpansion?: number | undefined
}

/** Every limit, with its value. */
export type ResolvedLimits = Record<keyof Limits, number>

/** What to write where the file has no example. The file's own habits come first. */
export interface Defaults {
  /** The quotes for a string that needs some. Default: `'double'`. */
  quotes?: 'single' | 'double' | undefined
  /** Spaces per level, from 1 to 9. Default: 2. */
  indent?: number | undefined
  /** Whether a list is indented below its key. Default: `true`. */
  indentLists?: boolean | undefined
  /** The text of null. Default: `'null'`. */
  null?: 'null' | '~' | '' | undefined
}

/** Options of `parse`. */
export interface ParseOptions {
  /** Shown in errors and diffs. */
  filename?: string | undefined
  /** Default: `'v3'`. A `%YAML 1.1` directive selects `'1.1'` for its document. */
  dialect?: Dialect | undefined
  /** With `'warn'`, the default, the last of equal keys wins and `warnings` lists the repeats. */
  duplicateKeys?: 'warn' | 'error' | undefined
  /** Default: the Unicode encoding that the bytes show. `'latin1'` and `'windows-1252'` must be asked for. */
  encoding?: Encoding | undefined
  /**
   * The YAML is the front matter at the top of a text file, between two `---` lines. The rest is kept and not parsed.
   */
  frontMatter?: boolean | undefined
  /**
   * The text is a template. Its code, such as `{{ .name }}`, is kept as it is. Give the language, or a pair of
   * delimiters such as `['@', '@']`. With `true` the language is guessed from the filename and the text.
   */
  templates?: Templates | undefined
  /** Never throw `SYNTAX`. Each broken entry is kept as it is, and listed in `errors`. */
  tolerant?: boolean | undefined
  /**
   * Read paths as Spring reads properties: `server.port` finds both a key `server.port` and `port` nested in `server`.
   */
  dottedKeys?: boolean | undefined
  /** Parse only the entries that are visited. Syntax errors elsewhere go unreported until `validate()`. */
  lazy?: boolean | undefined
  /** What to write where the file has no example. */
  defaults?: Defaults | undefined
  limits?: Limits | undefined
}

/** The names of the options of `parse`. */
export const PARSE_OPTIONS = [
  'defaults',
  'dialect',
  'dottedKeys',
  'duplicateKeys',
  'encoding',
  'filename',
  'frontMatter',
  'lazy',
  'limits',
  'templates',
  'tolerant',
]

/** Refuses an option that is given and is not one of the `allowed` values. */
export function checkChoice(name: string, value: unknown, allowed: readonly string[]): void {
  if (value === undefined || allowed.includes(value as string)) return
  const choices = allowed.map((choice) => `'${choice}'`).join(', ')
  throw new YamlError('BAD_VALUE', `${name} must be one of ${choices}, not ${JSON.stringify(String(value))}`)
}

/** Every limit, with the defaults filled in. */
export function resolveLimits({ size = 32 * 2 ** 20, depth = 500, aliasExpansion = 1e6 }: Limits = {}): ResolvedLimits {
  const limits = { size, depth, aliasExpansion }
  for (const [name, value] of Object.entries(limits)) {
    if (typeof value !== 'number' || !(value >= 0))
      throw new YamlError('BAD_VALUE', `limits.${name} must be a number, 0 or more`)
  }
  return limits
}

/** Refuses options with invalid values. */
export function checkParseOptions(options: ParseOptions): void {
  checkChoice('dialect', options.dialect, ['v3', '1.2', '1.1'])
  checkChoice('duplicateKeys', options.duplicateKeys, ['warn', 'error'])
  checkChoice('encoding', options.encoding, ENCODINGS)
  checkTemplates(options.templates)
  if (options.defaults !== undefined) checkDefaults(options.defaults)
}

/** Refuses an indent that cannot be written. The header of a block scalar has one digit for it. */
export function checkIndent(name: string, indent: number): void {
  if (!Number.isInteger(indent) || indent < 1 || indent > 9)
    throw new YamlError('BAD_VALUE', `${name} must be a whole number from 1 to 9, not ${indent}`)
}

/** Refuses invalid `defaults`. */
export function checkDefaults(defaults: Defaults): void {
  if (typeof defaults !== 'object' || defaults === null || Array.isArray(defaults))
    throw new YamlError('BAD_VALUE', 'defaults must be an object with quotes, indent, indentLists or null')
  for (const name of Object.keys(defaults))
    checkChoice('A name in defaults', name, ['quotes', 'indent', 'indentLists', 'null'])
  const { quotes, indent, indentLists = true } = defaults
  checkChoice('defaults.quotes', quotes, ['single', 'double'])
  if (indent !== undefined) checkIndent('defaults.indent', indent)
  if (typeof indentLists !== 'boolean') throw new YamlError('BAD_VALUE', 'defaults.indentLists must be true or false')
  if (defaults.null === null) throw new YamlError('BAD_VALUE', "defaults.null is the text to write: 'null', '~' or ''")
  checkChoice('defaults.null', defaults.null, ['null', '~', ''])
}

function checkTemplates(value: unknown): void {
  const isDelimiter = (each: unknown): boolean => typeof each === 'string' && /^\S(?:.*\S)?$/.test(each)
  const pair = Array.isArray(value) && value.length === 2 && value.every(isDelimiter)
  if (!value || value === true || pair || ['go', 'jinja', 'erb'].includes(value as string)) return
  const given = typeof value === 'string' || Array.isArray(value) ? JSON.stringify(value) : String(value)
  throw new YamlError(
    'BAD_VALUE',
    `templates must be true, 'go', 'jinja', 'erb' or a pair of delimiters such as ['@', '@'], not ${given}`,
  )
}

const EXCESS = {
  size: 'The input is larger than',
  depth: 'The data is nested deeper than',
  aliasExpansion: 'Aliases or repeated objects expand to more nodes than',
}

/** The reason of a `LIMIT` error. */
export function pastLimit(name: keyof Limits, limits: ResolvedLimits): string {
  return `${EXCESS[name]} limits.${name} (${limits[name]}). Raise that limit if you trust the input`
}
