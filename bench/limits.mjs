// How long input past a limit takes to be refused. It runs under a 512 MB heap.
import { library } from './inputs.mjs'
import { ms, table } from './measure.mjs'

const { decodeStream, parse, stringify } = library
const laughs = [
  'a0: &a0 [x, x]',
  ...Array.from({ length: 60 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`),
].join('\n')
const nested = (wrap, depth) => Array.from({ length: depth }).reduce(wrap, 0)
const deep = '['.repeat(600) + ']'.repeat(600)
const stairs = Array.from({ length: 7000 }, (_, at) => `${' '.repeat(at)}a:\n`).join('')

function* endless(line) {
  for (;;) yield line.repeat(10_000)
}

const WORK = {
  'size: parse': () => parse('a'.repeat(2 ** 25 + 1)),
  'size: decodeStream, one endless document': () => decodeStream(endless('- item\n')).next(),
  'depth: parse, 30 MB of brackets': () => parse('['.repeat(3e7)),
  'depth: parse, 30 MB of dashes': () => parse('- '.repeat(15e6)),
  'depth: parse, 7,000 levels of keys': () => parse(stairs),
  'depth: parse, brackets after 30 MB of items': () => parse(`${'- a\n'.repeat(7.5e6)}- ${deep}`),
  'depth: parse, dashes after 30 MB of explicit keys': () =>
    parse(`${'? a\n: b\n'.repeat(3.7e6)}? ${'- '.repeat(600)}`),
  'depth: parse, brackets after 30 MB of a flow list': () => parse(`[${'1,'.repeat(15e6)}${deep}]`),
  'depth: parse, pairs after 30 MB of pairs': () => parse(`[${'a: b,'.repeat(6e6)}${'[a: '.repeat(300)}`),
  'depth: parse, brackets after 30 MB of documents': () => parse(`${'a: b\n---\n'.repeat(3.3e6)}${deep}`),
  'depth: parse, brackets after a directive and 30 MB': () =>
    parse(`%YAML 1.2\n---\n${'- a\n'.repeat(7.5e6)}- ${deep}`),
  'depth: validate, lazy, brackets after 30 MB': () =>
    parse(`a:\n${'- a\n'.repeat(7.5e6)}- ${deep}`, { lazy: true }).validate(),
  'depth: stringify': () => stringify(nested((inner) => [inner], 1e6)),
  'depth: move, a value wrapped in 600 levels': () => parse('a: 1\n').move('a', Array(600).fill('a')),
  'aliases: decode': () => parse(laughs).decode(),
  'aliases: query': () => parse(laughs).query('$..*'),
  'aliases: query with a filter': () => parse(laughs).query('$[?@..none]'),
  'aliases: update': () => parse(laughs).update('', {}),
  'aliases: decodeStream': () => decodeStream([laughs]).next(),
  'aliases: stringify of repeated objects': () => stringify(nested((inner) => [inner, inner], 60)),
}

const rows = []
for (const [name, work] of Object.entries(WORK)) {
  const start = performance.now()
  const code = await (async () => work())().catch((error) => error.code)
  const time = performance.now() - start
  rows.push([name, code, ms(time) + (code === 'LIMIT' && time < 2000 ? '' : ' (MISSED)')])
}
table('Refusals under a 512 MB heap (target: LIMIT within 2 s)', ['Input', 'Error', 'Time'], rows)
