import { testCases } from '../../support/cases'

const POD = 'apiVersion: v1\nkind: Pod\n'
const pod = (containers) => `${POD}spec:\n  containers:\n${containers}`
const [a, b, c] = ['  # The shop.\n  - name: a\n    image: a:1 # pinned\n', '  - name: b\n', '  - name: c\n']
const patch = (data, options) => (f) => f.applyStrategicMerge(data, options)
const parsed =
  (text) =>
  (f, { parse }) =>
    f.applyStrategicMerge(parse(text))
const containers = (...items) => patch({ spec: { containers: items } })
const named = (...names) => names.map((name) => ({ name }))
const meta = (text) => `${POD}metadata:\n${text}`
const BAD = { error: 'BAD_PATCH' }
const CUSTOM = 'apiVersion: serving.knative.dev/v1\nkind: Service\nspec:\n  ports:\n  - port: 1\n  old: 1\n'

// biome-ignore format: a case to a line
testCases('a strategic merge patch', [
  ['puts a new item first', pod(b), containers({ name: 'c' }), pod(c + b)],
  ['or after the item before it', pod(a + b), containers(...named('a', 'c')), pod(a + c + b)],
  ['moves items with their comments', pod(a + b), containers(...named('b', 'a')), pod(b + a)],
  ['deletes an item', pod(a + b), containers({ name: 'a', $patch: 'delete' }), pod(b)],
  ['keeps the style of a list whose items all go', pod(b), containers({ name: 'b', $patch: 'delete' }, { name: 'c' }), pod(c)],
  ['deletes a key for null', pod(`${b}    tty: true\n`), containers({ name: 'b', tty: null, stdin: null }), pod(b)],
  ['replaces a list, and keeps what stays', pod(a + b), containers({ $patch: 'replace' }, { name: 'a', image: 'a:2' }), pod(a.replace('a:1', 'a:2'))],
  ['replaces a mapping', meta('  labels:\n    a: x # why\n    b: x\n'), patch({ metadata: { labels: { $patch: 'replace', a: 'z' } } }), meta('  labels:\n    a: z # why\n')],
  ['empties a mapping', meta('  labels:\n    a: x\n'), patch({ metadata: { labels: { $patch: 'delete' } } }), meta('  labels: {}\n')],
  ['retains keys', `${POD}spec:\n  volumes:\n  - name: v\n    emptyDir: {}\n`, patch({ spec: { volumes: [{ name: 'v', $retainKeys: ['name', 'hostPath'], hostPath: { path: '/v' } }] } }), `${POD}spec:\n  volumes:\n  - name: v\n    hostPath:\n      path: /v\n`],
  ['merges and deletes scalars', meta('  finalizers: [a, b]\n'), patch({ metadata: { finalizers: ['b', 'c'], '$deleteFromPrimitiveList/finalizers': ['a'] } }), meta('  finalizers: [b, c]\n')],
  ['sets an order', pod(a + b), patch({ spec: { '$setElementOrder/containers': named('b', 'a', 'c'), containers: named('c') } }), pod(b + a + c)],
  ['writes no directive into a new value', POD, patch({ spec: { $retainKeys: ['containers'], '$setElementOrder/containers': named('b'), containers: named('b') } }), `${POD}spec:\n  containers:\n    - name: b\n`],
  ['nor into a new item', pod(b), containers({ name: 'c', env: [{ name: 'A', $patch: 'delete' }] }), pod(`${c}    env: []\n${b}`)],
  ['brings comments', pod(b), parsed('# Header\n\nspec:\n  containers: # two\n  - name: b\n    tty: true # to debug\n  # Ships logs.\n  - name: c # new\n'), `${POD}spec:\n  containers: # two\n${b}    tty: true # to debug\n  # Ships logs.\n  - name: c # new\n`],
  ['also from a list that replaces', pod(a), parsed('spec:\n  containers:\n  - $patch: replace\n  - name: a\n    image: a:2 # newer\n'), pod(a.replace('a:1 # pinned', 'a:2 # newer'))],
  ['and above an item that is there', pod(b + c), parsed('spec:\n  containers:\n  # Ships logs.\n  - name: c\n'), pod(`${b}  # Ships logs.\n${c}`)],
  ['reads the aliases of a patch', pod(b + c), parsed('spec:\n  containers:\n  - name: b\n    args: &l [x]\n  - name: c\n    args: *l\n'), pod(`${b}    args: [x]\n${c}    args: [x]\n`)],
  ['patches a copy of an alias', pod(`${b}    env: &e\n    - name: A\n${c}    env: *e\n`), containers({ name: 'c', env: named('B') }), pod(`${b}    env: &e\n    - name: A\n${c}    env:\n    - name: B\n    - name: A\n`)],
  ['keeps the data of an alias whose anchor it changes', meta('  labels: &l\n    a: x\n  annotations: *l\n'), patch({ metadata: { labels: { b: 'x' } } }), meta('  labels: &l\n    a: x\n    b: x\n  annotations:\n    a: x\n')],
  ['and of a <<', pod('  - &b\n    name: b\n    image: old\n  - <<: *b\n    name: c\n'), containers({ name: 'b', image: 'new' }), pod('  - &b\n    name: b\n    image: new\n  - <<: *b\n    name: c\n    image: old\n')],
  ['keeps an alias that it changes like its anchor', meta('  labels: &l\n    a: x\n  annotations: *l\n'), patch({ metadata: { labels: { a: 'z' }, annotations: { a: 'z' } } }), meta('  labels: &l\n    a: z\n  annotations: *l\n')],
  ['needs no copy of an alias that it leaves alone', meta('  labels: &l\n    {{- include "x" . }}\n  annotations: *l\n  name: a\n'), patch({ metadata: { name: 'b' } }), meta('  labels: &l\n    {{- include "x" . }}\n  annotations: *l\n  name: b\n'), { templates: 'go' }],
  ['lets aliases follow if asked to', meta('  labels: &l\n    a: x\n  annotations: *l\n'), patch({ metadata: { labels: { a: 'z' } } }, { shared: 'anchor' }), meta('  labels: &l\n    a: z\n  annotations: *l\n')],
  ['refuses to patch through an alias if asked to', pod(`${b}    env: &e\n    - name: A\n${c}    env: *e\n`), patch({ spec: { containers: [{ name: 'c', env: named('B') }] } }, { shared: 'error' }), { error: 'SHARED_VALUE' }],
  ['knows the lists below a node', pod(b), (f) => f.get('spec').applyStrategicMerge({ containers: named('c') }), pod(c + b)],
  ['and of an object in a List', 'apiVersion: v1\nkind: List\nitems:\n- kind: Service\n  metadata: {}\n  spec:\n    ports:\n    - port: 1\n', (f) => f.get('items[0]').applyStrategicMerge({ spec: { ports: [{ port: 2 }] } }), 'apiVersion: v1\nkind: List\nitems:\n- kind: Service\n  metadata: {}\n  spec:\n    ports:\n    - port: 2\n    - port: 1\n'],
  ['goes by the kind if a template prints the version', pod(b).replace('v1', '{{ .v }}'), containers({ name: 'c' }), pod(c + b).replace('v1', '{{ .v }}'), { templates: 'go' }],
  ['does not guess a kind', pod(b).replace('Pod', '{{ .k }}'), containers({ name: 'c' }), { error: 'AMBIGUOUS' }, { templates: 'go' }],
  ['is a merge patch for a custom kind', CUSTOM, parsed('spec:\n  ports:\n  - port: 2 # why\n  old: null\n'), CUSTOM.replace('1\n  old: 1', '2 # why')],
  ['which has no directives', CUSTOM, patch({ spec: { $patch: 'replace' } }), BAD],
  ['needs the key of each item', pod(b), containers({ name: 'c' }, { image: 'x' }), BAD],
  ['has two words for $patch', pod(b), containers({ name: 'b', $patch: 'drop' }), BAD],
  ['cannot delete from a list that is replaced', `${POD}spec:\n  tolerations:\n  - key: a\n`, patch({ spec: { tolerations: [{ key: 'a', $patch: 'delete' }] } }), BAD],
  ['cannot delete the object', pod(b), patch({ $patch: 'delete' }), BAD],
  ['retains what it sets', pod(b), containers({ name: 'b', $retainKeys: ['name'], tty: true }), BAD],
  ['orders what it lists', pod(b), patch({ spec: { '$setElementOrder/containers': named('b'), containers: named('c') } }), BAD],
  ['is a mapping', pod(b), patch([]), BAD],
])
