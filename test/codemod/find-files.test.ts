import { symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { findFiles } from '../../src/codemod/find-files'
import { project } from '../package/project'

const empty = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, '']))
const found = (cwd: string, ...patterns: string[]) =>
  findFiles(patterns, cwd)
    .files.map(({ path }) => path)
    .join(' ')

const TREE = empty('a.yaml b.yml c.json .ci/d.yaml x/e.yaml x/y/f.yaml [id]/g.yaml .git/h.yaml x/node_modules/i.yaml')

test.each([
  ['.', '.ci/d.yaml [id]/g.yaml a.yaml b.yml x/e.yaml x/y/f.yaml'],
  ['x/ ./x/e.yaml c.json', 'c.json x/e.yaml x/y/f.yaml'],
  ['*.{yaml,json}', 'a.yaml c.json'],
  ['./**/*.yaml', '.ci/d.yaml [id]/g.yaml a.yaml x/e.yaml x/y/f.yaml'],
  ['*/*.yaml', '.ci/d.yaml [id]/g.yaml x/e.yaml'],
  ['x/*', 'x/e.yaml x/y/f.yaml'],
  ['**/y', 'x/y/f.yaml'],
  ['[id]', '[id]/g.yaml'],
  ['\\[id\\]/*.yaml', '[id]/g.yaml'],
  ['x a.yaml b.yml !**/y !b.yml', 'a.yaml x/e.yaml'],
  ['x/node_modules', 'x/node_modules/i.yaml'],
  ['none/*.yaml', ''],
])('%s', (patterns, expected) => {
  expect(found(project(TREE).root, ...patterns.split(' '))).toBe(expected)
})

test('absolute patterns and those above the working directory give relative paths', () => {
  const { path } = project(TREE)
  expect(found(path('x'), path('x/*.yaml'), '../*.yml')).toBe('../b.yml e.yaml')
})

const IGNORING = {
  ...empty('a.yaml a.gen.yaml A.GEN.yaml top.yaml build/a.yaml build/a.gen.yaml'),
  ...empty(
    'x/top.yaml x/a.gen.yaml x/keep.gen.yaml x/own.yaml x/build/a.yaml y/build/a.yaml y/z/a.gen.yaml y/z/a.yaml',
  ),
  '.gitignore': '# why\r\n*.gen.yaml\r\n/top.yaml\r\nbuild/\r\nnode_modules\r\n',
  'x/.gitignore': '\ufeffown.yaml\n!keep.gen.yaml\n!build/\n',
}

test.each(['.', 'x', 'y/z'])('in %s, .gitignore files leave out what they do for git', (folder) => {
  const { path, spawn } = project(IGNORING)
  spawn('git', ['init'])
  const { stdout } = spawn('git', [
    '-C',
    folder,
    'ls-files',
    '--others',
    '--exclude-per-directory=.gitignore',
    '*.yaml',
  ])
  expect(found(path(folder), '.')).toBe(stdout.trim().replaceAll('\n', ' '))
  expect(found(path(folder), '**/*.yaml')).toBe(found(path(folder), '.'))
})

test('an ignored file or folder is taken when it is named', () => {
  expect(found(project(IGNORING).root, 'top.yaml', 'build')).toBe('build/a.yaml top.yaml')
})

test('a repository does not inherit the rules around it', () => {
  const { path } = project({ ...empty('repo/.git/HEAD repo/a.yaml'), '.gitignore': '*.yaml' })
  expect([found(path('repo'), '.'), found(path('.'), '.')]).toEqual(['a.yaml', 'repo/a.yaml'])
})

test('a file is taken once, linked folders are not entered, and what is missing fails', () => {
  const { root, path } = project(empty('b.yaml other/c.txt'))
  symlinkSync('b.yaml', path('a.yaml'))
  symlinkSync('other/c.txt', path('c.yaml'))
  symlinkSync('.', path('loop'))
  symlinkSync('gone', path('broken.yaml'))
  expect(findFiles(['.', 'none.yaml'], root)).toMatchObject({
    files: [{ path: 'b.yaml' }, { path: 'c.yaml', real: 'other/c.txt' }],
    failed: [{ path: 'broken.yaml' }, { path: 'none.yaml', error: { code: 'ENOENT' } }],
  })
})
