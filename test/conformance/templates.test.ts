import { expect, test } from 'vitest'
import { parse, YamlError } from '../../src/index'
import { checkStepInTemplate } from '../support/template-check'
import { errorOf } from '../support/tree'
import { namesIn, readRows, readText } from './shared'

const templates = namesIn('templates').map((name) => ({ name, text: readText(`templates/${name}`) }))
const opening = templates.map((each) => ({ ...each, error: errorOf(() => parse(each.text, { templates: true })) }))

test('at least 95% of the templates open, and the rest get an error with its place', () => {
  const refused = opening.filter(({ error }) => error)
  console.log(
    `templates: ${templates.length - refused.length} of ${templates.length} open`,
    refused.map(({ name, error }) => `${name} ${error.message}`),
  )
  expect(refused.length / templates.length).toBeLessThanOrEqual(0.05)
  for (const { error } of refused) {
    expect(error).toBeInstanceOf(YamlError)
    expect(error).toMatchObject({ code: 'SYNTAX', line: expect.any(Number) })
  }
})

const opened = opening.filter(({ error }) => !error)

test.each(opened)('$name comes back, and setting a literal changes only that', ({ text }) => {
  const literals = (file) =>
    [...file.walk()].filter(
      (node) =>
        node.kind === 'scalar' &&
        (node.key || node.parent.kind === 'sequence') &&
        node.value !== '' &&
        !/\{\{|\n/.test(node.text),
    )
  const file = parse(text, { templates: true })
  expect(file.toString()).toBe(text)
  for (const [index, { range, style }] of literals(file).entries()) {
    const fresh = parse(text, { templates: true })
    literals(fresh)[index].encode('changed')
    const quote = { plain: '', single: "'", double: '"' }[style]
    expect(fresh.toString()).toBe(`${text.slice(0, range.start)}${quote}changed${quote}${text.slice(range.end)}`)
  }
})

test.each(opened.map((each, seed) => ({ ...each, seed })))(
  'other edits in $name keep its actions, or are refused',
  ({ text, seed }) => {
    const outcomes = Array.from({ length: 40 }, (_, round) => checkStepInTemplate(text, seed * 100 + round))
    expect(outcomes.every((outcome) => outcome === 'made' || outcome === 'refused')).toBe(true)
  },
)

const history = readRows('history/templates.jsonl.gz')
// A line that starts a key, as it would look to a person.
const KEY_LINE = /^[ \t]*(?:- +)*[\w./-]+:(?:[ \t]|\r?$)/

test('of the templates in real histories, 99.5% open and take an edit, and 98% of their key: lines are nodes', () => {
  const count = { edited: 0, lines: 0, nodes: 0 }
  for (const { name, text } of history) {
    const lines = text.split('\n').flatMap((line, at) => (KEY_LINE.test(line) ? [at + 1] : []))
    count.lines += lines.length
    errorOf(() => {
      const file = parse(text, { templates: true, filename: name })
      const nodes = [...file.walk()].filter(({ parent }) => parent)
      const known = new Set(nodes.flatMap(({ key }) => key?.line ?? []))
      const blocks = nodes.filter(({ style }) => style === 'literal' || style === 'folded')
      const inText = (line) => blocks.some((block) => line > block.line && line <= block.end.line)
      count.lines -= lines.filter(inText).length
      count.nodes += lines.filter((line) => known.has(line)).length
      const literal = nodes.find((node) => node.key && node.kind === 'scalar' && /^[\w./-]+$/.test(node.value))
      if (literal) literal.encode('changed')
      else (nodes.find(({ key }) => key) ?? nodes[0] ?? file).setComments('', { head: 'changed' })
      count.edited += Number(file.changed)
    })
  }
  console.log(
    `templates: ${count.edited} of ${history.length} take an edit, ${count.nodes} of ${count.lines} keys are nodes`,
  )
  expect(count.edited / history.length).toBeGreaterThanOrEqual(0.995)
  expect(count.nodes / count.lines).toBeGreaterThanOrEqual(0.98)
})
