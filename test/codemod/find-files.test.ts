import { rmSync, symlinkSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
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

test.each([
  ['k/[!p]*.yaml', 'k/dev.yaml'],
  ['k !k/[!p]*.yaml', 'k/base/a.yaml k/prod.yaml'],
  ['k/*/', 'k/base/a.yaml'],
  ['k/**/', 'k/base/a.yaml k/dev.yaml k/prod.yaml'],
  ['**/base/', 'k/base/a.yaml'],
  ['**/ba*', 'k/base/a.yaml'],
  ['k !k/*/', 'k/dev.yaml k/prod.yaml'],
])('%s is read as a shell reads it', (patterns, expected) => {
  const { root } = project(empty('k/dev.yaml k/prod.yaml k/README.md k/base/a.yaml k/base/notes.txt'))
  expect(found(root, ...patterns.split(' '))).toBe(expected)
})

function repository() {
  const made = project({
    ...empty('a.yaml gone.yaml mine.yaml global.yaml é.yaml k/new.yaml k/old.gen.yaml k/new.gen.yaml k/deep/mine.yaml'),
    ...empty('out/kept.yaml out/made.yaml k/clone/a.yaml k/module/a.yaml'),
    '.gitignore': '*.gen.yaml\nout/\n',
    excludes: 'global.yaml\n',
  })
  const { status } = made.shell(`set -e
    git init; git init k/clone; git init k/module
    git -C k/module -c user.name=a -c user.email=a@example.org commit --allow-empty -m a
    git config core.excludesFile "$PWD/excludes"; echo mine.yaml > .git/info/exclude
    git add -f a.yaml gone.yaml k/old.gen.yaml out/kept.yaml k/module`)
  expect(status).toBe(0)
  rmSync(made.path('gone.yaml'))
  return made
}

test.each([
  ['.', 'a.yaml k/new.yaml k/old.gen.yaml out/kept.yaml é.yaml'],
  ['k', 'new.yaml old.gen.yaml'],
])('in %s of a repository, the files are those that git would commit', (folder, expected) => {
  const { path, shell } = repository()
  expect([found(path(folder), '.'), found(path(folder), '**/*.yaml')]).toEqual([expected, expected])
  const { stdout } = shell(`cd ${folder}; git add -A -- '*.yaml' ':!*clone*'; git ls-files -z '*.yaml'`)
  expect(stdout.replaceAll('\0', ' ').trim()).toBe(expected)
})

test('an ignored folder and a nested repository are searched when they are named', () => {
  expect(found(repository().root, 'out', 'k/clone')).toBe('k/clone/a.yaml out/kept.yaml out/made.yaml')
})

test("a hook's GIT_DIR does not mislead, and without git the ignore files are read", () => {
  const { root } = repository()
  onTestFinished(() => void vi.unstubAllEnvs())
  vi.stubEnv('GIT_DIR', '.git')
  expect(found(root, 'k')).toBe('k/new.yaml k/old.gen.yaml')
  vi.stubEnv('PATH', root)
  expect(found(root, 'k')).toBe('k/new.yaml')
})

test('outside a repository, no .gitignore counts from above, and each clone below is asked', () => {
  const { path, shell } = project({
    ...empty('all/a.yaml all/b.yaml all/one/a.yaml all/one/b.yaml all/one/c.yaml'),
    '.gitignore': '*',
    'all/.gitignore': 'b.yaml',
    'all/one/.gitignore': 'a.yaml\nc.yaml',
  })
  shell('cd all/one; git init; git add -f a.yaml')
  expect(found(path('all'), '.')).toBe('a.yaml one/a.yaml one/b.yaml')
})

test('a link out of the searched tree, or into what it leaves out, is followed only when named', () => {
  const { root, path } = project(empty('outside.yaml k/a.yaml k/node_modules/b.yaml'))
  symlinkSync('../outside.yaml', path('k/out.yaml'))
  symlinkSync('node_modules/b.yaml', path('k/vendored.yaml'))
  expect([found(root, 'k'), found(root, 'k/*.yaml'), found(root, 'k/out.yaml')]).toEqual([
    'k/a.yaml',
    'k/a.yaml',
    'k/out.yaml',
  ])
})
