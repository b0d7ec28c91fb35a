// Codemods in TypeScript.
import { expect, test } from 'vitest'
import { command, MEET, manyFiles, project } from '../package/project'

const strips = Boolean(process.features.typescript)
const CODEMOD = `import { parse, type YamlFile } from 'yaml-splice'
export default (file: YamlFile): void => void file.set('a', parse('0x1F').get(''))`
const WITHOUT_JITI = `const Module = require('node:module')
const resolve = Module._resolveFilename
Module._resolveFilename = (name, ...rest) => resolve.call(Module, name === 'jiti' ? 'absent' : name, ...rest)`

test.each(['codemod.ts', 'codemod.mts'])('%s runs, with the same copy of the package as the command', (name) => {
  const { pipe } = project({ [name]: CODEMOD, 'package.json': '{"type": "module"}' })
  expect(pipe('a: 1\n', 'run', name)).toMatchObject({ stdout: 'a: 0x1F\n', status: 0 })
})

test('what stripping types cannot do goes to jiti, on workers too', () => {
  const { cli, read } = project({
    ...manyFiles(2, 'a: 1\n'),
    'size.ts': 'export enum Size { Large = 9 }',
    'codemod.ts': `import { Size } from './size'
      ${MEET}
      export default async (file) => { await meet(); file.set('a', Size.Large) }`,
  })
  expect(cli('run', 'codemod.ts', '.', '--write', '--threads', '2').status).toBe(0)
  expect([read('1000.yaml'), read('1001.yaml')]).toEqual(['a: 9\n', 'a: 9\n'])
})

test('an error names its line in the codemod', () => {
  const { pipe } = project({
    'codemod.mts': "type Unused = 1\nexport default (): void => {\n  throw new Error('no')\n}",
  })
  expect(pipe('a: 1\n', 'run', 'codemod.mts').stderr).toContain('codemod.mts:3:')
})

test('without jiti, Node.js strips the types or the message says what to install', () => {
  const { node } = project({ 'codemod.mts': CODEMOD, 'hide.cjs': WITHOUT_JITI, 'a.yaml': 'a: 1\n' })
  expect(node('--require', './hide.cjs', command, 'run', 'codemod.mts', 'a.yaml')).toMatchObject(
    strips
      ? { status: 0, stdout: expect.stringContaining('+a: 0x1F') }
      : { status: 2, stderr: expect.stringContaining('npm install --save-dev jiti') },
  )
})
