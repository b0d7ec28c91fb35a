// What `--help` prints.
import { COMMANDS, type CommandName, usageOf } from './commands'
import { COMMON_FLAGS, FLAGS, type Flag, OWN_FLAGS, READING_FLAGS } from './flags'

const WRITING = 'An edit prints a diff and writes nothing, unless you give --write.'
const FILES = `FILE is a file, a folder or a glob, and !GLOB leaves files out. With no FILE,
standard input goes to standard output. A PATH that starts with $ is a JSONPath.`
const STATUS = `0  Done
1  --check found changes, get or query found nothing, or merge3 left conflicts
2  An error`

const section = (title: string, lines: readonly string[]): string => [title, ...lines].join('\n  ')
const page = (...sections: string[]): string => `${sections.join('\n\n')}\n`

function flagLines(names: readonly string[]): string[] {
  return names.map((name) => {
    const flag: { help: string; short?: string; value?: string } = FLAGS[name as Flag]
    const spelled = `${flag.short ? `-${flag.short},` : '   '} --${name} ${flag.value ?? ''}`
    return `${spelled.padEnd(27)} ${flag.help}`
  })
}

function lastSections(own: readonly string[]): string[] {
  return [
    section('Options', flagLines([...own, ...Object.keys(COMMON_FLAGS)])),
    section('Reading files', flagLines(Object.keys(READING_FLAGS))),
    section('Exit status', STATUS.split('\n')),
  ]
}

/** The help for the whole program. */
export function generalHelp(): string {
  const names = Object.keys(COMMANDS) as CommandName[]
  return page(
    'Edit YAML files, changing nothing but what is asked for.',
    section(
      'Usage: yaml-splice COMMAND',
      names.map((name) => `${usageOf(name).padEnd(31)} ${COMMANDS[name].summary}`),
    ),
    `${WRITING}\n${FILES}\nFor a command's own options and examples, give it --help.`,
    ...lastSections(Object.keys(OWN_FLAGS)),
  )
}

/** The help for one command. */
export function commandHelp(name: CommandName): string {
  const { summary, flags, examples, fileless } = COMMANDS[name]
  const notes = [`${summary}.`, ...(flags.includes('check') ? [WRITING] : []), ...(fileless ? [] : [FILES])]
  return page(
    `Usage: yaml-splice ${usageOf(name)}`,
    notes.join('\n'),
    section(
      'Examples',
      examples.map((example) => `yaml-splice ${name} ${example}`),
    ),
    ...lastSections(flags),
  )
}
