import { expect, test } from 'vitest'
import { project } from '../package/project'

const FILES = {
  'a.yaml': 'v: &v "1.10"\nw: *v\nm:\n  n: 12345678901234567890.10 # why\n  v: 0x10\n',
  'b.yaml': 'v: 2\n---\nv: 3\n',
}

test.each([
  ['get w ./a.yaml', '1.10\n'],
  ['get m a.yaml', 'n: 12345678901234567890.10 # why\nv: 0x10\n'],
  ['get m a.yaml --json', '{"n":12345678901234567890.10,"v":16}\n'],
  ['get v .', 'a.yaml: 1.10\nb.yaml: 2\nb.yaml: 3\n'],
  ['get v b.yaml --doc 1', '3\n'],
  ['query $..v a.yaml --positions', 'a.yaml:1:4: 1.10\na.yaml:5:6: 0x10\n'],
  ['query $.w . --json --positions', '{"file":"a.yaml","line":2,"column":4,"path":["w"],"value":"1.10"}\n'],
])('%s', (line, stdout) => {
  expect(project(FILES).cli(...line.split(' '))).toMatchObject({ stdout, status: 0 })
})

test('finding nothing exits with 1, and a file that fails with 2', () => {
  const { cli, pipe } = project({ ...FILES, '0.yaml': '[' })
  expect(pipe('a: 1', 'get', 'b')).toMatchObject({ status: 1, stdout: '', stderr: 'No match in 1 file\n' })
  expect(cli('get', 'w', '.')).toMatchObject({
    status: 2,
    stdout: 'a.yaml: 1.10\n',
    stderr: expect.stringMatching(/^error: 0\.yaml:1:.*1 match in 1 of 3 files, 1 failed\n$/s),
  })
})
