import { parseArgs } from 'node:util'
import type { ParseOptions } from '../ast/options'
import { nearestName } from '../codec/decode/nearest-name'
import { ENCODINGS } from '../text/encoding'
import { UsageError } from './usage-error'

const ON = { type: 'boolean' } as const
const TEXT = { type: 'string' } as const
const FLAGS = {
  help: { ...ON, short: 'h' },
  version: { ...ON, short: 'v' },
  write: { ...ON, short: 'w' },
  check: ON,
  quiet: { ...ON, short: 'q' },
  threads: TEXT,
  doc: { ...TEXT, short: 'd', multiple: true },
  json: ON,
  positions: ON,
  string: ON,
  raw: ON,
  shared: TEXT,
  prune: ON,
  'keep-comments': ON,
  into: TEXT,
  lists: TEXT,
  format: TEXT,
  dialect: TEXT,
  'duplicate-keys': TEXT,
  encoding: TEXT,
  'front-matter': ON,
  templates: ON,
  lazy: ON,
  'max-size': TEXT,
  'max-depth': TEXT,
  'max-alias-expansion': TEXT,
} as const

/** The flags of a command line. */
export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values']

type Flag = keyof typeof FLAGS

const READING: Flag[] = ['doc', 'json', 'positions']
const RUNNING: Flag[] = ['write', 'check', 'threads']
const EDITING: Flag[] = [...RUNNING, 'doc', 'shared']

/** What each command takes before its files, and the flags that not every command has. */
const COMMANDS = {
  get: { operands: ['PATH'], flags: READING },
  query: { operands: ['JSONPATH'], flags: READING },
  set: { operands: ['PATH', 'VALUE'], flags: [...EDITING, 'string', 'raw'] },
  delete: { operands: ['PATH'], flags: [...EDITING, 'prune', 'keep-comments'] },
  merge: { operands: ['OTHER'], flags: [...EDITING, 'into', 'lists'] },
  patch: { operands: ['PATCH'], flags: [...EDITING, 'format'] },
  run: { operands: ['CODEMOD'], flags: RUNNING },
} satisfies Record<string, { operands: string[]; flags: Flag[] }>

/** A command line that has been checked. */
export interface Invocation {
  command: keyof typeof COMMANDS
  operands: string[]
  /** None for standard input. */
  patterns: string[]
  flags: Flags
  parse: ParseOptions
  threads: number | undefined
}

function unknown(what: string, name: string, known: string[], prefix = ''): UsageError {
  const near = nearestName(name, known)
  return new UsageError(`There is no ${what}. ${near ? `Did you mean ${prefix}${near}?` : 'See yaml-splice --help'}`)
}

/** Splits the arguments into flags and the rest. */
export function splitArguments(argv: readonly string[]): { flags: Flags; words: string[] } {
  // `-1` and `- item` are values. A NUL, which no argument can hold, hides their dash from parseArgs.
  const args = argv.map((arg) => (/^-(?:[\d.\s]|--)/.test(arg) ? `\0${arg}` : arg))
  const shown = (arg: string): string => arg.replace('\0', '')
  for (const token of parseArgs({ args, options: FLAGS, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || Object.hasOwn(FLAGS, token.name)) continue
    if (token.rawName.startsWith('--')) throw unknown(`option ${token.rawName}`, token.name, Object.keys(FLAGS), '--')
    throw new UsageError(`There is no option ${token.rawName}. Put -- before a value that starts with a dash`)
  }
  try {
    const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true })
    const flags = JSON.parse(JSON.stringify(values), (_, value) => (typeof value === 'string' ? shown(value) : value))
    return { flags, words: positionals.map(shown) }
  } catch (error) {
    throw new UsageError((error as Error).message)
  }
}

/** The value of a flag that takes one of a few words. */
export function choice<Word extends string>(flags: Flags, name: Flag, words: readonly Word[]): Word | undefined {
  const value = flags[name]
  if (value === undefined || words.includes(value as Word)) return value as Word | undefined
  throw new UsageError(`--${name} takes one of ${words.join(', ')}, not ${JSON.stringify(value)}`)
}

function count(flags: Flags, name: Flag, least: number): number | undefined {
  const value = flags[name]
  if (value === undefined) return undefined
  if (/^\d+$/.test(String(value)) && Number(value) >= least) return Number(value)
  throw new UsageError(`--${name} takes a whole number, ${least} or more, not ${JSON.stringify(value)}`)
}

function parseOptions(flags: Flags): ParseOptions {
  return {
    dialect: choice(flags, 'dialect', ['v3', '1.2', '1.1']),
    duplicateKeys: choice(flags, 'duplicate-keys', ['warn', 'error']),
    encoding: choice(flags, 'encoding', ENCODINGS),
    frontMatter: flags['front-matter'],
    templates: flags.templates,
    lazy: flags.lazy,
    limits: {
      size: count(flags, 'max-size', 0),
      depth: count(flags, 'max-depth', 0),
      aliasExpansion: count(flags, 'max-alias-expansion', 0),
    },
  }
}

function checkFlags(command: Invocation['command'], flags: Flags): void {
  for (const flag of Object.keys(flags)) {
    const owners = Object.entries(COMMANDS).filter(([, each]) => (each.flags as string[]).includes(flag))
    if (owners.length > 0 && !owners.some(([name]) => name === command))
      throw new UsageError(`--${flag} is for ${owners.map(([name]) => name).join(', ')}, and not for ${command}`)
  }
  if (flags.write && flags.check) throw new UsageError('Give either --write or --check')
  if (flags.string && flags.raw) throw new UsageError('Give either --string or --raw')
}

/** Checks that the words and the flags make a command. */
export function invocationOf([name = '', ...rest]: readonly string[], flags: Flags): Invocation {
  if (!Object.hasOwn(COMMANDS, name)) throw unknown(`command ${JSON.stringify(name)}`, name, Object.keys(COMMANDS))
  const command = name as Invocation['command']
  const wanted = COMMANDS[command].operands
  const usage = `Usage: yaml-splice ${command} ${wanted.join(' ')} FILE...`
  if (rest.length < wanted.length) throw new UsageError(`${wanted[rest.length]} is missing. ${usage}`)
  checkFlags(command, flags)
  const files = rest.slice(wanted.length)
  if (files.includes('')) throw new UsageError('A FILE is empty. Write . for the working directory')
  if (files.includes('-') && files.length > 1) throw new UsageError('Give either files or - for standard input')
  if (files.length === 0 && (flags.write || process.stdin.isTTY)) throw new UsageError(`FILE is missing. ${usage}`)
  if (files[0] === '-' && flags.write)
    throw new UsageError('--write needs files. Standard input goes to standard output')
  return {
    command,
    operands: rest.slice(0, wanted.length),
    patterns: files[0] === '-' ? [] : files,
    flags,
    parse: parseOptions(flags),
    threads: count(flags, 'threads', 1),
  }
}
