// Every flag of the command: how it is parsed, and what the help says of it.
import type { parseArgs } from 'node:util'

const on = (help: string) => ({ type: 'boolean', help }) as const
const text = (value: string, help: string) => ({ type: 'string', value, help }) as const

/** The flags that say how files are read. Every command has them. */
export const READING_FLAGS = {
  dialect: text('NAME', 'v3 (default), 1.2 or 1.1'),
  'duplicate-keys': text('HOW', 'warn (default: the last wins) or error'),
  encoding: text('NAME', 'latin1 or windows-1252. Unicode is detected'),
  'front-matter': on('Work on the YAML at the head of Markdown files'),
  templates: text('[LANGUAGE]', "Take actions as text: go, jinja, erb or 'OPEN CLOSE'"),
  'dotted-keys': on('A path also finds keys such as server.port'),
  lazy: on('Parse only the entries that are visited'),
  defaults: text('YAML', "Where a file has no example: 'quotes: single, indent: 4'"),
  'max-size': text('BYTES', 'The largest input'),
  'max-depth': text('N', 'The deepest nesting'),
  'max-alias-expansion': text('N', 'The most nodes reached through aliases'),
}

/** The other flags that every command has. */
export const COMMON_FLAGS = {
  quiet: { ...on('No summary and no progress'), short: 'q' },
  help: { ...on("Print the help, or a command's own"), short: 'h' },
  version: { ...on('Print the version'), short: 'v' },
}

/** The flags that only some commands have. */
export const OWN_FLAGS = {
  write: { ...on('Write the changes'), short: 'w' },
  check: on('Exit with 1 if anything would change'),
  doc: {
    ...text('WHICH', 'The documents to work on: an index, PATH=VALUE or all'),
    short: 'd',
    multiple: true as const,
  },
  in: text('JSONPATH', 'Make the edit in each match'),
  shared: text('HOW', 'Through an alias or <<: local (default), anchor or error'),
  threads: text('N', 'Default: as many as the job and the machine warrant'),
  json: on('One line of JSON for each value'),
  positions: on('Show file:line:column'),
  string: on('VALUE is a string, not YAML'),
  raw: on('Write VALUE as typed, whatever type the old value has'),
  before: text('SIBLING', 'Put the entry before a key, an index or [FIELD=VALUE]'),
  after: text('SIBLING', 'Put it after one'),
  first: on('Put it first'),
  prune: on('Also remove the collections that become empty'),
  'keep-comments': on("Leave the entry's comments"),
  by: text('PATH', 'Sort by this path inside each value'),
  deep: on('Also sort every mapping inside'),
  into: text('PATH', 'Where to merge. Default: the root'),
  lists: text('HOW', 'key=FIELD; for merge also append or unique; for merge3, set'),
  only: text('KEYS', 'Merge only the keys that are missing, or existing'),
  format: text('KIND', 'strategic, or by its shape json-patch, merge-patch, overlay'),
  order: on('Also take the order of the keys'),
  comments: text('HOW', 'keep or take. Default: take if the new text has any'),
  data: text('YAML', "The codemod's second argument, as YAML or JSON"),
  ours: on('Settle each conflict for OURS'),
  theirs: on('Settle each conflict for THEIRS'),
  'marker-size': text('N', 'The length of conflict markers. Default: 7'),
  'no-follow': on('Make a conflict of an edit whose key is renamed or moved'),
  diff3: on('Show the base in conflicts too'),
  'base-label': text('TEXT', 'The name of BASE in the markers'),
  'ours-label': text('TEXT', 'The name of OURS in the markers'),
  'theirs-label': text('TEXT', 'The name of THEIRS in the markers'),
  name: text('PATH', "The file's real name. What cannot be parsed is then merged by lines"),
}

/** All flags. */
export const FLAGS = { ...OWN_FLAGS, ...COMMON_FLAGS, ...READING_FLAGS }

/** The name of a flag. */
export type Flag = keyof typeof FLAGS

/** The flags of a command line. */
export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values']
