import { availableParallelism } from 'node:os'
import { expect, onTestFinished, test, vi } from 'vitest'
import { runCodemod } from '../../src/codemod'
import { whenLong } from '../../src/codemod/thread-count'
import { MEET, manyFiles, project } from '../package/project'

const FILES = { 'a.yaml': 'a: 1\n', 'b.yaml': 'a: 2\n', 'c.yaml': 'a: 1\n b: 2\n', 'd.yaml': 'a: 3\n' }

test.each([false, true])('the result lists every file, with write: %s', async (write) => {
  const { root, read } = project(FILES)
  const result = await runCodemod({
    files: ['.', 'absent.yaml'],
    cwd: root,
    write,
    data: 2,
    async transform(file, value) {
      await Promise.resolve()
      file.set('a', value)
      if (file.filename === 'd.yaml') throw 'no'
    },
  })
  expect(result).toMatchObject({
    changed: ['a.yaml'],
    unchanged: ['b.yaml'],
    failed: [
      { path: 'absent.yaml', error: { code: 'ENOENT' } },
      { path: 'c.yaml', error: { code: 'SYNTAX', filename: 'c.yaml', line: expect.any(Number) } },
      { path: 'd.yaml', error: { message: 'no' } },
    ],
    diff: '--- a/a.yaml\n+++ b/a.yaml\n@@ -1,1 +1,1 @@\n-a: 1\n+a: 2\n',
  })
  expect([read('a.yaml'), read('d.yaml')]).toEqual([write ? 'a: 2\n' : 'a: 1\n', 'a: 3\n'])
})

test('a file that changes during its transform fails', async () => {
  const { root, read, write } = project({ 'a.yaml': 'a: 1\n' })
  const transform = (file) => write('a.yaml', 'a: 7\n') ?? file.set('a', 2)
  const { failed } = await runCodemod({ files: '.', cwd: root, write: true, transform })
  expect([failed[0].error.code, read('a.yaml')]).toEqual(['FILE_CHANGED', 'a: 7\n'])
})

test.each([
  [{ files: undefined }, 'files must be'],
  [{ files: [''] }, 'files must be'],
  [{ transform: {} }, 'transform must be'],
  [{ write: 'false' }, 'write must be'],
  [{ threads: 0 }, 'threads must be'],
  [{ parse: { dialect: '2' } }, 'dialect must be'],
  [{ transform: 'absent.mjs' }, 'no such codemod'],
  [{ transform: 'named.mjs' }, 'default export'],
  [{ transform: 'good.mjs', data: () => {} }, 'structuredClone'],
])('%o is refused', async (options, message) => {
  const { root } = project({ 'named.mjs': 'export const a = 1', 'good.mjs': 'export default () => {}' })
  await expect(runCodemod({ files: '.', cwd: root, transform() {}, ...options })).rejects.toThrow(message)
})

/** Runs a module through the built runner, and gives what `report` makes of the result. */
function withModule(count: number, body: string, options: string, report: string) {
  const { node } = project({
    ...manyFiles(count, 'a: 1\n'),
    'codemod.mjs': `${MEET}; export default async (file, data) => { const main = await meet(); ${body} }`,
    'main.mjs': `import { runCodemod } from 'yaml-splice/node'
      const { changed, failed, diff } = await runCodemod({ files: '.', transform: 'codemod.mjs', ${options} })
      console.log(JSON.stringify(${report}))`,
  })
  return JSON.parse(node('main.mjs').stdout)
}

test.runIf(availableParallelism() > 1)('a big job gets workers, and its result is in order', () => {
  const report = "[changed, diff.includes('+a: 5 false'), diff.includes('+a: 5 true')]"
  const result = withModule(1000, "file.set('a', data + ' ' + main)", 'data: 5', report)
  expect(result).toEqual([Object.keys(manyFiles(1000, '')), true, true])
})

test("a worker's errors keep their fields", () => {
  const first = (throwing: string) => withModule(2, `if (!main) ${throwing}`, 'threads: 2', 'failed[0].error')
  expect(first("file.insert('a', 1)")).toMatchObject({ name: 'YamlError', code: 'KEY_EXISTS', line: 1, path: ['a'] })
  expect(first("throw Object.assign(new TypeError('x'), { code: 'MINE', f() {} })")).toEqual({
    name: 'TypeError',
    code: 'MINE',
  })
})

test('a worker that dies fails its file alone', () => {
  const report = '[changed.length, failed.map(({ error }) => error.message)]'
  expect(withModule(5, "main ? file.set('a', 2) : process.exit(1)", 'threads: 2', report)).toEqual([
    4,
    [expect.stringContaining('A worker thread stopped at this file')],
  ])
})

test('every file gets the same data, on whatever thread', () => {
  const body = "file.set('a', [++data.count, data.constructor.name].join(' '))"
  const options = 'threads: 2, data: new (class Own { count = 1 })()'
  expect(withModule(6, body, options, 'diff.match(/^\\+a.*/gm)')).toEqual(Array(6).fill('+a: 2 Object'))
})

const setTwo = (file) => file.set('a', 2)

test('a file that git cannot take does not spoil the diff of the others', async () => {
  const { path, read, spawn } = project({
    'in/a.yaml': 'a: 1\n',
    'in/b.yaml': Buffer.from('\ufeffa: 1\n', 'utf16le'),
    'in/c.yaml': 'a: 1\n',
    'out.yaml': 'a: 1\n',
  })
  const { changed, diff } = await runCodemod({
    files: [path('in'), path('out.yaml')],
    cwd: path('in'),
    transform: setTwo,
  })
  expect(changed).toHaveLength(4)
  expect(diff.match(/^Left out: "[^"]*"/gm)).toEqual(['Left out: "../out.yaml"', 'Left out: "b.yaml"'])
  expect(spawn('git', ['-C', 'in', 'apply'], diff).status).toBe(0)
  expect([read('in/a.yaml'), read('in/c.yaml')]).toEqual(['a: 2\n', 'a: 2\n'])
})

test('the diff of files that all lie elsewhere applies in their repository', async () => {
  const { path, read, spawn } = project({ 'repo/k/a.yaml': 'a: 1\n', 'here/none': '' })
  spawn('git', ['init', 'repo'])
  const { diff } = await runCodemod({ files: path('repo/k'), cwd: path('here'), transform: setTwo })
  expect(spawn('git', ['-C', 'repo', 'apply'], diff).status).toBe(0)
  expect(read('repo/k/a.yaml')).toBe('a: 2\n')
})

test.each(['resolve("k/a.yaml")', '"./k/../k//a.yaml"'])('git applies the diff of a file read as %s', (name) => {
  const { shell, read } = project({
    'k/a.yaml': 'a: 1\n',
    'main.mjs': `import { resolve } from 'node:path'
      import { readYaml } from 'yaml-splice/node'
      const file = await readYaml(${name})
      file.set('a', 2)
      process.stdout.write(file.diff())`,
  })
  shell('node main.mjs | git apply')
  expect(read('k/a.yaml')).toBe('a: 2\n')
})

test('each file is flushed before it is renamed, and a long run does not wait for one flush at a time', () => {
  const { node, list } = project({
    ...manyFiles(60, 'a: 1\n'),
    'spy.cjs': `const fs = require('node:fs')
      const { fsync, fsyncSync, renameSync } = fs
      const flushed = new Set()
      const seen = { renamed: 0, unflushed: 0, overlapped: false }
      let waiting = 0
      fs.fsyncSync = (descriptor) => flushed.add(fs.fstatSync(descriptor).ino) && fsyncSync(descriptor)
      fs.fsync = (descriptor, done) => {
        if (++waiting > 1) seen.overlapped = true
        fsync(descriptor, (error) => { waiting--; flushed.add(fs.fstatSync(descriptor).ino); done(error) })
      }
      fs.renameSync = (from, to) => {
        seen.renamed++
        if (!flushed.delete(fs.statSync(from).ino)) seen.unflushed++
        renameSync(from, to)
      }
      require('node:module').syncBuiltinESMExports()
      process.on('exit', () => console.log(JSON.stringify(seen)))`,
    'main.mjs': `import { readYaml, runCodemod, writeYaml } from 'yaml-splice/node'
      await runCodemod({ files: '.', write: true, transform: (file) => file.set('a', 2) })
      const file = await readYaml('1000.yaml')
      file.set('a', 3)
      await writeYaml(file)`,
  })
  const seen = JSON.parse(node('--require', './spy.cjs', 'main.mjs').stdout)
  expect([seen, list().length]).toEqual([{ renamed: 61, unflushed: 0, overlapped: true }, 62])
})

test('the other cores are taken only when the pace says that a run will be long', () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const fills = (perSecond: number[]) => {
    let left = 5000
    const fill = vi.fn()
    const end = whenLong(() => left, fill)
    for (const files of perSecond) {
      left -= files
      vi.advanceTimersByTime(1000)
    }
    end()
    return fill.mock.calls
  }
  expect(fills([300, 700, 1200, 40, 1400])).toEqual([])
  expect(fills([100, 180, 180, 180])).toEqual([[availableParallelism()]])
})
