// Files as people save them: each gets the same edit, by --write and by its diff.
import { symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { project } from '../package/project'

const BEFORE = '# café\na: 1\nb:\n  - x\nc: 3\n'
const AFTER = '# café\na: 2\nb:\n  - x\nc: 2\n'
const SET = ['set', "$['a','c']", '2']

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')
const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (char) => char.charCodeAt(0)).buffer)

const UTF8 = {
  'clean.yaml': (text: string) => text,
  'bom.yaml': (text: string) => `\ufeff${text}`,
  'crlf.yaml': (text: string) => text.replaceAll('\n', '\r\n'),
  'cr.yaml': (text: string) => text.replaceAll('\n', '\r'),
  'mixed.yaml': (text: string) => text.replace('\n', '\r\n').replace('x\n', 'x\r'),
  'tabs.yaml': (text: string) => text.replaceAll('\n', '\t\n'),
  'unended.yaml': (text: string) => text.trimEnd(),
  'unended-crlf.yaml': (text: string) => text.trimEnd().replaceAll('\n', '\r\n'),
  'a folder/with spaces.yaml': (text: string) => text,
  'naïve "name".yaml': (text: string) => text,
}
const WIDE = { 'le.yaml': utf16, 'be.yaml': (text: string) => utf16(text).swap16(), '32.yaml': utf32 }
const LEGACY = { 'é.yaml': (text: string) => Buffer.from(text.replace('#', '# \x80'), 'latin1') }

const saved = (forms: object, text: string) =>
  Object.fromEntries(Object.entries(forms).map(([name, save]) => [name, Buffer.from(save(text))]))
const onDisk = (forms: object, bytes: (name: string) => Buffer) =>
  Object.fromEntries(Object.keys(forms).map((name) => [name, bytes(name)]))

test.each([
  ['Unicode', { ...UTF8, ...WIDE }, []],
  ['windows-1252', LEGACY, ['--encoding', 'windows-1252']],
])('--write keeps the form of %s files', (_, forms, flags) => {
  const { cli, bytes } = project(saved(forms, BEFORE))
  expect(cli(...SET, '.', '--write', ...flags).status).toBe(0)
  expect(onDisk(forms, bytes)).toEqual(saved(forms, AFTER))
})

test.each([
  ['UTF-8', UTF8, []],
  ['latin1', LEGACY, ['--encoding', 'latin1']],
  ['windows-1252', LEGACY, ['--encoding', 'windows-1252']],
])('git applies the diff of %s files', (_, forms, flags) => {
  const { cli, spawn, bytes, root } = project(saved(forms, BEFORE))
  spawn('git', ['init'])
  expect(spawn('git', ['apply'], cli(...SET, root, ...flags).bytes).status).toBe(0)
  expect(onDisk(forms, bytes)).toEqual(saved(forms, AFTER))
})

test('git applies the diff in a subfolder, and for a symbolic link', () => {
  const { shell, path, read } = project({ 'sub/real/a.yaml': BEFORE })
  symlinkSync('real/a.yaml', path('sub/link.yaml'))
  shell(`git init; cd sub; yaml-splice set '$["a","c"]' 2 link.yaml | git apply`)
  expect(read('sub/real/a.yaml')).toBe(AFTER)
})

test('the diff of a UTF-16 file goes to standard error, with the reason', () => {
  expect(project({ 'a.yaml': utf16(BEFORE) }).cli(...SET, '.')).toMatchObject({
    stdout: '',
    stderr: expect.stringMatching(/^a\.yaml: git cannot apply a diff to UTF-16LE text.*\+a: 2/s),
  })
})

test('standard input keeps its encoding', () => {
  expect(project().pipe(utf16(BEFORE), ...SET).bytes).toEqual(utf16(AFTER))
})

test('a legacy code page is not guessed', () => {
  expect(project(saved(LEGACY, BEFORE)).cli(...SET, '.')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/é\.yaml:1:3: Byte 0x80 .* give --encoding windows-1252/),
  })
})
