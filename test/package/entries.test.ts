import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { built, MEET, manyFiles, project } from './project'

// Since Node.js 20.19, `require` is given the ES modules. This flag brings back what older releases do.
const COMMONJS = process.features.require_module ? ['--no-experimental-require-module'] : []

const LOADERS = {
  mjs: {
    take: (names: string, from: string) => `import { ${names} } from '${from}'`,
    give: 'export default',
  },
  cjs: {
    take: (names: string, from: string) => `const { ${names} } = require('${from}')`,
    give: 'module.exports =',
  },
}

function runAcrossThreads(script: 'mjs' | 'cjs', codemod: 'mjs' | 'cjs', flags: string[]) {
  const { node, read } = project({
    ...manyFiles(3, 'a: 1\n'),
    [`codemod.${codemod}`]: `${LOADERS[codemod].take('parse, raw', 'yaml-splice')}
      ${MEET}
      ${LOADERS[codemod].give} async (file) => {
        await meet()
        file.set('a', raw('!Ref B'))
        file.set('b', parse('x: 0x10').get('x'))
      }`,
    [`main.${script}`]: `${LOADERS[script].take('YamlError', 'yaml-splice')}
      ${LOADERS[script].take('runCodemod', 'yaml-splice/node')}
      runCodemod({ files: '.', transform: 'codemod.${codemod}', write: true, threads: 2 }).then(({ failed }) =>
        console.log(failed.map(({ error }) => error instanceof YamlError)))`,
    'bad.yaml': '[',
  })
  expect(node(...flags, `main.${script}`)).toMatchObject({ stdout: '[ true ]\n', stderr: '' })
  return Object.keys(manyFiles(3, '')).map(read)
}

const EDITED = Array(3).fill('a: !Ref B\nb: 0x10\n')

test('the ES entries and their workers share one copy of the classes', () => {
  expect(runAcrossThreads('mjs', 'mjs', [])).toEqual(EDITED)
})

test('the CommonJS entries and their workers share one copy of the classes', () => {
  expect(runAcrossThreads('cjs', 'cjs', COMMONJS)).toEqual(EDITED)
})

test.runIf(process.features.require_module)('import and require share one copy where Node.js allows it', () => {
  expect(runAcrossThreads('cjs', 'mjs', [])).toEqual(EDITED)
  expect(runAcrossThreads('mjs', 'cjs', [])).toEqual(EDITED)
})

test('yaml-splice/node exports three functions', () => {
  const { stdout } = project().node('-e', "import('yaml-splice/node').then((all) => console.log(...Object.keys(all)))")
  expect(stdout).toBe('readYaml runCodemod writeYaml\n')
})

test('get and query are built without the editing code', () => {
  const message = 'A key without a ? must stay on one line'
  expect(readFileSync('src/patch/engine/apply.ts', 'utf8')).toContain(message)
  expect(readFileSync(`${built}/dist/read.cjs`, 'utf8').includes(message)).toBe(false)
})
