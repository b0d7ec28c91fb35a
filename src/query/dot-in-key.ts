// Without `dottedKeys`, a dot in a path separates two keys. A caller who forgets that for a key such as `socket.io`
// would silently get a second, nested entry.

import { deref } from '../ast/resolve/anchors'
import { entryNamed } from '../ast/resolve/merges'
import { isNull } from '../ast/resolve/scalars'
import { errorAt } from '../ast/tree/locate'
import { type Node, rootOf } from '../ast/tree/node'
import { entryAt } from './find'
import { type Path, parsePath, type Step } from './path'
import { hasDottedKeys } from './properties'

/** Refuses a path at which an entry would be created, if its text also spells a key with dots that is there. */
export function checkDotsInPath(start: Node, path: Path): void {
  if (typeof path !== 'string' || !path.includes('.') || hasDottedKeys(start)) return
  const steps = parsePath(path)
  const nodes = [deref(rootOf(start))]
  for (const step of steps) {
    const entry = entryAt(nodes.at(-1) as Node, step)
    if (!entry) break
    nodes.push(deref(entry.value))
  }
  const last = nodes.at(-1) as Node
  if (nodes.length > steps.length || !(last.kind === 'mapping' || isNull(last))) return
  for (const [from, node] of nodes.entries()) {
    let key = steps[from]
    for (let to = from + 1; node.kind === 'mapping' && typeof key === 'string' && typeof steps[to] === 'string'; to++) {
      key = `${key}.${steps[to]}`
      if (!path.includes(key)) break
      const entry = to >= nodes.length - 1 ? entryNamed(node, key) : undefined
      if (!entry) continue
      const [before, after] = [steps.slice(0, from), steps.slice(to + 1)]
      const written = (keys: Step[]): string => {
        const bracketed = keys.map((each) => `[${JSON.stringify(each)}]`)
        return `${textOf(before, true)}${bracketed.join('')}${textOf(after, false)}`
      }
      const reason = `The path would add nested keys beside the key ${JSON.stringify(key)}. Write ${written([key])} for that key, or ${written(steps.slice(from, to + 1))} for nested ones`
      throw errorAt(entry.key as Node, 'AMBIGUOUS', reason)
    }
  }
}

/** Some steps as the text of a path, or of the rest of one. */
function textOf(steps: readonly Step[], starts: boolean): string {
  const texts = steps.map((step, at) => {
    if (typeof step === 'object') return `[${step.field}=${step.equals}]`
    return typeof step === 'string' && /^[\w-]+$/.test(step)
      ? `${starts && at === 0 ? '' : '.'}${step}`
      : `[${JSON.stringify(step)}]`
  })
  return texts.join('')
}
