import { testCases } from '../../support/cases'

const to = (data) => (file) => file.update('', data)

// biome-ignore format: a case to a line
testCases('common values in a list', [
  ['two switches', '- 1 # x\n- 0 # z\n', to([0, 1]), '- 0 # x\n- 1 # z\n'],
  ['switches between other items', '- a\n- 0 # x\n- 1 # z\n- b\n', to(['a', 1, 0, 'b']), '- a\n- 1 # x\n- 0 # z\n- b\n'],
  ['a vector', '- 0.5 # x\n- 0 # w\n- 0 # z\n', to([0, 0, 0.5]), '- 0 # x\n- 0 # w\n- 0.5 # z\n'],
  ['one is removed', '- true # x\n- false # w\n- true # z\n', to([false, true]), '- false # w\n- true # z\n'],
  ['one is not taken past other items', '- true # x\n- a\n- b\n', to(['a', 'b', 'c', true]), '- a\n- b\n- c\n- true\n'],
  ['but a sorted list keeps all', '- 5 # five\n- 1 # one\n- 3 # three\n', to([1, 3, 5]), '- 1 # one\n- 3 # three\n- 5 # five\n'],
])

// biome-ignore format: a case to a line
testCases('what is distinctive in an item', [
  ['bumped in several ways', '- org/act@v3 # ab\n- numpy==1.2 # np\n- node14 # js\n', to(['node16', 'numpy==2.0', 'org/act@8f4b7f8']), '- node16 # js\n- numpy==2.0 # np\n- org/act@8f4b7f8 # ab\n'],
  ['bumped inside a mapping', '- first\n# cache\n- image: redis:6\n# orders\n- image: postgres:14\n', to(['first', { image: 'postgres:15' }, { image: 'redis:7' }]), '- first\n# orders\n- image: postgres:15\n# cache\n- image: redis:7\n'],
  ['a name that is only bumped', '- first\n# pinned\n- uses: org/act@v3\n', to(['first', { uses: 'org/act@v4' }]), '- first\n# pinned\n- uses: org/act@v4\n'],
  ['ids that only count', '- id: 1\n  run: backup # saves\n', to([{ id: 1, run: 'check' }, { id: 2, run: 'backup' }]), '- id: 1\n  run: check\n- id: 2\n  run: backup # saves\n'],
  ['another name, and a value of its own', '- first\n# why\n- name: a\n  run: make all\n', to(['first', { name: 'b', run: 'make all' }]), '- first\n# why\n- name: b\n  run: make all\n'],
  ['another name, and only a constant', '- first\n# why\n- name: a\n  protocol: TCP\n', to(['first', { name: 'b', protocol: 'TCP' }]), '- first\n- name: b\n  protocol: TCP\n'],
  ['another name, and what all items have', '- name: a\n  team: shop\n# why\n- name: b\n  team: shop\n', to([{ name: 'a', team: 'shop' }, { name: 'c', team: 'shop' }]), '- name: a\n  team: shop\n- name: c\n  team: shop\n'],
  ['another Key gets no tag', '- first\n- Key: a # why\n  Value: !Ref X\n', to(['first', { Key: 'b', Value: 'text' }]), '- first\n- Key: b\n  Value: text\n'],
  ['a first key that ends in a name', '- first\n# why\n- job_name: a\n  tls: true\n', to(['first', { job_name: 'b', tls: true }]), '- first\n- job_name: b\n  tls: true\n'],
  ['items that change places and values', '- Key: Name\n  Value: !Ref X\n- Key: Env\n  Value: prod\n', to([{ Key: 'Env', Value: 'dev' }, { Key: 'Name', Value: 'Z' }]), '- Key: Env\n  Value: dev\n- Key: Name\n  Value: !Ref Z\n'],
  ['another name, and nothing else', '- name: a\n- name: node1 # dying\n', to([{ name: 'a' }, { name: 'node2' }]), '- name: a\n- name: node2\n'],
])
