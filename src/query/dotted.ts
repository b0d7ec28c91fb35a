// With `dottedKeys`, one key may hold several steps of a path, as in `server.port: 80`. A path is regrouped here into
// the keys that the file has, or would have, so that no operation needs to know.
import { deref } from '../ast/resolve/anchors'
import { isNull } from '../ast/resolve/scalars'
import { nameOf } from '../ast/tree/keys'
import { type Entry, isCollection, type Node, rootOf } from '../ast/tree/node'
import { entryAt } from './find'
import { type Path, parsePath, type Step } from './path'

/** A place that a path leads to: the keys on the way there, the node, and the steps that are left. */
interface Way {
  keys: Step[]
  node: Node
  rest: Step[]
}

function joined(steps: readonly Step[]): string {
  return steps.map((step, at) => (at === 0 ? step : typeof step === 'number' ? `[${step}]` : `.${step}`)).join('')
}

const isName = (step: Step): boolean => typeof step === 'string'

/** How many of the first steps pass a test. */
function leading(steps: readonly Step[], test: (step: Step, index: number) => boolean): number {
  const end = steps.findIndex((step, index) => !test(step, index))
  return end < 0 ? steps.length : end
}

/** A place and all those below it that the path leads to, by the shortest keys first. */
function* waysFrom(way: Way): Generator<Way> {
  yield way
  const { keys, node, rest } = way
  const most = node.kind === 'mapping' ? leading(rest, (step) => typeof step !== 'object') : Math.min(1, rest.length)
  for (let count = 1; count <= most; count++) {
    const key = count === 1 ? (rest[0] as Step) : joined(rest.slice(0, count))
    const entry = entryAt(node, key)
    if (entry) yield* waysFrom({ keys: [...keys, key], node: deref(entry.value), rest: rest.slice(count) })
  }
}

function partsOf(entry: Entry): string[] {
  return nameOf(entry).split('.')
}

/** The dotted key of a mapping that has most of its first steps in common with `steps`, and how many. */
function nearestKey(mapping: Node, steps: readonly Step[]): { entry: Entry | undefined; common: number } {
  let best: { entry: Entry | undefined; common: number } = { entry: undefined, common: 0 }
  for (const entry of mapping.kind === 'mapping' ? mapping.entries : []) {
    const parts = partsOf(entry)
    const common = parts.length > 1 ? leading(steps, (step, at) => step === parts[at]) : 0
    if (common > 0 && common >= best.common) best = { entry, common }
  }
  return best
}

/** A key that shows how a mapping is spelled: its last dotted one, if those outnumber the mappings nested in it. */
function usualKey(mapping: Node): Entry | undefined {
  const entries = mapping.kind === 'mapping' ? mapping.entries : []
  const dotted = entries.filter((entry) => partsOf(entry).length > 1)
  const nested = entries.filter((entry) => partsOf(entry).length === 1 && entry.value.kind === 'mapping')
  return dotted.length > nested.length ? dotted.at(-1) : undefined
}

// A new key is as long as its example, and holds all the steps if the example leads straight to a value:
//   server.port: 80      + server.ssl.enabled   ->   server.ssl.enabled: true
//   spring.jpa: {a: 1}   + spring.mail.host     ->   spring.mail: {host: x}
function spelled(node: Node, steps: Step[]): Step[] {
  const example = nearestKey(node, steps).entry ?? usualKey(node)
  if (!example) return steps
  const names = leading(steps, isName)
  const nests = example.value.kind === 'mapping'
  let count = nests ? Math.min(names, partsOf(example).length) : names
  while (count < names && entryAt(node, joined(steps.slice(0, count)))) count++
  if (count < 2) return steps
  const rest = steps.slice(count)
  return [joined(steps.slice(0, count)), ...(nests ? spelled(example.value, rest) : rest)]
}

/** Steps below `start`, grouped as the file's keys are. Without `dottedKeys` they stay as they are. */
export function groupSteps(start: Node, steps: Step[]): Step[] {
  if (!start.scope.source.options.dottedKeys) return steps
  const ways: Way[] = []
  for (const way of waysFrom({ keys: [], node: deref(rootOf(start)), rest: steps })) {
    if (way.rest.length === 0) return way.keys
    if (way.keys.length === 0 || isCollection(way.node) || isNull(way.node)) ways.push(way)
  }
  // The new entry goes where most of the path is there already, and of two such places in the deeper one.
  const missing = ({ node, rest }: Way): number => rest.length - nearestKey(node, rest).common
  const [best] = ways.sort((one, other) => missing(one) - missing(other) || one.rest.length - other.rest.length) as [
    Way,
  ]
  return [...best.keys, ...spelled(best.node, best.rest)]
}

function* groupings(steps: Step[]): Generator<Step[]> {
  if (steps.length === 0) yield []
  for (let count = 1; count <= Math.max(Number(steps.length > 0), leading(steps, isName)); count++) {
    const key = count === 1 ? (steps[0] as Step) : joined(steps.slice(0, count))
    for (const rest of groupings(steps.slice(count))) yield [key, ...rest]
  }
}

// Each step doubles the number of spellings.
const MOST_SPELLINGS = 512

/** The ways in which the keys of a path may be grouped, the likeliest first. Without `dottedKeys` there is one. */
export function* spellingsOf(start: Node, steps: Step[]): Generator<Step[]> {
  yield groupSteps(start, steps)
  let left = start.scope.source.options.dottedKeys ? MOST_SPELLINGS : 0
  for (const grouping of groupings(steps)) {
    if (left-- <= 0) return
    yield grouping
  }
}

/** The steps of a caller's path below `start`. */
export function stepsFrom(start: Node, path: Path): Step[] {
  return groupSteps(start, parsePath(path))
}

/**
 * A key for a mapping in which `beside` stands. With `dottedKeys`, a name of one step takes the place of the last
 * step only: beside `server.port`, `host` is `server.host`.
 */
export function keyBeside(mapping: Node, beside: string, name: string | number): string | number {
  const prefix = mapping.scope.source.options.dottedKeys ? beside.slice(0, beside.lastIndexOf('.') + 1) : ''
  return prefix && !String(name).includes('.') ? prefix + name : name
}
