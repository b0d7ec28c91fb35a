import { inspect } from 'node:util'
import { describe, expect, test, vi } from 'vitest'
import { Parser } from 'yaml'
import { readDocuments } from '../../../src/ast/parse/yaml'
import { parse } from '../../../src/index'
import { checkScan } from '../../fuzz/scan'
import { jumble } from '../../support/jumble'
import { errorOf } from '../../support/tree'

/** How many tokens `yaml` is given while `work` runs. */
function tokensParsed(work) {
  const next = vi.spyOn(Parser.prototype, 'next')
  try {
    work()
    return next.mock.calls.length
  } finally {
    next.mockRestore()
  }
}

test('the scan reads what yaml reads', () => {
  for (let seed = 0; seed < 600; seed++) expect(() => checkScan(jumble(seed))).not.toThrow()
})

// The other private members that we write give the looser rules, which test/loose.test.ts covers.
describe('the private members of yaml', () => {
  test('a shallow comment does not let a scalar run on into the next entry', () => {
    // With the `...` the parser gets the whole text.
    expect(parse('- a:\n#note\n    b\n- c\n...\n').decode()).toEqual([{ a: 'b' }, 'c'])
  })

  test('a custom tag makes no warning', () => {
    expect(readDocuments('!custom a', 1)[0].composed.warnings).toEqual([])
  })
})

test('the usual YAML and JSON need no parser, and an unusual entry goes to it alone', () => {
  const usual = 'a: &x !t\n  - b: "q\\n"\n    c: >-\n      text\n  - [1, {"k": *x}]\nd: two\n  lines\n'
  expect(tokensParsed(() => parse(usual))).toBe(0)
  expect(tokensParsed(() => parse(`${usual.repeat(100)}? k\n: v\n${usual}`))).toBeLessThan(20)
  expect(tokensParsed(() => parse(`[${'1, '.repeat(1000)}k: v, 2]`))).toBeLessThan(20)
})

test('a lazy file reads a flow collection a level at a time', () => {
  const text = '{"good": {"a": [1, 2]}, "bad": {"b": [1 2: 3: 4]}}'
  const file = parse(text, { lazy: true })
  file.insert('good.a[0]', 1000)
  expect(file.toString()).toBe(text.replace('[1, 2]', '[1000, 1, 2]'))
  expect(errorOf(() => file.get('bad.b[0]'))).toMatchObject({ code: 'SYNTAX', line: 1 })
  expect(errorOf(() => parse(text))).toMatchObject({ code: 'SYNTAX', line: 1 })
})

describe('in a long file', () => {
  const before = `? k\n: [a: ${'b'.repeat(50)}]\n`.repeat(5000)
  const stairs = (levels) => Array.from({ length: levels }, (_, at) => `\n${' '.repeat(at + 1)}k:`).join('')
  const NESTINGS = {
    brackets: (levels) => ` ${'['.repeat(levels)}${']'.repeat(levels)}`,
    pairs: (levels) => ` [${'a: ['.repeat((levels - 1) >> 1)}${levels % 2 ? '' : '[]'}${']'.repeat((levels + 1) >> 1)}`,
    dashes: (levels) => `\n${'- '.repeat(levels)}x`,
    keys: stairs,
  }

  test.each(Object.entries(NESTINGS))('%s past the depth limit are refused long before they are reached', (_, nest) => {
    const open = (head, levels) => errorOf(() => parse(`${head}last:${nest(levels)}\n`, { limits: { depth: 20 } }))
    expect(open(before, 19)).toBeUndefined()
    const parsed = [before, before.repeat(20)].map((head) =>
      tokensParsed(() => expect(open(head, 20)).toMatchObject({ code: 'LIMIT' })),
    )
    expect(parsed[1]).toBe(parsed[0])
  })

  test('brackets in text are no nesting', () => {
    const open = '['.repeat(600)
    const text = `${before}a: "${open}"\nb: |\n  ${open}\nc: x\n  ${open}\nd: [ # ${open}\n  '${open}']\n`
    expect(parse(text).get('d[0]').value).toBe(open)
  })
})

describe.each(['\n', '\r\n'])('after many short lines that end in %j', (eol) => {
  const long = (line) => line.repeat(20_000).replaceAll('\n', eol)
  const deep = '['.repeat(600) + ']'.repeat(600)

  test.each(['- a\n', '-\n', '- a:\n  - b\n\n', ' - a\n', ' ? a\n : b\n'])(
    'a lazy list of %j ends at the next key',
    (line) => {
      const text = `a:\n${long(line)}-b: 1\n${long('c: d\n')}e: 2\n`
      const file = parse(text, { lazy: true })
      expect([file.get(['-b']).value, file.get('e').value]).toEqual(['1', '2'])
      expect(file.get('a').content).toHaveLength(line.includes('?') ? 40_000 : 20_000)
    },
  )

  test.each([
    ['a: "x\n', 'y"\n'],
    ['a: |\n', ''],
    ['a:\n  x\n', ''],
  ])('brackets in the text that %j opens are no nesting', (open, close) => {
    const text = `${long('k: v\n')}${open}${long('  x\n')}  ${deep}\n${close && `  ${close}`}b: 1\n`
    expect(errorOf(() => parse(text, { lazy: true }).validate())).toBeUndefined()
  })

  test('the error names the first collection that is too deep', () => {
    const text = `a:\n${long('- k:\n  - v\n')}- k:\n  - ${deep}\n`
    expect(errorOf(() => parse(text, { lazy: true }).validate())).toMatchObject({
      code: 'LIMIT',
      line: 40_003,
      column: 501,
    })
  })
})

test('a long list of documents that was read between edits stays as it was', () => {
  const file = parse(Array.from({ length: 1500 }, (_, at) => `---\nk: ${at}\n`).join(''))
  const seen = [file.documents]
  const copies = [[...file.documents]]
  for (const at of [0, 700, 3]) {
    file.documents[at].remove()
    seen.push(file.documents)
    copies.push(copies.at(-1).toSpliced(at, 1))
  }
  expect(file.documents).toBe(file.documents)
  expect(inspect(seen[2], { depth: 0 })).toBe(inspect(copies[2], { depth: 0 }))
  seen.forEach((documents, turn) => {
    expect(documents.map((each, at) => each === copies[turn][at])).toEqual(copies[turn].map(() => true))
    expect(() => documents.push(0)).toThrow(TypeError)
    expect([Array.isArray(documents), Object.isFrozen(documents)]).toEqual([true, true])
  })
})

test('the content of a long mapping reads right before and after the next edit', () => {
  const names = Array.from({ length: 1200 }, (_, at) => `k${at}`)
  const file = parse(names.map((name) => `${name}: v${name}\n`).join(''))
  const texts = (nodes) => nodes.map(({ value }) => value)
  const seen = []
  const look = () => {
    const { content } = file.get('')
    const wanted = names.flatMap((name) => [name, `v${name}`])
    expect(texts(content)).toEqual(wanted)
    expect([content[wanted.length], content[-1], '01' in content]).toEqual([undefined, undefined, false])
    seen.push([content, [...content]])
  }
  look()
  file.delete(names.splice(5, 1))
  look()
  names.unshift('first')
  file.set('first', 'vfirst', { at: 'first' })
  look()
  file.preview(() => file.delete('k9'))
  names.sort()
  file.sort('', { by: names })
  look()
  for (const [content, copy] of seen) expect(content.map((each, at) => each === copy[at])).toEqual(copy.map(() => true))
})

test.each([false, true])('every doubled quote of a scalar is one quote (lazy: %s)', (lazy) => {
  expect(parse("'it''s ''x''': 'a''b''c'\nl: ['''''']\n", { lazy }).decode()).toEqual({
    "it's 'x'": "a'b'c",
    l: ["''"],
  })
})
