import { describe, expect, test } from 'vitest'
import * as library from '../../src/index'
import { applyEdits, errorOf, snapshotFile } from './tree'

/** Tests cases of the form [name, input, edit(file, library), output or { error: code }, parse options?], eagerly and lazily. An array lists outputs that are equally right. */
export function testCases(title, cases) {
  describe(title, () => {
    test.each(cases.map(([name, input, edit, output, options]) => ({ name, input, edit, output, options })))(
      '$name',
      ({ input, edit, output, options }) => {
        for (const lazy of [false, true]) {
          const open = () => library.parse(input, { ...options, lazy })
          if (output.error && errorOf(() => open().validate())) {
            expect(errorOf(() => open().validate())).toMatchObject({ name: 'YamlError', code: output.error })
            continue
          }
          const file = open()
          const error = errorOf(() => edit(file, library))
          if (!output.error && error) throw error
          if (output.error) expect(error).toMatchObject({ name: 'YamlError', code: output.error })
          const right = output.error ? [input] : [output].flat()
          const expected = right.find((text) => text === file.toString()) ?? right[0]
          expect(file.toString()).toBe(expected)
          expect(file.changed).toBe(expected !== input)
          expect(applyEdits(input, file.edits())).toBe(expected)
          expect(snapshotFile(file)).toEqual(snapshotFile(library.parse(expected, options)))
        }
      },
    )
  })
}

/** An edit that assigns a field of the node at a path. */
export const assign = (path, field, value) => (file) => {
  file.get(path)[field] = value
}
