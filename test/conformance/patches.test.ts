import { describe, expect, test } from 'vitest'
import { parse as parseYaml, stringify } from 'yaml'
import { parse, YamlError } from '../../src/index'
import { errorOf } from '../support/tree'
import { namesIn, readJson, readText } from './shared'

const cases = ['json-patch-tests.json', 'json-patch-spec-tests.json']
  .flatMap((name) => readJson(`suites/${name}`))
  .filter(({ disabled, patch }) => patch && !disabled)

describe.each([
  { form: 'JSON', write: (doc) => `${JSON.stringify(doc, null, 2)}\n`, read: JSON.parse, filename: 'doc.json' },
  { form: 'JSON on one line', write: JSON.stringify, read: JSON.parse },
  { form: 'block YAML', write: stringify, read: parseYaml, filename: 'doc.yaml' },
])('JSON Patch on $form', ({ write, read, filename }) => {
  test.each(cases)('%# $comment', ({ doc, patch, expected, error }) => {
    const file = parse(write(doc), { filename })
    if (error) {
      const thrown = errorOf(() => file.applyPatch(patch))
      expect(thrown).toBeInstanceOf(YamlError)
      expect(['BAD_PATCH', 'NOT_FOUND', 'TEST_FAILED']).toContain(thrown.code)
      expect(file.changed).toBe(false)
    } else {
      file.applyPatch(patch)
      expect(read(file.toString())).toEqual(expected ?? doc)
    }
  })
})

test('the Overlay specification has its 8 sets', () => {
  expect(namesIn('suites/overlay')).toHaveLength(8)
})

test.each(namesIn('suites/overlay'))('the overlay set %s', (name) => {
  const text = (file) => readText(`suites/overlay/${name}/${file}.yaml`)
  for (const overlay of [parse(text('overlay')), parseYaml(text('overlay'))]) {
    const file = parse(text('openapi'))
    file.applyOverlay(overlay)
    expect(parseYaml(file.toString())).toEqual(parseYaml(text('output')))
  }
})
