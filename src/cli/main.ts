// Runs the command line of this process.
import { readFileSync } from 'node:fs'
import { asError } from '../codemod/failure'
import { commandName, type Invocation, invocationOf, splitArguments } from './arguments'
import type { CommandName } from './commands'
import { commandHelp, generalHelp } from './help'
import { describeError } from './messages'
import { Terminal } from './terminal'

function version(): string {
  return JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version
}

/** The code of a command is loaded only when it runs, so that `get` starts quickly. */
function load(command: CommandName): Promise<{ default(invocation: Invocation, terminal: Terminal): Promise<void> }> {
  if (command === 'get' || command === 'query') return import('./read-command')
  return command === 'merge3' ? import('./merge3-command') : import('./edit-command')
}

async function main(argv: readonly string[]): Promise<void> {
  let terminal: Terminal | undefined
  try {
    const { flags, words } = splitArguments(argv)
    terminal = new Terminal(flags.quiet, flags.write || flags.check)
    if (flags.help || words[0] === 'help') {
      const name = words.find((word) => word !== 'help')
      terminal.print(name === undefined ? generalHelp() : commandHelp(commandName(name)))
    } else if (flags.version) terminal.print(`${version()}\n`)
    else if (words.length === 0) terminal.error(`A command is missing.\n\n${generalHelp().trimEnd()}`)
    else {
      const invocation = invocationOf(words, flags)
      await (await load(invocation.command)).default(invocation, terminal)
    }
  } catch (error) {
    terminal ??= new Terminal()
    terminal.error(describeError(asError(error)))
  }
}

void main(process.argv.slice(2))
