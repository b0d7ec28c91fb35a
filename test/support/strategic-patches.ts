// Seeded strategic merge patches for a Kubernetes manifest. What they know of the API is written here a second time.

const isObject = (data) => typeof data === 'object' && data !== null && !Array.isArray(data)
const WORDS = ['alpha', 'beta', 'gamma', 'delta', 'on', '1.10']
const PORTS = [53, 80, 443, 8080, 9090]

/** By the key of a merged list: the field that tells its items, and the other fields of a new item. */
const MERGED = {
  containers: ['name', { image: 'shop:2', args: ['--new'], env: [{ name: 'alpha', value: '1' }] }],
  initContainers: ['name', { image: 'setup:1', command: ['sh', '-c'] }],
  env: ['name', { value: 'true' }],
  containerPorts: ['containerPort', { protocol: 'UDP' }],
  ports: ['port', { targetPort: 8000 }],
  volumeMounts: ['mountPath', { name: 'data' }],
  volumes: ['name', { emptyDir: {} }],
  imagePullSecrets: ['name', {}],
  ownerReferences: ['uid', { kind: 'Job', name: 'owner' }],
}
const POD = ['containers', 'initContainers', 'volumes', 'imagePullSecrets', 'tolerations', 'nodeSelector']
const CONTAINER = ['env', 'ports', 'volumeMounts', 'args', 'resources']
/** What a mapping may be given, by its key. */
const FIELDS = {
  metadata: ['labels', 'annotations', 'finalizers', 'ownerReferences'],
  containers: CONTAINER,
  initContainers: CONTAINER,
}
const NEW_MAPPINGS = { resources: { limits: { cpu: '1', memory: null } } }
const IDENTITY = ['apiVersion', 'kind', 'name']

function shuffled(items, { below }) {
  return items.reduce((result, item) => result.toSpliced(below(result.length + 1), 0, item), [])
}

/** The entries of a patch for a list that is merged by a field. */
function mergedList(key, old, [field, sample], choose) {
  const { chance, pick } = choose
  const pool = /port$/i.test(field) ? PORTS : WORDS
  const fresh = (name) => ({ [field]: name, ...sample, ...(chance(10) && { note: null }) })
  if (chance(6)) return [[key, shuffled([fresh(pick(pool)), { $patch: 'replace' }], choose)]]
  const names = [...new Set([...old.map((item) => item[field]), pick(pool), pick(pool), pick(pool)])]
  const items = shuffled(names, choose)
    .filter(() => chance(60))
    .map((name) => {
      const twin = old.find((item) => item[field] === name)
      if (chance(twin ? 25 : 8)) return { [field]: name, $patch: 'delete' }
      return twin ? { ...mappingPatch(twin, key, choose, field), [field]: name } : fresh(name)
    })
  const kept = items.filter((item) => !item.$patch).map((item) => item[field])
  if (old.length === 0 || chance(65))
    return [[key, chance(8) && kept.length > 0 ? [...items, { [field]: kept[0], note: 'again' }] : items]]
  const order = names
    .filter((name) => !items.some((item) => item[field] === name) && chance(60))
    .reduce((result, name) => result.toSpliced(choose.below(result.length + 1), 0, name), kept)
  return [
    [`$setElementOrder/${key}`, order.map((name) => ({ [field]: name }))],
    ...(items.length > 0 ? [[key, items]] : []),
  ]
}

/** The entries of a patch for a list of scalars. */
function scalarList(key, old, choose) {
  const { chance, pick } = choose
  const items = shuffled(WORDS, choose).filter(() => chance(45))
  if (old.length === 0 || chance(40)) return [[key, items]]
  if (chance(30)) return [[`$setElementOrder/${key}`, shuffled(old, choose).filter(() => chance(80))]]
  const gone = pick(old)
  const adds = key === 'finalizers' && chance(50) ? [[key, items.filter((item) => item !== gone)]] : []
  return [[`$deleteFromPrimitiveList/${key}`, [gone, 'absent']], ...adds]
}

function fieldPatch(key, old, parentKey, choose) {
  const { chance, pick } = choose
  if (chance(isObject(old) && /^(spec|metadata|template)$/.test(key) ? 0 : 10)) return [[key, null]]
  const merged = MERGED[key === 'ports' && parentKey !== 'spec' ? 'containerPorts' : key]
  if (merged) return mergedList(key, old ?? [], merged, choose)
  if (/^(finalizers|args|command|accessModes)$/.test(key)) return scalarList(key, old ?? [], choose)
  if (key === 'tolerations') return [[key, [{ key: pick(WORDS), effect: 'NoSchedule' }]]]
  if (Array.isArray(old)) return [[key, old.toReversed().slice(choose.below(2))]]
  if (old !== undefined && !isObject(old)) return [[key, typeof old === 'number' ? pick(PORTS) : pick(WORDS)]]
  const sample = NEW_MAPPINGS[key] ?? { [pick(WORDS)]: pick(WORDS) }
  if (/^(labels|annotations|nodeSelector|resources)$/.test(key) && chance(20))
    return [[key, chance(70) ? { ...(key === 'resources' ? {} : sample), $patch: 'replace' } : { $patch: 'delete' }]]
  return [[key, old ? { ...mappingPatch(old, key, choose), ...(chance(50) && key === 'labels' && sample) } : sample]]
}

/** A patch for the mapping under `key`, which leaves its field `own` alone. */
function mappingPatch(old, key, choose, own) {
  const { chance } = choose
  const keys = new Set([...Object.keys(old), ...(old.containers ? POD : (FIELDS[key] ?? []))])
  const odds = (each) => (/^(spec|template|containers)$/.test(each) ? 90 : typeof old[each] === 'object' ? 55 : 30)
  const entries = [...keys]
    .filter((each) => each !== own && !IDENTITY.includes(each) && chance(odds(each)))
    .flatMap((each) => fieldPatch(each, old[each] ?? undefined, key, choose))
  if (own && chance(15)) {
    const named = entries.map(([name]) => name.replace(/^\$.*\//, ''))
    entries.push(['$retainKeys', [...new Set([own, ...named, ...Object.keys(old).filter(() => chance(50))])]])
  }
  return Object.fromEntries(entries)
}

/** A patch for the data of a manifest. */
export const strategicPatchFor = (manifest, choose) => mappingPatch(manifest, '', choose)
