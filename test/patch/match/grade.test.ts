// An edit follows a sure match, and is a conflict where the match is only likely. Each row is the base, the path that
// ours sets, and theirs.
import { expect, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { merge3, parse } from '../../../src/index'

const MINE = 'mine'

function pathsOf(data, path = []) {
  if (data === MINE) return [path.join('.')]
  return Object.entries(data instanceof Object ? data : {}).flatMap(([key, value]) => pathsOf(value, [...path, key]))
}

/** Where the edit lands with each side as the editor; `undefined` for a conflict. */
function landings(base, path, theirs) {
  const file = parse(base)
  file.set(path, MINE)
  const ours = file.toString()
  return [merge3({ base, ours, theirs }), merge3({ base, ours: theirs, theirs: ours })].map(({ text, conflicts }) =>
    conflicts.length > 0 ? undefined : pathsOf(parseYaml(text)).join(),
  )
}

const probe = '{periodSeconds: 10, failureThreshold: 3}'
const many = Array.from({ length: 12 }, (_, at) => `k${at}: ${100 + at}`).join(', ')

// biome-ignore format: a row for each case
test.each([
  ['a change of case, whatever the value', 'EnableTLS: false\n', 'EnableTLS', 'enable_tls: false\n', 'enable_tls'],
  ['in every key', 'Master:\n  NumExecutors: 0\n', 'Master.NumExecutors', 'master:\n  numExecutors: 0\n', 'master.numExecutors'],
  ['at another place', 'maxAge: 5\na: 1\nb: 1\n', 'maxAge', 'a: 1\nmax-age: 5\nb: 1\n', 'max-age'],
  ['a split name', 'portHttp: 80\nportGrpc: 80\n', 'portGrpc', 'ports: {http: 80, grpc: 80}\n', 'ports.grpc'],
  ['a joined name', 'psp: {enabled: true}\nx: 1\n', 'psp.enabled', 'x: 1\npspEnabled: true\n', 'pspEnabled'],
  ['words in another order', 'installCRDs: true\n', 'installCRDs', 'crds: {install: true, keep: true}\n', 'crds.install'],
  ['initials', 'podDisruptionBudget: {enabled: false, minAvailable: 1}\n', 'podDisruptionBudget.enabled', 'pdb: {enabled: false, minAvailable: 1}\n', 'pdb.enabled'],
  ['a longer name', 'securityContext: {runAsUser: 1000}\n', 'securityContext.runAsUser', 'podSecurityContext: {runAsUser: 1000}\n', 'podSecurityContext.runAsUser'],
  ['one word with a unit after it', 'timeout: 30\n', 'timeout', 'timeoutSeconds: 30\n', 'timeoutSeconds'],
  ['one word with another before it, and its comment', 'x: 1\n# Where the shop listens.\nport: 8080\n', 'port', 'x: 1\n# Where the shop listens.\nhttpPort: 8080\n', 'httpPort'],
  ['a shorter name', 'replicaCount: 2\n', 'replicaCount', 'replicas: 2\n', 'replicas'],
  ['a shorter name with a common value and its comment', 'x: 1\n# How many pods to run.\nreplicaCount: 1\n', 'replicaCount', 'x: 1\n# How many pods to run.\nreplicas: 1\n', 'replicas'],
  ['another name with its value and its comment', 'x: 1\n# Seconds until we give up.\ntimeout: 30\n', 'timeout', 'x: 1\n# Seconds until we give up.\ndeadline: 30\n', 'deadline'],
  ['a wrapped value', 'port: 8080\n', 'port', 'port: {http: 8080, https: 8443}\n', 'port.http'],
  ['a wrapped key', 'port: 8080\nx: 1\n', 'port', 'x: 1\nserver: {host: a, port: 8080}\n', 'server.port'],
  ['the same wrap in two components', 'a: {port: 80, x: 1}\nb: {port: 80, x: 1}\n', 'b.port', 'a: {http: {port: 80}, x: 1}\nb: {http: {port: 80}, x: 1}\n', 'b.http.port'],
  ['a wrapped block', `x: 1\nlivenessProbe: ${probe}\n`, 'livenessProbe.periodSeconds', `x: 1\nmain: {livenessProbe: ${probe}}\n`, 'main.livenessProbe.periodSeconds'],
  ['a switch that is wrapped with its siblings', 'x: 1\nrunAsUser: 1000\nreadOnly: true\n', 'readOnly', 'x: 1\nsecurity: {runAsUser: 1000, readOnly: true}\n', 'security.readOnly'],
  ['an unwrapped section', 'x: 1\nargs: {level: info, port: 80}\n', 'args.level', 'x: 1\nlevel: info\nport: 80\n', 'level'],
  ['a block that is split in two', 'securityContext: {enabled: true, fsGroup: 1001, runAsUser: 1001}\n', 'securityContext.runAsUser', 'podSecurityContext: {enabled: true, fsGroup: 1001}\ncontainerSecurityContext: {enabled: true, runAsUser: 1001}\n', 'containerSecurityContext.runAsUser'],
  ['a renamed component', 'master: {image: jenkins/jenkins, port: 8080, debug: false}\n', 'master.debug', 'controller: {image: jenkins/jenkins, port: 8080, debug: false}\n', 'controller.debug'],
  ['a large one, by keys that only it has', `ui: {webConsole: false, ${many}}\n`, 'ui.webConsole', `server: {webConsole: false, ${many}}\n`, 'server.webConsole'],
  ['one rename in two places', 'a: {app: one}\nb: {app: two}\n', 'a.app', 'a: {component: one}\nb: {component: two}\n', 'a.component'],
  ['a rare key, deep in a new section', 'x: 1\nmaxSurge: 25\n', 'maxSurge', 'x: 1\nstrategy: {rolling: {maxSurge: 25}}\n', 'strategy.rolling.maxSurge'],
  ['another section of one component', 'redis: {name: r, metrics: {x: 1, image: {repo: a/exporter}}}\n', 'redis.metrics.image.repo', 'redis: {name: r, metrics: {x: 1}, exporter: {z: 0, image: {repo: a/exporter}}}\n', 'redis.exporter.image.repo'],
  ['an item of the same name', '- {name: a, open: false, v: 5}\n', '[0].open', '- {name: z}\n- {name: a, open: false, v: 6}\n', '1.open'],
  ['a bumped item', '- {uses: org/act@v3, cache: false}\n', '[0].cache', '- {uses: org/act@v4, cache: false}\n', '0.cache'],
  ['an item without a name', '- {x: 10, z: 20}\n', '[0].x', '- {x: 10, z: 21, w: 1}\n', '0.x'],
  ['a renamed item with two values of its own', '- {name: a, run: make, dir: src, ok: false}\n', '[0].ok', '- {name: b, run: make, dir: src, ok: false}\n', '0.ok'],
])('sure: %s', (_, base, path, theirs, landing) => {
  expect(landings(base, path, theirs)).toEqual([landing, landing])
})

// biome-ignore format: a row for each case
test.each([
  ['a lone equal text', 'from: ops@example.com\n', 'from', 'to: ops@example.com\n'],
  ['between two inner sections that stay', 'x: {v: 1, api: {a: 1, image: acme/api}, job: {b: 2}}\n', 'x.api.image', 'x: {v: 1, api: {a: 1}, job: {b: 2, image: acme/api}}\n'],
  ['one word of a name', 'readTimeout: 30s\n', 'readTimeout', 'writeTimeout: 30s\n'],
  ['one word with another before it', 'port: 8080\n', 'port', 'metricsPort: 8080\n'],
  ['or without it', 'readTimeout: 30\n', 'readTimeout', 'timeout: 30\n'],
  ['a switch with a longer name', 'verify: false\n', 'verify', 'skipVerify: false\n'],
  ['a comment that fits any key', 'timeout: 30 # in seconds\n', 'timeout', 'interval: 30 # in seconds\n'],
  ['the header of the file', '# Defaults of the chart.\ntimeout: 30\n', 'timeout', '# Defaults of the chart.\nreplicas: 30\n'],
  ['a comment that the file repeats', 'a: 5 # See the docs.\nb: 1 # See the docs.\n', 'a', 'c: 5 # See the docs.\nb: 1 # See the docs.\n'],
  ['a block of switches', 'ingress: {enabled: false, labels: {}}\n', 'ingress.enabled', 'route: {enabled: false, labels: {}}\n'],
  ['a block of defaults', 'ui: {type: ClusterIP, port: 80, cpu: 100m, log: info}\n', 'ui.port', 'api: {type: ClusterIP, port: 80, cpu: 100m, log: info}\n'],
  ['two of a family', 'livenessProbe: {path: /api/health, period: 10}\n', 'livenessProbe.period', 'startupProbe: {path: /api/health, period: 10}\n'],
  ['nor a text in those', 'livenessProbe: {path: /api/health, period: 10}\n', 'livenessProbe.path', 'startupProbe: {path: /api/health, period: 10}\n'],
  ['a component from the same mould', 'clair: {image: a/clair, tag: dev, replicas: 2, pull: Always}\n', 'clair.replicas', 'trivy: {image: a/trivy, tag: dev, replicas: 2, pull: Always}\n'],
  ['a large one among its like', `a: {${many}}\nold: {${many}}\n`, 'old.k1', `a: {${many}}\nfresh: {${many}}\n`],
  ['one replacement in two copies', 'a: {wait: 30}\nb: {wait: 30}\n', 'a.wait', 'a: {size: 30}\nb: {size: 30}\n'],
  ['a block that goes up from its component', `worker: {x: 1, livenessProbe: ${probe}}\n`, 'worker.livenessProbe.periodSeconds', `worker: {x: 1}\nlivenessProbe: ${probe}\n`],
  ['two new keys that fit', 'path: /a/b\n', 'path', 'webPath: /a/b\napiPath: /a/b\n'],
  ['a split name beside the whole one', 'x: 1\nuserGroups: []\n', 'userGroups', 'x: 1\nusers: {groups: []}\nadmin: {userGroups: []}\n'],
  ['two old keys that fit', 'webPath: /a/b\napiPath: /a/b\n', 'webPath', 'path: /a/b\n'],
  ['two new blocks that fit', 'old: {repo: a/b, tag: v1}\n', 'old.tag', 'one: {repo: a/b, tag: v1}\ntwo: {repo: a/b, tag: v1}\n'],
  ['another component while the first stays', 'api: {x: 1, token: abc-123}\n', 'api.token', 'api: {x: 1}\ncron: {z: 1, token: abc-123}\n'],
  ['and below services', 'services: {api: {x: 1, image: a/b}}\n', 'services.api.image', 'services: {api: {x: 1}, cron: {z: 1, image: a/b}}\n'],
  ['and with a longer name', 'server: {x: 1, port: 8080}\n', 'server.port', 'server: {x: 1}\nrepoServer: {z: 1, port: 8080}\n'],
  ['a default in another section', 'app: {name: a, live: {x: 1, period: 10}}\n', 'app.live.period', 'app: {name: a, live: {x: 1}, ready: {z: 1, period: 10}}\n'],
  ['up from a section that stays', 'metrics: {x: 1, port: 9090}\n', 'metrics.port', 'metrics: {x: 1}\nport: 9090\n'],
  ['out of a section that is dropped', `x: 1\nold: {${many}, replicas: 2}\n`, 'old.replicas', 'x: 1\nreplicas: 2\n'],
  ['into a new feature', 'x: 1\ntimeout: 30\n', 'timeout', `x: 1\nwebhook: {${many}, timeout: 30}\n`],
  ['deep into a new section', 'x: 1\nport: 80\n', 'port', 'x: 1\nwebhook: {service: {port: 80}}\n'],
  ['from one item to another', '- {name: a, dir: src/app}\n- {name: b}\n', '[0].dir', '- {name: a}\n- {name: b, dir: src/app}\n'],
  ['an item that shares only constants', '- {port: 80, protocol: TCP, open: false}\n', '[0].open', '- {port: 22, protocol: TCP, open: false}\n'],
  ['a key that is added to such an item', '- {port: 80, protocol: TCP}\n', '[0].open', '- {port: 22, protocol: TCP}\n'],
  ['another name with one equal value', '- {name: DB, value: db.internal}\n', '[0].value', '- {name: CACHE, value: db.internal}\n'],
  ['another name inside an item', '- {type: Resource, resource: {name: cpu, target: 80}}\n', '[0].resource.target', '- {type: Resource, resource: {name: memory, target: 80}}\n'],
])('not sure: %s', (_, base, path, theirs) => {
  expect(landings(base, path, theirs)).toEqual([undefined, undefined])
})

test('a comment follows a likely match', () => {
  const { text } = merge3({
    base: 'threads: 4\nx: 1\n',
    ours: 'threads: 4 # per core\nx: 2\n',
    theirs: 'workers: 4\nx: 1\n',
  })
  expect(text).toBe('workers: 4 # per core\nx: 2\n')
})

test('a rename does not follow a likely move', () => {
  const sides = { base: 'a: {x: 1, port: 80}\n', ours: 'a: {x: 1, Port: 80}\n', theirs: 'a: {x: 1}\nb: {port: 80}\n' }
  expect(merge3(sides).conflicts.map(({ kind }) => kind)).toEqual(['delete'])
})

test('a side settles a doubtful item whole', () => {
  const sides = {
    base: '- {port: 80, open: false}\n',
    ours: '- {port: 80, open: true}\n',
    theirs: '- {port: 22, open: false}\n',
  }
  expect(['ours', 'theirs'].map((resolve) => merge3(sides, { resolve }).text)).toEqual([sides.ours, sides.theirs])
})

test('an edit follows a name that is cut short', () => {
  expect(
    merge3({
      base: 'configuration: main-7\nz: 1\n',
      ours: 'configuration: main-8\nz: 1\n',
      theirs: 'config: main-7\nz: 1\n',
    }).text,
  ).toBe('config: main-8\nz: 1\n')
})
