import ts from 'typescript'
import { expect, test } from 'vitest'

test('the uses in usage.ts compile under strict and exactOptionalPropertyTypes', () => {
  const { options } = ts.convertCompilerOptionsFromJson(
    ts.readConfigFile('tsconfig.json', ts.sys.readFile).config.compilerOptions,
    '.',
  )
  const program = ts.createProgram(['test/api/types/usage.ts'], {
    ...options,
    exactOptionalPropertyTypes: true,
    noEmit: true,
  })
  const usage = program.getSourceFile('test/api/types/usage.ts')
  const faults = program
    .getSemanticDiagnostics(usage)
    .map(
      ({ start, messageText }) =>
        `line ${usage.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    )
  expect(faults).toEqual([])
})
