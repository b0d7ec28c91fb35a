// The table of commands. The check of a command line, the help and the dispatch all read it.
import type { OWN_FLAGS } from './flags'

type OwnFlag = keyof typeof OWN_FLAGS

/** What a command takes. */
export interface Command {
  /** What it takes before its files. */
  operands: readonly string[]
  /** Whether no files follow them. */
  fileless?: boolean
  /** Whether a program and its arguments follow the files, after `--`. */
  filters?: boolean
  summary: string
  /** The flags that not every command has. */
  flags: readonly OwnFlag[]
  /** Command lines, without the program and the command. */
  examples: readonly string[]
}

const READING: OwnFlag[] = ['json', 'positions', 'doc']
const RUNNING: OwnFlag[] = ['write', 'check', 'threads']
const EDITING: OwnFlag[] = ['in', 'doc', 'shared', ...RUNNING]
const RECONCILING: OwnFlag[] = ['order', 'comments', ...RUNNING]
const PLACING: OwnFlag[] = ['before', 'after', 'first']

const TABLE = {
  get: {
    operands: ['PATH'],
    summary: 'Print the value at a path',
    flags: READING,
    examples: ['spec.replicas deploy.yaml'],
  },
  query: {
    operands: ['JSONPATH'],
    summary: 'Print what a JSONPath selects',
    flags: READING,
    examples: ["'$..image' . --positions"],
  },
  set: {
    operands: ['PATH', 'VALUE'],
    summary: 'Replace or add a value, given as YAML',
    flags: ['string', 'raw', ...PLACING, ...EDITING],
    examples: [
      "'spec.containers[name=app].image' app:2.0 deploy.yaml --write",
      'spec.replicas 3 . --doc kind=Deployment',
      "timeout-minutes 30 --in '$.jobs.*' --after runs-on .github/workflows",
    ],
  },
  append: {
    operands: ['PATH', 'VALUE'],
    summary: 'Add an item to a list',
    flags: ['string', 'raw', ...PLACING, ...EDITING],
    examples: ["jobs.test.steps 'run: npm test' ci.yml"],
  },
  delete: {
    operands: ['PATH'],
    summary: 'Remove an entry with its comments',
    flags: ['prune', 'keep-comments', ...EDITING],
    examples: ["'$..imagePullPolicy' '**/*.yaml' --check"],
  },
  rename: {
    operands: ['PATH', 'KEY'],
    summary: 'Give an entry another key',
    flags: EDITING,
    examples: ['spec.backend defaultBackend ingress.yaml'],
  },
  move: {
    operands: ['FROM', 'TO'],
    summary: 'Move, wrap or unwrap an entry',
    flags: ['prune', ...PLACING, ...EDITING],
    examples: ["serviceName service.name --in '$..backend' k8s", 'name name --first Chart.yaml'],
  },
  sort: {
    operands: ['PATH'],
    summary: 'Sort a mapping or a list',
    flags: ['by', 'deep', ...EDITING],
    examples: ["'$..env' --by name deploy.yaml"],
  },
  uncomment: {
    operands: ['PATH'],
    summary: 'Turn on a commented-out setting',
    flags: EDITING,
    examples: ['resources values.yaml'],
  },
  merge: {
    operands: ['OTHER'],
    summary: 'Merge the file OTHER in, deeply',
    flags: ['into', 'lists', 'only', ...EDITING],
    examples: ["defaults.yaml --only missing 'config/*.yaml'"],
  },
  patch: {
    operands: ['PATCH'],
    summary: 'Apply a JSON, merge or Kubernetes patch, or an overlay',
    flags: ['format', ...EDITING],
    examples: ['overlay.yaml openapi.yaml', 'replicas.yaml --format strategic manifests'],
  },
  pipe: {
    operands: [],
    filters: true,
    summary: 'Make only the changes that a filter such as yq makes',
    flags: RECONCILING,
    examples: ["k8s/ -- yq '.spec.replicas = 3'", "'**/*.yaml' --write -- sed s/v1beta1/v1/"],
  },
  update: {
    operands: ['NEW'],
    summary: 'Take the data of the file NEW, or of - for standard input',
    flags: RECONCILING,
    examples: ['generated.json config.yaml --write'],
  },
  run: {
    operands: ['CODEMOD'],
    summary: "Call a module's default export on each file",
    flags: ['data', ...RUNNING],
    examples: [`retag.ts . --data 'tag: "2.0"'`],
  },
  merge3: {
    operands: ['BASE', 'OURS', 'THEIRS'],
    fileless: true,
    summary: 'Carry the changes from BASE to THEIRS onto OURS',
    flags: [
      'write',
      'ours',
      'theirs',
      'lists',
      'marker-size',
      'no-follow',
      'diff3',
      'base-label',
      'ours-label',
      'theirs-label',
      'name',
    ],
    examples: ['old/values.yaml values.yaml new/values.yaml --write'],
  },
} satisfies Record<string, Command>

/** The name of a command. */
export type CommandName = keyof typeof TABLE

/** The commands, in the order of the help. */
export const COMMANDS: Record<CommandName, Command> = TABLE

/** The command of a name, if there is one. */
export function commandNamed(name: string): Command | undefined {
  return Object.hasOwn(COMMANDS, name) ? COMMANDS[name as CommandName] : undefined
}

/** How a command is called, such as `get PATH FILE...`. */
export function usageOf(name: CommandName): string {
  const { operands, fileless, filters } = COMMANDS[name]
  return [name, ...operands, ...(fileless ? [] : ['FILE...']), ...(filters ? ['-- PROGRAM ARG...'] : [])].join(' ')
}
