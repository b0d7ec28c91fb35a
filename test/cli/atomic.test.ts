// Whatever goes wrong, each file is wholly old or wholly new.
import { expect, test } from 'vitest'
import { command, manyFiles, project } from '../package/project'

const OLD = 'a: 1\nb: 1\n'
const NEW = 'a: 2\nb: 1\n'
const NAMES = Object.keys(manyFiles(3, ''))

test('a run that is killed in the middle of a write', () => {
  const { node, cli, read } = project({
    ...manyFiles(3, OLD),
    'kill.cjs': `const fs = require('node:fs')
      const write = fs.writeFileSync
      let count = 0
      fs.writeFileSync = (target, bytes) => {
        if (++count < 2) return write(target, bytes)
        write(target, bytes.subarray(0, 4))
        process.kill(process.pid, 'SIGKILL')
      }
      require('node:module').syncBuiltinESMExports()`,
  })
  expect(node('--require', './kill.cjs', command, 'set', 'a', '2', '.', '--write').signal).toBe('SIGKILL')
  expect(NAMES.map(read)).toEqual([NEW, OLD, OLD])
  expect(cli('set', 'a', '2', '.', '--write').stderr).toBe('2 files changed, 1 unchanged\n')
})

test('a write that fails halfway', () => {
  const large = `${OLD}# ${'x'.repeat(5000)}\n`
  const { shell, read, list } = project({ ...manyFiles(3, OLD), '1001.yaml': large })
  expect(shell('ulimit -f 2; yaml-splice set a 2 . --write')).toMatchObject({
    status: 2,
    stderr: 'error: 1001.yaml: file too large (EFBIG)\n2 files changed, 0 unchanged, 1 failed\n',
  })
  expect([NAMES.map(read), list()]).toEqual([[NEW, large, NEW], NAMES])
})

test('a transform that throws after an edit', () => {
  const { cli, read } = project({
    ...manyFiles(3, OLD),
    'codemod.mjs': `export default (file) => {
      file.set('a', 2)
      if (file.filename === '1001.yaml') throw new Error('not this one')
    }`,
  })
  expect(cli('run', 'codemod.mjs', '.', '--write')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: 1001\.yaml: not this one\n.*codemod\.mjs:3:/),
  })
  expect(NAMES.map(read)).toEqual([NEW, OLD, NEW])
})
