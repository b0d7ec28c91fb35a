// Seeded templates. Every key and every literal is unique, so that rendered data can be matched with the source.
import { chooser } from './tree'

const tag = (open, close) => (code, before, after) => `${open}${before ? '-' : ''} ${code} ${after ? '-' : ''}${close}`

/** How each language writes its actions. */
export const SYNTAX = {
  go: {
    statement: tag('{{', '}}'),
    print: tag('{{', '}}'),
    if: (name) => `if $.${name}`,
    elseIf: (name) => `else if $.${name}`,
    loop: 'range $each := $.items',
    endIf: 'end',
    endLoop: 'end',
    silent: ['/* a }} b */', '$unused := "}}"'],
    words: ['$.word', 'printf "%s" $.word', 'printf `%.0s%s` "}}" $.word'],
    scope: ['with $.word', '.', 'end'],
    include: (width) => `$.pair | nindent ${width}`,
    habits: [
      [true, false],
      [true, false],
      [false, true],
      [false, false],
    ],
  },
  jinja: {
    statement: tag('{%', '%}'),
    print: tag('{{', '}}'),
    if: (name) => `if ${name}`,
    elseIf: (name) => `elif ${name}`,
    loop: 'for each in range(items | length)',
    endIf: 'endif',
    endLoop: 'endfor',
    silent: ['set unused = "%}"'],
    words: ['word', "{'a': {'b': word}}['a']['b']", "word | default('}}')"],
    scope: ['with own = word', 'own', 'endwith'],
    raw: ['raw', 'endraw'],
    include: (width) => `pair | nindent(${width})`,
    habits: [
      [false, false],
      [false, false],
      [true, false],
      [false, true],
    ],
  },
  erb: {
    statement: tag('<%', '%>'),
    print: (code, _, after) => `<%= ${code} ${after ? '-' : ''}%>`,
    if: (name) => `if ${name}${{ a: ' || %w[do end].include?(word)', b: ' && word !~ /end|[{]/' }[name] ?? ''}`,
    elseIf: (name) => `elsif ${name}`,
    loop: 'items.each do |each|',
    endIf: 'end',
    endLoop: 'end',
    silent: ['unused = { a: "end" } if a'],
    words: ['word', 'a ? word : word', '[word].map { |w| w }.first'],
    scope: ['[word].each do |own|', 'own', 'end'],
    include: (width) => `nindent(pair, ${width})`,
    habits: [
      [false, false],
      [true, true],
      [false, true],
    ],
  },
}

/** Data under which every branch is taken and left out, and loops run not at all, once and twice. */
export const DATA = [0, 1, 2, 3].map((bits) => ({
  a: Boolean(bits & 1),
  b: Boolean(bits & 2),
  always: true,
  items: ['x', 'y'].slice(0, bits % 3),
  word: 'word',
  pair: 'included: 1',
}))

/** The template of a seed. Without `trims` it has no trim markers, and shows what the other should render as. */
export function generateTemplate(language, seed, trims) {
  const syntax = SYNTAX[language]
  const { below, pick, chance } = chooser(seed)
  const habit = pick(syntax.habits)
  let count = 0
  const pad = (column) => ' '.repeat(column)
  const statement = (code, column) => {
    const [before, after] = chance(12) ? [chance(50), true] : habit
    const margin = language === 'go' || after ? pad(column) : ''
    return (trims ? margin : '') + syntax.statement(code, trims && before, trims && after)
  }
  const inline = (code) => syntax.statement(code)
  const print = () => syntax.print(pick(syntax.words), false, chance(6) && trims)
  const scalar = () =>
    pick([
      () => `v${count++}`,
      () => `v${count++}`,
      () => `"v${count++}"`,
      () => `v${count++}-${print()}`,
      () => `v${count++}${inline(syntax.if('a'))}-a${inline(syntax.endIf)}`,
    ])()
  const wrapped = (entry, column, loops) => {
    const kind = below(12)
    const [open, close] = [() => statement(syntax.if(pick(['a', 'b'])), column), () => statement(syntax.endIf, column)]
    if (kind < 2) return [open(), ...entry(), ...(chance(40) ? entry() : []), close()]
    if (kind === 2)
      return [open(), ...entry(), statement(pick(['else', syntax.elseIf('b')]), column), ...entry(), close()]
    if (kind === 3 && loops) return [statement(syntax.loop, column), ...entry(), statement(syntax.endLoop, column)]
    if (kind === 4)
      return [
        statement(pick(syntax.silent), column)
          .replace(/^( *\{\{) (\/\*)/, '$1$2')
          .replace('*/ }}', '*/}}'),
        ...entry(),
      ]
    return entry()
  }
  const some = (entry, column, loops) =>
    Array.from({ length: 1 + below(3) }, () => wrapped(entry, column, loops)).flat()
  const list = (column, depth) => {
    const item = () =>
      chance(60)
        ? [`${pad(column)}- ${scalar()}`]
        : [`${pad(column)}- k${count++}: ${scalar()}`, ...mapping(column + 2, depth + 1)]
    return some(item, column, true)
  }
  const pair = (column, depth) => {
    const key = `${pad(column)}k${count++}:`
    const include = () => syntax.print(syntax.include(column + 2), language !== 'erb')
    const branches = (first, second) => [
      statement(syntax.if('a'), column),
      ...first,
      statement('else', column),
      ...second,
      statement(syntax.endIf, column),
    ]
    switch (depth > 2 ? 0 : below(22)) {
      case 1:
      case 2:
      case 3:
        return [key, ...mapping(column + 2, depth + 1)]
      case 4:
      case 5:
        return [key, ...list(column + pick([0, 2]), depth + 1)]
      case 6:
        return [`${key} ${include()}`, ...mapping(column + 2, 3)]
      case 7:
        return [key, ...(chance(50) ? mapping(column + 2, 3) : []), pad(column + 2) + include()]
      case 8:
        return [
          key,
          ...pick([
            () => branches(list(column, 3), [`${pad(column + 2)}[]`]),
            () => branches(mapping(column + 2, 3), [`${pad(column + 2)}{}`]),
          ])(),
        ]
      case 9:
        return [`${key} |-`, `${pad(column + 2)}v${count++}`]
      case 10:
        return [...branches([key], [`${pad(column)}k${count++}:`]), ...mapping(column + 2, 3)]
      case 11:
        return [`${key} ${include()}`]
      case 12:
        return [`${key} |-`, `${pad(column + 2)}v${count++}:${syntax.print(syntax.include(column + 4))}`]
      case 13:
        return [
          statement(syntax.scope[0], column),
          `${key} v${count++}-${syntax.print(syntax.scope[1])}`,
          statement(syntax.scope[2], column),
        ]
      case 14: {
        const [open, close] = syntax.raw?.map((word) => [statement(word, column)]) ?? [[], []]
        return [...open, `${key} "v${count++} ${syntax.print(syntax.words[0])}"`, ...close]
      }
      case 15:
        return [`${key} ${pick([`[v${count++}, ${scalar()}]`, `{k${count++}: ${scalar()}}`])}`]
      case 16:
        return [`${key} ${scalar()}`, `${pad(column)}# spare: 1`]
      default:
        return [`${key} ${scalar()}`]
    }
  }
  const mapping = (column, depth) => some(() => pair(column, depth), column, false)
  const [first, rest] = [[`k${count++}: v${count++}`], mapping(0, 0)]
  const body = chance(70) ? [...first, ...rest] : [...rest, ...first]
  const lines = chance(30) ? [statement(syntax.if('always'), 0), ...body, statement(syntax.endIf, 0)] : body
  return `${lines.join('\n')}\n`
}
