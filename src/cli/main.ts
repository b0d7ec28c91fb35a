#!/usr/bin/env node
// The entry point of the `yaml-splice` command.
import { readFileSync } from 'node:fs'
import { asError } from '../codemod/failure'
import { invocationOf, splitArguments } from './arguments'
import { editCommand } from './edit-command'
import { HELP } from './help'
import { describeError } from './messages'
import { readCommand } from './read-command'
import { Terminal } from './terminal'

function version(): string {
  return JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version
}

let terminal: Terminal | undefined
try {
  const { flags, words } = splitArguments(process.argv.slice(2))
  terminal = new Terminal(flags.quiet, flags.write || flags.check)
  if (flags.help || words[0] === 'help') terminal.print(HELP)
  else if (flags.version) terminal.print(`${version()}\n`)
  else if (words.length === 0) terminal.error(`A command is missing.\n\n${HELP.trimEnd()}`)
  else {
    const invocation = invocationOf(words, flags)
    const reads = invocation.command === 'get' || invocation.command === 'query'
    await (reads ? readCommand : editCommand)(invocation, terminal)
  }
} catch (error) {
  terminal ??= new Terminal()
  terminal.error(describeError(asError(error)))
}
