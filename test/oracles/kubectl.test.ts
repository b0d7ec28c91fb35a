// `applyStrategicMerge` gives the data that `kubectl patch` gives. With `--local` and no configuration, that calls no server.
import { execFile } from 'node:child_process'
import { availableParallelism, devNull } from 'node:os'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { parseAllDocuments, parse as parseYaml, stringify } from 'yaml'
import { parse } from '../../src/index'
import { corpus, readText } from '../conformance/shared'
import { strategicPatchFor } from '../support/strategic-patches'
import { chooser } from '../support/tree'

const PATCHES = 500
/** A manifest gets this many patches in a row, so that the later ones meet longer lists. */
const IN_A_ROW = 5

/** What kubectl makes of some objects with one patch. */
async function kubectl(objects, patch) {
  const flags = ['--local', '--type', 'strategic', '-f', '-', '-o', 'json', '-p', JSON.stringify(patch)]
  const env = { ...process.env, KUBECONFIG: devNull, KUBERC: 'off', GOGC: 'off' }
  const run = promisify(execFile)('kubectl', ['patch', ...flags], { env, maxBuffer: 2 ** 26 })
  run.child.stdin.end(objects.map((object) => JSON.stringify(object)).join('\n'))
  return JSON.parse(`[${(await run).stdout.replaceAll('\n}\n{', '},{')}]`)
}

const manifests = corpus
  .filter((path) => path.startsWith('corpus/kubernetes/'))
  .flatMap((path) => {
    const text = readText(path)
    return parseAllDocuments(text).flatMap((document, index) =>
      document.errors.length === 0 && document.get('kind') ? [{ path, text, index }] : [],
    )
  })

test(`${PATCHES} seeded patches of real manifests`, async () => {
  const rows = []
  for (let seed = 0; rows.length < PATCHES; seed++) {
    const choose = chooser(seed)
    const { path, text, index } = manifests[seed % manifests.length]
    const file = parse(text)
    const read = () => parseAllDocuments(file.toString())[index].toJS()
    for (let round = 0; round < IN_A_ROW; round++) {
      const before = read()
      const patch = strategicPatchFor(before, choose)
      file.documents[index].applyStrategicMerge(
        choose.chance(50) ? patch : parse(stringify(patch, { aliasDuplicateObjects: false })),
      )
      rows.push({ name: `${path}, seed ${seed}: ${JSON.stringify(patch)}`, before, patch, after: read() })
    }
  }
  const queue = rows.values()
  const judge = async () => {
    for (const { name, before, patch, after } of queue)
      expect.soft([after], name).toEqual(await kubectl([before], patch))
  }
  await Promise.all(Array.from({ length: availableParallelism() }, judge))
  for (const word of ['null', '"delete"', '"replace"', '$retainKeys', '$deleteFromPrimitiveList', '$setElementOrder'])
    expect(rows.filter(({ name }) => name.includes(word)).length, word).toBeGreaterThan(15)
})

// A list is named by its path, in which `name[field]` is a list whose items have that field. Some of them are not merged.
const below = (prefix, paths) => paths.map((path) => `${prefix}.${path}`)
const META = below('metadata', ['finalizers[]', 'ownerReferences[uid]'])
const CONTAINER = [
  'env[name]',
  'ports[containerPort]',
  'volumeMounts[mountPath]',
  'volumeDevices[devicePath]',
  'args[]',
  'envFrom[prefix]',
]
const POD = below('spec', [
  ...['containers', 'initContainers', 'ephemeralContainers'].flatMap((key) => below(`${key}[name]`, CONTAINER)),
  ...below('volumes[name].ephemeral.volumeClaimTemplate', META),
  ...'hostAliases[ip] imagePullSecrets[name] resourceClaims[name] schedulingGates[name] topologySpreadConstraints[topologyKey] tolerations[key] readinessGates[conditionType]'.split(
    ' ',
  ),
])
const TEMPLATE = below('template', [...META, ...POD])
const STATUS = ['status.conditions[type]']
const WORKLOAD = [...below('spec', TEMPLATE), ...STATUS]
const ADMISSION = 'admissionregistration.k8s.io'
// biome-ignore format: a row to a line
const KINDS = [
  ['v1', 'Pod', [...POD, ...STATUS, ...below('status', ['hostIPs[ip]', 'podIPs[ip]', 'resourceClaimStatuses[name]', 'containerStatuses[name]'])]],
  ['v1', 'PodTemplate', TEMPLATE],
  ['v1', 'ReplicationController', WORKLOAD],
  ['v1', 'Service', ['spec.ports[port]', 'spec.externalIPs[]', ...STATUS]],
  ['v1', 'ServiceAccount', ['secrets[name]', 'imagePullSecrets[name]']],
  ['v1', 'Node', ['spec.podCIDRs[]', 'spec.taints[key]', 'status.addresses[type]', ...STATUS]],
  ['v1', 'Namespace PersistentVolumeClaim', STATUS],
  ['v1', 'ComponentStatus', ['conditions[type]']],
  ['v1', 'ConfigMap Secret Endpoints LimitRange PersistentVolume ResourceQuota', []],
  ['apps/v1 apps/v1beta2 extensions/v1beta1', 'Deployment DaemonSet ReplicaSet', WORKLOAD],
  ['apps/v1', 'StatefulSet', WORKLOAD],
  ['batch/v1', 'Job', WORKLOAD],
  ['batch/v1 batch/v1beta1', 'CronJob', below('spec.jobTemplate', [...META, ...below('spec', TEMPLATE)])],
  ['autoscaling/v2 autoscaling/v2beta1 autoscaling/v2beta2', 'HorizontalPodAutoscaler', ['spec.metrics[type]', ...STATUS]],
  ['policy/v1 policy/v1beta1', 'PodDisruptionBudget', ['spec.selector.matchLabels', ...STATUS]],
  [`${ADMISSION}/v1`, 'MutatingWebhookConfiguration ValidatingWebhookConfiguration', below('webhooks[name]', ['matchConditions[name]', 'admissionReviewVersions[]'])],
  [`${ADMISSION}/v1`, 'ValidatingAdmissionPolicy', ['spec.matchConditions[name]', 'spec.variables[name]', ...STATUS]],
  [`${ADMISSION}/v1beta1`, 'MutatingAdmissionPolicy', ['spec.matchConditions[name]', 'spec.variables[name]']],
  [['v1', 'v1beta1', 'v1beta2', 'v1beta3'].map((version) => `flowcontrol.apiserver.k8s.io/${version}`).join(' '), 'FlowSchema PriorityLevelConfiguration', STATUS],
  ['certificates.k8s.io/v1', 'CertificateSigningRequest', STATUS],
  ['certificates.k8s.io/v1alpha1', 'PodCertificateRequest', STATUS],
  ['networking.k8s.io/v1', 'ServiceCIDR', STATUS],
  ['networking.k8s.io/v1', 'Ingress', ['spec.rules[host]']],
  ['rbac.authorization.k8s.io/v1', 'RoleBinding ClusterRoleBinding', ['subjects[name]']],
  ['resource.k8s.io/v1', 'ResourceClaim', ['status.reservedFor[uid]']],
  ['resource.k8s.io/v1', 'ResourceClaimTemplate', below('spec', META)],
  ['storage.k8s.io/v1', 'CSINode', ['spec.drivers[name]']],
  ['storagemigration.k8s.io/v1alpha1', 'StorageVersionMigration', STATUS],
  ['coordination.k8s.io/v1', 'Lease', []],
  ['discovery.k8s.io/v1', 'EndpointSlice', ['ports[name]']],
  ['events.k8s.io/v1', 'Event', []],
  ['node.k8s.io/v1', 'RuntimeClass', []],
  ['scheduling.k8s.io/v1', 'PriorityClass', []],
]

/** Data that has the paths. Each list has an item `both`, which holds the rest of the path, and an item `own`. */
function dataWith(paths, own) {
  const data = {}
  for (const path of paths) {
    let at = data
    for (const [, key, field] of path.matchAll(/(\w+)(?:\[(\w*)\])?/g)) {
      at[key] ??= field === undefined ? {} : ['both', own].map((name) => (field ? { [field]: name } : name))
      at = field === undefined ? at[key] : at[key][0]
    }
    if (typeof at === 'object') at[own] = 'x'
  }
  return data
}

test.each(KINDS)('the merge keys of %s %s', async (versions, kinds, paths) => {
  const [old, patch] = ['old', 'new'].map((own) => dataWith([...META, ...paths], own))
  const objects = versions
    .split(' ')
    .flatMap((apiVersion) => kinds.split(' ').map((kind) => ({ apiVersion, kind, ...old })))
  const patched = objects.map((object) => {
    const file = parse(stringify(object))
    file.applyStrategicMerge(patch)
    return parseYaml(file.toString())
  })
  expect(patched).toEqual(await kubectl(objects, patch))
})
