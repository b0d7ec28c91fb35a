// `pipe` and `update`. The filters are scripts for Node.js.
import { expect, test } from 'vitest'
import { built, manyFiles, project } from '../package/project'

const FILE = '# Shop.\nports: [80,443] # open\n\nreplicas:   1\n'
const SCALED = FILE.replace('  1', '  3')

/** A filter that reads its input as `text`. */
const script = (code: string) => [process.execPath, '-e', `const text = fs.readFileSync(0, 'utf8'); ${code}`]
const SCALE = script(`
  const data = require(require.resolve('yaml', { paths: [${JSON.stringify(built)}] })).parse(text)
  console.log(JSON.stringify({ ...data, replicas: 3 }))`)

test('pipe shows a diff, gives a verdict, or writes', () => {
  const { cli, read } = project({ 'k8s/a.yaml': FILE, 'k8s/b.yaml': SCALED })
  const shown = cli('pipe', 'k8s/', '--', ...SCALE)
  expect(shown).toMatchObject({ status: 0, stderr: '1 file would change, 1 unchanged. Give --write to apply\n' })
  expect(shown.stdout.match(/^[-+]\w.*/gm)).toEqual(['-replicas:   1', '+replicas:   3'])
  expect(cli('pipe', '**/*.yaml', '--check', '--', ...SCALE).status).toBe(1)
  expect(read('k8s/a.yaml')).toBe(FILE)
  expect(cli('--write', 'pipe', 'k8s', '--', ...SCALE)).toMatchObject({ status: 0, stdout: '' })
  expect(read('k8s/a.yaml')).toBe(SCALED)
  expect(cli('pipe', 'k8s', '--check', '--', ...SCALE).status).toBe(0)
})

test('with no file it is a filter itself, and workers run it too', () => {
  const { cli, pipe, read } = project(manyFiles(3, FILE))
  expect(pipe(FILE, 'pipe', '--', ...SCALE)).toMatchObject({ status: 0, stdout: SCALED, stderr: '' })
  expect(cli('pipe', '.', '--threads', '2', '-w', '--', ...SCALE).status).toBe(0)
  expect(Object.keys(manyFiles(3, '')).map(read)).toEqual([SCALED, SCALED, SCALED])
})

test('the arguments reach the program as they are', () => {
  const args = ['$HOME; *', '--write', '-1', '--templates', '--', '']
  const echo = [...script('console.log(JSON.stringify(process.argv.slice(1)))'), '--', ...args]
  expect(JSON.parse(project().pipe('["x"]', 'pipe', '--', ...echo).stdout)).toEqual(args)
})

test.each([
  ['fails', 'console.log("a: 2"); console.error("no such key"); process.exit(3)', /status 3\nno such key/],
  ['is killed', 'console.log("a: 2"); process.kill(process.pid)', /ended by SIGTERM/],
  ['prints nothing', 'console.error("no match")', /printed nothing\nno match/],
  ['prints only comments', 'console.log("# Shop.\\n---")', /printed nothing/],
  ['prints only null', 'console.log("null")', /printed only null/],
  ['prints invalid YAML', 'console.log("a: 1\\nb: [")', /the output of .*:[23]:\d+: /],
])('a filter that %s leaves that file as it was, and the others go on', (_, code, message) => {
  const { cli, read } = project({ 'a.yaml': 'a: bad\n', 'b.yaml': 'a: 1\n' })
  const filter = script(`if (text.includes('bad')) { ${code} } else console.log('a: 2')`)
  const { status, stderr } = cli('pipe', '.', '--write', '--', ...filter)
  expect([status, read('a.yaml'), read('b.yaml')]).toEqual([2, 'a: bad\n', 'a: 2\n'])
  expect(stderr).toMatch(/^error: a\.yaml: /)
  expect(stderr).toMatch(message)
})

test('a program that is missing, or prints too much, is an error', () => {
  const { cli } = project({ 'a.yaml': FILE })
  expect(cli('pipe', 'a.yaml', '--', './absent')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('./absent cannot be started'),
  })
  expect(cli('pipe', 'a.yaml', '--max-size', '99', '--', ...script('console.log("a".repeat(999))'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--max-size (99)'),
  })
  for (const args of [['a.yaml'], ['a.yaml', '--'], ['a.yaml', 'cat']])
    expect(cli('pipe', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('PROGRAM is missing') })
})

test('a warning of the filter is passed on, an empty file may stay empty, and input may go unread', () => {
  const { cli } = project({ 'a.yaml': '# Later.\n', 'long.yml': `a: ${'x'.repeat(500_000)}\n` })
  expect(cli('pipe', 'a.yaml', '-q', '--', ...script('console.error("old flag")'))).toMatchObject({
    status: 0,
    stdout: '',
    stderr: 'note: a.yaml: old flag\n',
  })
  expect(cli('pipe', 'long.yml', '-w', '--', process.execPath, '-p', '"a: 1"').status).toBe(0)
})

test('the filter gets UTF-8 and no Markdown, and the file keeps both', () => {
  const page = (count: number) =>
    Buffer.from(`---\r\ntitle: café\r\nreplicas: ${count}\r\n---\r\nText: [\r\n`, 'latin1')
  const { cli, bytes } = project({ 'a.md': page(1) })
  expect(cli('pipe', 'a.md', '--front-matter', '--encoding', 'latin1', '-w', '--', ...SCALE).status).toBe(0)
  expect(bytes('a.md')).toEqual(page(3))
})

test('update takes a file or standard input, with --order and --comments', () => {
  const { cli, pipe, read } = project({ 'a.yaml': FILE, 'new.txt': 'replicas: 3 # peak\nports:\n- 80\n- 443\n' })
  expect(pipe(FILE, 'update', 'new.txt').stdout).toBe('ports: [80,443]\n\nreplicas:   3 # peak\n')
  expect(pipe(FILE, 'update', 'new.txt', '--comments', 'keep').stdout).toBe(SCALED)
  expect(pipe('a: 1\nb: 2\n', 'update', 'new.txt', '--order').stdout).toMatch(/^replicas/)
  expect(cli('update', 'new.txt', 'a.yaml', '--check').status).toBe(1)
  expect(pipe('{"replicas": 3, "ports": [80, 443]}', 'update', '-', '.', '-w').status).toBe(0)
  expect(read('a.yaml')).toBe(SCALED)
})

test.each([
  ['', ['-', 'a.yaml'], '<stdin>: It holds no YAML or JSON value'],
  ['a: [', ['-', 'a.yaml'], '<stdin>:1:'],
  ['a: 1', ['-'], 'so give a FILE too'],
  ['', ['absent.yaml', 'a.yaml'], 'absent.yaml: no such file'],
  ['a: 1', ['-', 'a.yaml', '--comments', 'drop'], '--comments takes one of keep, take'],
])('update refuses %j with %j', (input, args, message) => {
  const { pipe, read } = project({ 'a.yaml': FILE })
  expect(pipe(input, 'update', ...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
  expect(read('a.yaml')).toBe(FILE)
})
