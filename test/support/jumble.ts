// Short texts that are crowded with what a scan could misread. About half of them are valid.
import { chooser } from './tree'

const words = (text) => text.split('¦')
const KEYS = words('a¦b¦c¦a b¦"k"¦\'k\'¦"k\\n"¦k#¦k:k¦-k¦<<¦é¦k ¦"k" ¦it\'s¦k"¦k[¦*x¦*x ¦&x k¦!t k¦[k]¦? k¦')
const PLAIN = words(
  'v¦1¦two words¦-1¦a:b¦a#b¦it\'s¦say "x¦a [b¦a\tb¦~¦:v¦?v¦--¦---x¦a, b¦😀¦a\u00a0¦- a¦*x¦*x:¦\u2028¦\x85',
)
const QUOTED = words(
  '"q"¦\'q\'¦""¦\'\'¦"a\\"b"¦"a\\\\"¦\'a\'\'b\'¦"\\x41\\u00e9\\ud83d\\/"¦"a: b"¦\'# c\'¦"]"¦"\t"¦"\\q"¦"a↵b"¦\'a↵↵b: c\'¦"a\\↵ b"¦"a ↵# b↵"¦"a↵- b"',
)
const PROPS = words('&x ¦&x ¦!t ¦!!str ¦!!map ¦!!seq ¦&y !t ¦!t &y ¦&x↵¦!t↵¦! ¦&x: ¦!<a,b> ¦!a::b ')
const BODIES = words('text¦text¦text¦¦¦ ¦  deep¦\ttab¦# no comment¦"open¦k: [¦- \'¦end ')
const GAPS = words('¦¦¦¦ ¦ ¦ ¦↵¦↵¦ # c↵¦↵# "c↵¦\t¦↵\t¦↵↵')
const TAILS = words('¦¦¦¦¦¦¦¦¦¦ ¦ # c¦ # "c¦\t¦\n¦\n# c¦\n#c¦\n  ¦\n      # c¦\n\t¦\n\t# c¦#c')

/** A text for a seed. `↵` in the pieces above is a line break with an indent that is now and then too small. */
export function jumble(seed) {
  const { below, pick, chance } = chooser(seed)
  const props = () => (chance(10) ? pick(PROPS) : '')
  const key = () => (chance(60) ? `k${below(9)}` : pick(KEYS))
  const scalar = () =>
    chance(40) ? 'v' : chance(50) ? pick(QUOTED) : pick(PLAIN) + (chance(20) ? `↵${pick(PLAIN)}` : '')
  const flow = (depth) => {
    if (depth === 0 || chance(50)) return props() + scalar()
    const mapping = chance(50)
    const item = () =>
      pick(GAPS) +
      (chance(mapping ? 92 : 10) ? key() + pick([': ', ': ', ': ', ':', ':↵']) : '') +
      (chance(3) ? '' : flow(depth - 1)) +
      pick(GAPS)
    const inside = Array.from({ length: below(4) }, item).join(',') + (chance(10) ? ',' : '') + pick(GAPS)
    return props() + (mapping ? `{${inside}}` : `[${inside}]`)
  }
  const blockScalar = () =>
    props() +
    pick(['|', '|', '>', '>', '|-', '>-', '|+', '|2', '> # c']) +
    Array.from({ length: below(5) }, () => (chance(10) ? '\n' : `↵${pick(BODIES)}`)).join('')
  const margin = (column) => ' '.repeat(Math.max(0, column))
  const value = (depth, column, dash) => {
    if (depth > 0 && chance(40)) {
      if (dash && chance(70)) return ` ${block(depth - 1, column + 2).trimStart()}`
      return ` ${props().replace('↵', '')}${pick(TAILS)}\n${block(depth - 1, column + pick([2, 2, 2, 1, 0]))}`
    }
    const text = (chance(10) ? '↵' : ' ') + (chance(8) ? props() : chance(25) ? blockScalar() : flow(3))
    return text.replaceAll('↵', () => `\n${margin(column + (chance(88) ? 2 : below(5) - 2))}`) + pick(TAILS)
  }
  const block = (depth, column) => {
    const list = chance(35)
    const opening = () => (list ? '-' : chance(3) ? `? k\n${margin(column)}:` : `${key()}:`)
    const entry = () => margin(column + (chance(2) ? below(3) - 1 : 0)) + opening() + value(depth, column, list)
    return Array.from({ length: 1 + below(3) }, entry).join('\n')
  }
  const root = () => (chance(88) ? block(2, pick([0, 0, 0, 1])) : flow(3).replaceAll('↵', '\n'))
  const start = pick(['', '', '', '', 'x: &x 1\n', '---\n', '--- ', '# c\n', '\uFEFF', '--- !t\n'])
  const text = start + root() + (chance(8) ? `\n---\n${root()}` : '') + (chance(80) ? '\n' : '')
  return chance(12) ? text.replaceAll('\n', '\r\n') : text
}
