import { chmodSync, chownSync, lstatSync, statSync, symlinkSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { parse } from '../../src'
import { readYaml, writeYaml } from '../../src/codemod'
import { project } from '../package/project'

const root = process.getuid?.() === 0

async function edited(path: string | URL) {
  const file = await readYaml(path)
  file.set('a', 2)
  return file
}

test('a write keeps the mode, the encoding and the byte order mark, and leaves nothing behind', async () => {
  const { path, bytes, list } = project({ 'a.yaml': Buffer.from('\ufeffa: 1\r\n', 'utf16le') })
  chmodSync(path('a.yaml'), 0o764)
  expect(await writeYaml(await edited(pathToFileURL(path('a.yaml'))))).toBe(true)
  expect(bytes('a.yaml')).toEqual(Buffer.from('\ufeffa: 2\r\n', 'utf16le'))
  expect(statSync(path('a.yaml')).mode & 0o777).toBe(0o764)
  expect(list()).toEqual(['a.yaml'])
})

test.runIf(root)('a write by root keeps the owner', async () => {
  const { path } = project({ 'a.yaml': 'a: 1\n' })
  chownSync(path('a.yaml'), 1234, 4321)
  await writeYaml(await edited(path('a.yaml')))
  expect(statSync(path('a.yaml'))).toMatchObject({ uid: 1234, gid: 4321 })
})

test.skipIf(root)('a read-only file is refused', async () => {
  const { path } = project({ 'a.yaml': 'a: 1\n' })
  chmodSync(path('a.yaml'), 0o444)
  await expect(writeYaml(await edited(path('a.yaml')))).rejects.toMatchObject({ code: 'EACCES' })
})

test('a write follows a symbolic link', async () => {
  const { path, read } = project({ 'real/a.yaml': 'a: 1\n' })
  symlinkSync('real/a.yaml', path('link.yaml'))
  await writeYaml(await edited(path('link.yaml')))
  expect(lstatSync(path('link.yaml')).isSymbolicLink()).toBe(true)
  expect(read('real/a.yaml')).toBe('a: 2\n')
})

test('an unchanged file is not touched', async () => {
  const { path } = project({ 'a.yaml': 'a: 2\n' })
  const { ino, mtimeMs } = statSync(path('a.yaml'))
  expect(await writeYaml(await edited(path('a.yaml')))).toBe(false)
  expect(statSync(path('a.yaml'))).toMatchObject({ ino, mtimeMs })
})

test('a file that changed on disk is refused, even at the same size', async () => {
  const { path, read, write, list } = project({ 'a.yaml': 'a: 1\n' })
  const file = await edited(path('a.yaml'))
  write('a.yaml', 'a: 7\n')
  await expect(writeYaml(file)).rejects.toMatchObject({ code: 'FILE_CHANGED' })
  expect([read('a.yaml'), list()]).toEqual(['a: 7\n', ['a.yaml']])
})

test('a file can be written again, also back to what it was', async () => {
  const { path, read } = project({ 'a.yaml': 'a: 1\n' })
  const file = await edited(path('a.yaml'))
  expect([await writeYaml(file), await writeYaml(file)]).toEqual([true, false])
  file.set('a', 1)
  expect([await writeYaml(file), read('a.yaml')]).toEqual([true, 'a: 1\n'])
})

test('errors name their cause', async () => {
  const { path } = project({ 'bad.yaml': 'a: 1\nb: [\n' })
  await expect(readYaml(path('bad.yaml'))).rejects.toMatchObject({ code: 'SYNTAX', filename: path('bad.yaml') })
  await expect(readYaml(path('none.yaml'))).rejects.toMatchObject({ code: 'ENOENT' })
  await expect(readYaml(0)).rejects.toThrow('takes a path')
  await expect(writeYaml(parse('a: 1'))).rejects.toThrow('takes a file from readYaml')
})
