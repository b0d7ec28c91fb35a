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

test('a bare --templates may stand before a folder that is named as a language', () => {
  expect(project({ 'go/a.yaml': 'a: {{ .a }}\n' }).cli('get', 'a', '--templates', 'go').stdout).toBe(
    'go/a.yaml: {{ .a }}\n',
  )
})

test('set says once that it wrote a string, and only then', () => {
  const { cli } = project({ ...manyFiles(40, 'a: x\nn: 2\n') })
  const notes = (...args: string[]) => cli('set', ...args, '.', '-q', '--threads', '2').stderr
  for (const value of ['1', 'true', 'null'])
    expect(notes('a', value)).toBe(`note: ${value} is written as a string. To write it as typed, give --raw\n`)
  const silent = [
    ['a', 'y'],
    ['a', '"1"'],
    ['a', '1', '--raw'],
    ['a', '1', '--string'],
    ['n', '1'],
    ['new', '1'],
  ]
  for (const args of silent) expect(notes(...args), String(args)).toBe('')
})

test('an edit that matched nothing anywhere says so', () => {
  const { cli, pipe } = project({ 'a.yaml': 'a: 1\n', 'b.yaml': 'b: 1\n' })
  const idle = [
    'delete c',
    'set $.c 1',
    'set a 1 --in $.c',
    'set a 1 --doc a=2',
    'rename c d',
    'move c d',
    'uncomment c',
  ]
  for (const line of idle) {
    const stderr = expect.stringMatching(/^note: The edit matched nothing: .+\n$/)
    expect(cli(...line.split(' '), '.', '-q'), line).toMatchObject({ status: 0, stdout: '', stderr })
  }
  for (const line of ['rename a c', 'set $.a 1']) expect(cli(...line.split(' '), '.', '-q').stderr, line).toBe('')
  expect(pipe('a: 1\n', 'delete', 'c')).toMatchObject({
    stdout: 'a: 1\n',
    stderr: 'note: The edit matched nothing: c\n',
  })
})

test('run gives --data to the codemod', () => {
  const { pipe } = project({ 'codemod.mjs': "export default (file, data) => file.set('a', data.tags)" })
  for (const data of ['{"tags": ["2.0", 1]}', 'tags: ["2.0", 1]'])
    expect(pipe('', 'run', 'codemod.mjs', '--data', data).stdout).toBe('a:\n  - "2.0"\n  - 1\n')
})

test('a file outside the working directory is set aside, unless all are', () => {
  const { shell, root } = project({ 'in/a.yaml': 'a: 1\n', 'out/b.yaml': 'a: 1\n' })
  expect(shell('cd in; yaml-splice set a 2 . ../out')).toMatchObject({
    stdout: expect.stringMatching(/^--- a\/a\.yaml\n[^/]*\/[^/]*$/),
    stderr: expect.stringContaining('../out/b.yaml: git cannot apply'),
  })
  expect(shell(`cd in; yaml-splice set a 2 ${root}/out`)).toMatchObject({
    stdout: expect.stringContaining('--- a/b.yaml'),
    stderr: expect.stringContaining(`The diff is for ${root}/out`),
  })
})

test('--defaults speaks where a file has no example, also in a codemod', () => {
  const codemod = "export default (file) => file.set('m', { l: ['1', null] })\n"
  const { cli, pipe, read } = project({ 'a.yaml': 'a: 1\n', 'mod.mjs': codemod })
  cli('run', 'mod.mjs', 'a.yaml', '--write', '--defaults', 'quotes: single, indent: 4, indentLists: false, null: ~')
  expect(read('a.yaml')).toBe("a: 1\nm:\n    l:\n    - '1'\n    - ~\n")
  expect(pipe('a: 1\n', 'set', 'b.c', '2', '--defaults', '{"indent": 3}').stdout).toBe('a: 1\nb:\n   c: 2\n')
  expect(pipe('a: 1\n', 'set', 'a', '2', '--defaults', 'indent: 0')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('defaults.indent must be a whole number from 1 to 9'),
  })
})
