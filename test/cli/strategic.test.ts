import { expect, test } from 'vitest'
import { project } from '../package/project'

const service = (name, ports = '  - port: 80\n', version = 'v1') =>
  `apiVersion: ${version}\nkind: Service\nmetadata:\n  name: ${name}\nspec:\n  ports:\n${ports}`
const PATCH = service('web', '  - port: 80\n    name: http # for probes\n')
const STRATEGIC = ['patch', 'patch.yaml', '--format', 'strategic']

test('a strategic patch goes to the documents of its kind and name', () => {
  const others = [
    service('db'),
    service('web').replace('Service', 'Secret'),
    service('web', undefined, 'serving.knative.dev/v1'),
  ].join('---\n')
  const { cli, read } = project({
    'patch.yaml': PATCH,
    'a.yaml': `${others}---\n${service('web')}`,
    'b.yaml': others,
    'c.yaml': '',
  })
  expect(cli(...STRATEGIC, '.', '--write').status).toBe(0)
  expect(['a.yaml', 'b.yaml', 'c.yaml'].map(read)).toEqual([`${others}---\n${PATCH}`, others, ''])
  // A document that is patched already still counts as found.
  expect(cli(...STRATEGIC, '.', '--check').status).toBe(0)
})

test('it is an error if no file has such a document', () => {
  const inNamespace = (name) => service(`web\n  namespace: ${name}`)
  const { cli, pipe } = project({
    'patch.yaml': inNamespace('test'),
    'a.yaml': service('db'),
    'b.yaml': inNamespace('live'),
  })
  for (const result of [cli(...STRATEGIC, '.'), pipe(service('db'), ...STRATEGIC)]) {
    expect(result).toMatchObject({ status: 2, stdout: '' })
    expect(result.stderr).toContain('kind Service and metadata.name web')
  }
})

test('--in finds the objects of a List', () => {
  const list = (item) => `apiVersion: v1\nkind: List\nitems:\n- ${item.trimEnd().replaceAll('\n', '\n  ')}\n`
  const { pipe } = project({ 'patch.yaml': PATCH })
  expect(pipe(list(service('web')), ...STRATEGIC, '--in', '$.items[*]').stdout).toBe(list(PATCH))
})

test('the patch must name its object', () => {
  const result = project({ 'patch.yaml': 'spec: {}\n' }).pipe(service('web'), ...STRATEGIC)
  expect(result.status).toBe(2)
  expect(result.stderr).toContain('needs the kind and metadata.name')
})
