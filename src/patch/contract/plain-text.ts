// New plain text has to read the same under YAML 1.1, unless the caller wrote it so or the file has text of its kind.
import type { Dialect } from '../../ast/options'
import { dataOf, resolvePlain } from '../../ast/resolve/scalars'
import { type Entry, isKey, type Node } from '../../ast/tree/node'
import { indexOf } from '../../ast/tree/spans'
import { ambiguityOf } from '../../codec/encode/ambiguous'
import type { Ledger } from './ledger'
import { demand } from './terms'

/** The way in which readers may disagree about a plain text; `undefined` if they all read the same. */
function doubtAbout(text: string, key: boolean, dialect: Dialect): string | undefined {
  const own = resolvePlain(text, dialect)
  if (typeof own.data === 'string') {
    const shape = ambiguityOf(text) ?? (resolvePlain(text, '1.1').tag === '!!str' ? undefined : 'other')
    // A text of no known shape has only itself for an example.
    return shape && text !== '<<' ? `${key ? 'key' : 'text'} ${shape === 'other' ? `"${text}"` : shape}` : undefined
  }
  // Keys are given as text. Writing one so that it reads as a number or a boolean is a guess.
  if (key && text !== '') return `key ${own.tag}`
  if (own.data === null || typeof own.data === 'boolean') return undefined
  return /^[-+]?0[\d_o]/i.test(text) ? 'leading zero' : /^[-+]?\d+e/i.test(text) ? 'exponent' : undefined
}

function isBare(node: Node): boolean {
  return node.style === 'plain' && node.tag === ''
}

/** Whether the file has an old scalar with this doubt. The search goes outwards from `near`, through what has been parsed. */
function hasExample(near: Node, doubt: string, isNew: ReadonlySet<Node>): boolean {
  const shows = (node: Node | null): boolean => {
    if (!node) return false
    if (node.kind !== 'scalar') return node.entries.some(holds)
    return isBare(node) && !isNew.has(node) && doubtAbout(node.value, isKey(node), node.scope.dialect) === doubt
  }
  const holds = ({ key, content }: Entry): boolean => shows(key) || (typeof content !== 'function' && shows(content))
  for (let { holder } = near; holder; holder = holder.parent.holder) {
    const { entries } = holder.parent
    const index = indexOf(holder)
    if (shows(holder.key)) return true
    for (let distance = 1; distance <= Math.max(index, entries.length - index); distance++)
      if ([entries[index - distance], entries[index + distance]].some((entry) => entry && holds(entry))) return true
  }
  return false
}

/**
 * Throws a `Breach` if the call has written unquoted text that some reader would misread. That is allowed only if the
 * caller wrote it so, or the file has unquoted text of the same sort.
 */
export function checkPlainText({ born, touched }: Ledger, asked: ReadonlySet<string>): void {
  const written = new Set([...born].filter(isBare))
  for (const [node, { value, plain, tag }] of touched)
    if (isBare(node) && !(plain && value === node.value) && tag === '') written.add(node)
  const shown = new Set<string | undefined>()
  for (const node of written) {
    const { value, scope } = node
    const doubt = node.removed || asked.has(value) ? undefined : doubtAbout(value, isKey(node), scope.dialect)
    if (doubt === undefined) continue
    if (shown.size === 0)
      for (const [old, before] of touched)
        shown.add(before.plain ? doubtAbout(before.value, before.key === old, scope.dialect) : undefined)
    // A key may be a plain number if other keys are, but only if the number gives the same text back. `007` would not.
    const exact = !isKey(node) || String(dataOf(node)) === value
    demand(
      exact && (shown.has(doubt) || hasExample(node, doubt, written)),
      `some readers would misread ${JSON.stringify(value)} without quotes`,
    )
    shown.add(doubt)
  }
}
