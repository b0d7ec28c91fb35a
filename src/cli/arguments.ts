// From the arguments to a command line that has been checked.
import { parseArgs } from 'node:util'
import type { ParseOptions } from '../ast/options'
import { nearestName } from '../codec/decode/nearest-name'
import { COMMANDS, type CommandName, commandNamed, usageOf } from './commands'
import { count, parseOptions } from './flag-values'
import { FLAGS, type Flag, type Flags } from './flags'
import { joinTemplates } from './templates-flag'
import { UsageError } from './usage-error'

/** Of each of these groups, one flag may be given. */
const RIVALS: Flag[][] = [
  ['write', 'check'],
  ['string', 'raw'],
  ['before', 'after', 'first'],
  ['ours', 'theirs'],
]

/** A command line that has been checked. */
export interface Invocation {
  command: CommandName
  /** The words before the files; for `pipe`, the program and its arguments. */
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

/** Splits the arguments into flags and the rest. A `--` stays among the words only where it starts the program of `pipe`. */
export function splitArguments(argv: readonly string[]): { flags: Flags; words: string[] } {
  // `-1` and `- item` are values. A NUL, which no argument can hold, hides their dash from parseArgs.
  const hidden = argv.map((arg) => (/^-(?:[\d.\s]|--)/.test(arg) ? `\0${arg}` : arg))
  const args = joinTemplates(hidden, (each) => parseArgs({ args: each, options: FLAGS, strict: false }).positionals)
  const shown = (arg: string): string => arg.replace('\0', '')
  for (const token of parseArgs({ args, options: FLAGS, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || Object.hasOwn(FLAGS, token.name)) continue
    if (token.rawName.startsWith('--')) throw unknown(`option ${token.rawName}`, token.name, Object.keys(FLAGS), '--')
    throw new UsageError(`There is no option ${token.rawName}. Put -- before a value that starts with a dash`)
  }
  try {
    const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true })
    const flags = JSON.parse(JSON.stringify(values), (_, value) => (typeof value === 'string' ? shown(value) : value))
    const words = positionals.map(shown)
    const trailing = args.includes('--') ? args.length - args.indexOf('--') - 1 : 0
    if (COMMANDS[words[0] as CommandName]?.filters && trailing < words.length)
      words.splice(words.length - trailing, 0, '--')
    return { flags, words }
  } catch (error) {
    throw new UsageError((error as Error).message)
  }
}

function checkFlags(command: Invocation['command'], flags: Flags): void {
  for (const flag of Object.keys(flags)) {
    const owners = Object.entries(COMMANDS).filter(([, each]) => (each.flags as readonly string[]).includes(flag))
    if (owners.length > 0 && !owners.some(([name]) => name === command))
      throw new UsageError(`--${flag} is for ${owners.map(([name]) => name).join(', ')}, and not for ${command}`)
  }
  for (const rivals of RIVALS) {
    const [one, other] = rivals.filter((flag) => flags[flag] !== undefined)
    if (other) throw new UsageError(`Give either --${one} or --${other}`)
  }
}

function checkFiles(files: readonly string[], { write }: Flags, usage: string): void {
  if (files.includes('')) throw new UsageError('A FILE is empty. Write . for the working directory')
  if (files.includes('-') && files.length > 1) throw new UsageError('Give either files or - for standard input')
  if (files.length === 0 && (write || process.stdin.isTTY)) throw new UsageError(`FILE is missing. ${usage}`)
  if (files[0] === '-' && write) throw new UsageError('--write needs files. Standard input goes to standard output')
}

/** Refuses a word that is no command. */
export function commandName(name: string): CommandName {
  if (!commandNamed(name)) throw unknown(`command ${JSON.stringify(name)}`, name, Object.keys(COMMANDS))
  return name as CommandName
}

/** Checks that the words and the flags make a command. */
export function invocationOf([name = '', ...rest]: readonly string[], flags: Flags): Invocation {
  const command = commandName(name)
  const { operands, fileless, filters } = COMMANDS[command]
  const usage = `Usage: yaml-splice ${usageOf(command)}`
  const filter = filters ? rest.splice(rest.indexOf('--')).slice(1) : undefined
  if (filter && !filter[0]) throw new UsageError(`PROGRAM is missing. ${usage}`)
  if (rest.length < operands.length) throw new UsageError(`${operands[rest.length]} is missing. ${usage}`)
  checkFlags(command, flags)
  const files = rest.slice(operands.length)
  if (!fileless) checkFiles(files, flags, usage)
  else if (files.length > 0) throw new UsageError(`${JSON.stringify(files[0])} is one word too many. ${usage}`)
  return {
    command,
    operands: filter ?? rest.slice(0, operands.length),
    patterns: files[0] === '-' ? [] : files,
    flags,
    parse: parseOptions(flags),
    threads: count(flags, 'threads', 1),
  }
}
