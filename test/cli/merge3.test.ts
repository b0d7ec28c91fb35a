// `merge3` by hand, and as the driver of real git.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { project } from '../package/project'

const NEIGHBOURS = { base: 'a: 1\nb: 1\n', ours: 'a: 2 # mine\nb: 1\n', theirs: 'a: 1\nb: 2\n' }
const CLASH = { base: 'a: 1\nb: 1\n', ours: 'a: 2\nb: 1\n', theirs: 'a: 3\nb: 2\n' }
const BROKEN = { base: 'a: [\nb\nc\n', ours: 'a: [é\nb\nc\n', theirs: 'a: [\nb\nd\n' }
const SIDES = ['merge3', 'base', 'ours', 'theirs']

test('it prints the result, or writes it to OURS in its encoding', () => {
  const wide = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')
  const { cli, read, write, bytes } = project(NEIGHBOURS)
  expect(cli(...SIDES)).toMatchObject({ status: 0, stdout: 'a: 2 # mine\nb: 2\n', stderr: '' })
  expect(read('ours')).toBe(NEIGHBOURS.ours)
  write('ours', wide(NEIGHBOURS.ours))
  expect(cli(...SIDES, '--write')).toMatchObject({ status: 0, stdout: '' })
  expect(bytes('ours')).toEqual(wide('a: 2 # mine\nb: 2\n'))
})

test('an open conflict gets markers and the status 1, unless a side is chosen', () => {
  const { cli } = project(CLASH)
  expect(cli(...SIDES, '--marker-size', '3', '--name', 'app.yaml')).toMatchObject({
    status: 1,
    stdout: '<<< ours\na: 2\n===\na: 3\n>>> theirs\nb: 2\n',
    stderr: 'app.yaml:1: Conflict at a\n1 conflict left open\n',
  })
  expect(cli(...SIDES, '--ours')).toMatchObject({ status: 0, stdout: 'a: 2\nb: 2\n' })
  expect(cli(...SIDES, '--theirs')).toMatchObject({ status: 0, stdout: 'a: 3\nb: 2\n' })
})

test('an edit that follows a rename is told on standard error, and --no-follow makes it a conflict', () => {
  const { cli } = project({ base: 'imageTag: v1\n', ours: 'imageTag: v2\n', theirs: 'image:\n  tag: v1\n' })
  expect(cli(...SIDES)).toMatchObject({
    status: 0,
    stdout: 'image:\n  tag: v2\n',
    stderr: 'note: ours: Carried the edit of imageTag to image.tag\n',
  })
  expect(cli(...SIDES, '--no-follow')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^ours:\d: Conflict at imageTag\n/),
  })
})

test('--diff3 shows the base, and flags give the labels, unless an old git has left their placeholders', () => {
  const { cli } = project(CLASH)
  const markers = (...labels) =>
    cli(...SIDES, '--diff3', ...['ours', 'base', 'theirs'].map((side, at) => `--${side}-label=${labels[at]}`)).stdout
  expect(markers('HEAD', '-v1', 'café')).toBe(
    '<<<<<<< HEAD\na: 2\n||||||| -v1\na: 1\n=======\na: 3\n>>>>>>> café\nb: 2\n',
  )
  expect(markers('%X', '%S', '%Y').match(/(?<=^\W{7} ).*/gm)).toEqual(['ours', 'base', 'theirs'])
})

test('a merge by lines has the labels too, and a name may start with a dash', () => {
  const { cli } = project({ ...BROKEN, theirs: 'a: [x\nb\nc\n' })
  expect(cli(...SIDES, '--name=-a.yaml', '--diff3', '--theirs-label=café')).toMatchObject({
    status: 1,
    stdout: '<<<<<<< ours\na: [é\n||||||| base\na: [\n=======\na: [x\n>>>>>>> café\nb\nc\n',
    stderr: expect.stringContaining('-a.yaml:1: Conflict'),
  })
})

test.each([NEIGHBOURS, BROKEN])('--max-size holds with --name', (sides) => {
  const { cli, read } = project({ ...sides, theirs: `${sides.theirs}# ${'long '.repeat(20)}\n` })
  expect(cli(...SIDES, '--write', '--name=a.yaml', '--max-size=50')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/larger than/),
  })
  expect(read('ours')).toBe(sides.ours)
})

test('--lists says that order does not matter', () => {
  const { cli } = project({ base: '- a\n', ours: '- a\n- b\n', theirs: '- a\n- c\n' })
  expect(cli(...SIDES).status).toBe(1)
  expect(cli(...SIDES, '--lists', 'set')).toMatchObject({ status: 0, stdout: '- a\n- b\n- c\n' })
})

test.each([
  [SIDES, /base:2:1: In base:/],
  [SIDES.with(2, 'absent'), /absent: no such file/],
  [SIDES.slice(0, 3), /THEIRS is missing/],
  [[...SIDES, 'more'], /one word too many/],
  [[...SIDES, '--ours', '--theirs'], /either --ours or --theirs/],
])('%j is an error, and writes nothing', (args, message) => {
  const { cli, read } = project(BROKEN)
  expect(cli(...args, '--write')).toMatchObject({ status: 2, stderr: expect.stringMatching(message) })
  expect(read('ours')).toBe(BROKEN.ours)
})

/** A repository with the branches `ours` and `theirs`, which is set up by the lines of the manual. */
function repository(sides: Record<string, string | Uint8Array>, driver = true) {
  const made = project(sides)
  const setUp = readFileSync('docs/cli.md', 'utf8').match(/(?<=^\$ ).*merge[.=]yaml.*/gm)
  const file = "'k/my app.yaml'"
  const { status, stderr } = made.shell(`set -e
    git init -b theirs; git config user.name a; git config user.email a@example.org
    ${driver ? setUp.join('\n') : ''}
    save() { [ ! -e $1 ] || { mkdir -p k; mv $1 ${file}; git add k; }; git commit --allow-empty -m $1; }
    save base; git branch ours; save theirs; git checkout ours; save ours`)
  expect(status, stderr).toBe(0)
  const git = (line: string) => ({
    status: made.shell(`git ${line}`).status,
    text: made.bytes('k/my app.yaml').toString('latin1'),
  })
  return { ...made, git }
}

test.each(['merge theirs -m merged', 'rebase theirs'])('git %s goes through where git alone stops', (line) => {
  expect(repository(NEIGHBOURS, false).git(line).status).toBe(1)
  const { git, shell } = repository(NEIGHBOURS)
  expect(git(line)).toEqual({ status: 0, text: 'a: 2 # mine\nb: 2\n' })
  expect(shell('git show "HEAD:k/my app.yaml"').stdout).toBe('a: 2 # mine\nb: 2\n')
})

test.each([
  ['merge theirs', 2, 3],
  ['rebase theirs', 3, 2],
])('git %s stops at a conflict, with markers of the size that git asks for', (line, first, second) => {
  const { git, shell } = repository(CLASH)
  shell("echo '* conflict-marker-size=9' >> .gitattributes")
  expect(git(line)).toEqual({
    status: 1,
    text: `<<<<<<<<< ours\na: ${first}\n=========\na: ${second}\n>>>>>>>>> theirs\nb: 2\n`,
  })
  expect(shell('git diff --name-only --diff-filter=U').stdout).toBe('k/my app.yaml\n')
})

test.each(['diff3', 'zdiff3'])('the driver follows merge.conflictStyle %s', (style) => {
  expect(repository(CLASH).git(`-c merge.conflictStyle=${style} merge theirs`)).toEqual({
    status: 1,
    text: '<<<<<<< ours\na: 2\n||||||| base\na: 1\n=======\na: 3\n>>>>>>> theirs\nb: 2\n',
  })
})

test('a file that both branches add is merged', () => {
  expect(repository({ ours: 'a: 1\nb: 1\n', theirs: 'a: 1\nc: 1\n' }).git('merge theirs -m merged')).toEqual({
    status: 0,
    text: 'a: 1\nb: 1\nc: 1\n',
  })
})

const encoded = (sides: object, encoding: BufferEncoding) =>
  Object.fromEntries(Object.entries(sides).map(([name, text]) => [name, Buffer.from(text, encoding)]))

test.each([
  ['is not YAML', BROKEN, 0],
  ['is not UTF-8', encoded(BROKEN, 'latin1'), 0],
  ['is binary', encoded(BROKEN, 'utf16le'), 1],
  ['is not YAML and has a conflict', { ...BROKEN, theirs: 'a: [x\nb\nd\n' }, 1],
])('a file that %s ends as it does without the driver', (_, sides, status) => {
  const [ours, gits] = [true, false].map((driver) => repository(sides, driver).git('merge theirs -m merged'))
  expect(ours).toEqual({ status, text: gits.text.replace('< HEAD', '< ours') })
  expect(gits.status).toBe(status)
})
