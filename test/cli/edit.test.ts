import { expect, test } from 'vitest'
import { MEET, manyFiles, project } from '../package/project'

test.each([[[]], [['-']]])('standard input goes to standard output, with %j', (files) => {
  const result = project().pipe('a: 1.9 # kept\n', 'set', 'a', '1.10', ...files)
  expect(result).toMatchObject({ stdout: 'a: 1.10 # kept\n', stderr: '', status: 0 })
})

test('a patch among the files is not applied to itself', () => {
  const { cli, read } = project({ 'patch.yaml': 'a: null\n', 'b.yaml': 'a: 1\nb: 1\n' })
  cli('patch', 'patch.yaml', '.', '--write')
  expect([read('patch.yaml'), read('b.yaml')]).toEqual(['a: null\n', 'b: 1\n'])
})

test('only --write writes, and --check tells whether it would', () => {
  const { cli, read, pipe } = project({ 'a.yaml': 'a: 1\n', 'b.yaml': 'a: 2\n' })
  const set = (...flags: string[]) => cli('set', 'a', '2', '.', ...flags)
  expect(set()).toMatchObject({ status: 0, stderr: '1 file would change, 1 unchanged. Give --write to apply\n' })
  expect(set('--check', '-q')).toMatchObject({ status: 1, stdout: expect.stringContaining('+a: 2'), stderr: '' })
  expect(pipe('a: 1\n', 'set', 'a', '2', '--check').status).toBe(1)
  expect(read('a.yaml')).toBe('a: 1\n')
  expect(set('--write')).toMatchObject({ status: 0, stdout: '', stderr: '1 file changed, 1 unchanged\n' })
  expect(set('--check')).toMatchObject({ status: 0, stdout: '' })
})

test('a codemod that imports the package runs on workers, and what it logs gets out', () => {
  const { cli, read } = project({
    ...manyFiles(2, 'a: 1\n'),
    'codemod.mjs': `import { raw } from 'yaml-splice'
      ${MEET}
      export default async (file) => { console.log(await meet()); file.set('a', raw('0x1F')) }`,
  })
  const { stdout } = cli('run', 'codemod.mjs', '.', '--write', '--threads', '2')
  expect(stdout.split('\n').sort()).toEqual(['', 'false', 'true'])
  expect([read('1000.yaml'), read('1001.yaml')]).toEqual(['a: 0x1F\n', 'a: 0x1F\n'])
})

test('the built-in edits give the same diff on any number of threads', () => {
  const { cli } = project({ ...manyFiles(900, 'a: 1\n'), other: 'b: [1] # why\n' })
  const one = cli('merge', 'other', '.', '--threads', '1')
  expect(one.stdout.match(/^\+b: \[1\] # why$/gm)).toHaveLength(900)
  expect(cli('merge', 'other', '.', '--threads', '2').stdout).toBe(one.stdout)
})
