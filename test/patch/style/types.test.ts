// New text keeps the type that the file's own reader sees.
import { testCases } from '../../support/cases'

const set = (path, value) => (file) => file.set(path, value)
const append = (path, value) => (file) => file.append(path, value)
const replace = (path, from, to) => (file) => file.set(path, file.get(path).value.replace(from, to))
const DAY = new Date('2031-03-04')
const NOON = new Date('2031-03-04T12:30:00Z')

// biome-ignore format: a case to a line
testCases('a whole number', [
  ['is a float among floats', 'g:\n  - 0.5\n', append('g', -2), 'g:\n  - 0.5\n  - -2.0\n'],
  ['also in a list that is replaced', 'g: [0.5, 1.5]\n', set('g', [1, 2.5, 0]), 'g: [1.0, 2.5, 0.0]\n'],
  ['or updated', 'g: [0.5, 1.5]\n', (f) => f.update('g', [1, 2]), 'g: [1.0, 2.0]\n'],
  ['and no float in a mixed list', 'g: [1, 0.5, 2.5]\n', set('g[1]', 2), 'g: [1, 2, 2.5]\n'],
  ['is a float under the key of floats', '- w: 0.5\n- w: 1.5\n', append('', { w: 2, id: 3 }), '- w: 0.5\n- w: 1.5\n- w: 2.0\n  id: 3\n'],
  ['and in place of a float beside another', 'max: 0.5\nmin: 0.1\nsteps: 3\n', set('max', 1), 'max: 1.0\nmin: 0.1\nsteps: 3\n'],
  ['in JSON too', '{"g": [1.0, 2.5]}', append('g', 3), '{"g": [1.0, 2.5, 3.0]}'],
  ['and inside a new JSON object', '[{"w": 0.5}, {"w": 1.5}]', append('', { w: 2, id: 3 }), '[{"w": 0.5}, {"w": 1.5}, {"w": 2.0, "id": 3}]'],
  ['is a float under its tag', 'cpu: !!float 1\n', set('cpu', 2), 'cpu: !!float 2.0\n'],
  ['but not in place of a lone amount', 'cpu: 0.5\n', set('cpu', 1), 'cpu: 1\n'],
  ['nor of infinity', 'w: [.inf]\n', set('w[0]', 1), 'w: [1]\n'],
])

// biome-ignore format: a case to a line
testCases('text of a shape that stands there plain', [
  ['a symbol, by set', 'level: :debug\n', set('level', ':info'), 'level: :info\n'],
  ['in a list of symbols', 'order:\n  - :year\n', append('order', ':day'), 'order:\n  - :year\n  - :day\n'],
  ['in flow', 'order: [:year]\n', append('order', ':day'), 'order: [:year, :day]\n'],
  ['but no symbol in flow on the word of a block', 'a:\n  k: :x\nb: { c: 1 }\n', set('b.k', ':z'), 'a:\n  k: :x\nb: { c: 1, k: ":z" }\n'],
  ['a port is no symbol', 'listen: :http\n', set('listen', ':8080'), 'listen: ":8080"\n'],
  ['a symbol in place of a word is a string', 'level: debug\nx: :a\n', set('level', ':info'), 'level: ":info"\nx: :a\n'],
  ['a key among symbols', ':verbose: true\n', set([':queues'], 2), ':verbose: true\n:queues: 2\n'],
  ['a renamed symbol', ':verbose: true\n', (f) => f.rename([':verbose'], ':quiet'), ':quiet: true\n'],
  ['a Jekyll time', 'date: 2024-01-21 10:00:00 +0100\n', set('date', '2025-02-03 11:30:00 -0500'), 'date: 2025-02-03 11:30:00 -0500\n'],
  ['but no day that readers throw on', 'date: 2024-01-21\n', set('date', '2024-13-45'), 'date: "2024-13-45"\n'],
  ['a switch', 'become: yes\n', set('become', 'no'), 'become: no\n'],
  ['but no switch in place of a letter', 'axis: y\n', set('axis', 'no'), 'axis: "no"\n'],
  ['a time of day', 'at: 12:30\n', set('at', '13:45'), 'at: 13:45\n'],
  ['the key n beside y', 'y: 1\n', set('n', 2), 'y: 1\nn: 2\n'],
  ['the key y with no kin', 'x: 1\n', set('y', 2), 'x: 1\n"y": 2\n'],
  ['the key no beside on', 'on: push\n', set('no', 2), 'on: push\n"no": 2\n'],
  ['a key among days', '2024-01-21: a\n', set(['2024-01-22'], 'b'), '2024-01-21: a\n2024-01-22: b\n'],
])

// biome-ignore format: a case to a line
testCases('a Date', [
  ['is a day like its kin', '- due: 2024-01-21\n', append('', { due: DAY }), '- due: 2024-01-21\n- due: 2031-03-04\n'],
  ['loses no time among days', 'due: 2024-01-21\n', set('due', NOON), 'due: 2031-03-04T12:30:00.000Z\n'],
  ['loses no milliseconds', 'at: 2024-01-21T10:00:00Z\n', set('at', new Date('2031-03-04T12:30:00.250Z')), 'at: 2031-03-04T12:30:00.25Z\n'],
  ['has as many digits as its example', 'at: 2024-01-21 10:00:00.123456\n', set('at', NOON), 'at: 2031-03-04 12:30:00.000000\n'],
  ['takes the zone', 'at: 2024-01-21T10:00:00-05:00\n', set('at', DAY), 'at: 2031-03-03T19:00:00-05:00\n'],
  ["also Ruby's", 'a: 2024-01-21 10:00:00 +0530\n', set('b', NOON), 'a: 2024-01-21 10:00:00 +0530\nb: 2031-03-04 18:00:00 +0530\n'],
  ['keeps the quotes', "due: '2024-01-21'\n", set('due', DAY), "due: '2031-03-04'\n"],
  ['in JSON', '{"due": "2024-01-21"}\n', set('due', DAY), '{"due": "2031-03-04"}\n'],
  ['by update', 'due: 2024-01-21 # soon\n', (f) => f.update('', { due: DAY }), 'due: 2031-03-04 # soon\n'],
  ['is not what an assigned text is', 'due: 2024-01-21\n', (f) => { f.get('due').value = DAY.toISOString() }, 'due: 2031-03-04T00:00:00.000Z\n'],
])

// biome-ignore format: a case to a line
testCases('escapes', [
  ['stay, and speak for other letters', 'a: "caf\\u00e9"\n', set('a', 'thé à 🙂'), 'a: "th\\u00e9 \\u00e0 \\U0001f642"\n'],
  ['an invisible character speaks only for others', 'a: "1\\u00A0km"\n', set('a', 'é\u00a0\u200b'), 'a: "é\\u00A0\\u200B"\n'],
  ['as the kin have them', '- "\\xE9"\n', append('', 'été'), '- "\\xE9"\n- "\\xE9t\\xE9"\n'],
  ['in JSON', '{"a": "x\\/\\u00e9"}\n', set('a', '/🙂'), '{"a": "\\/\\ud83d\\ude42"}\n'],
  ['in a wrapped string', 'a: "one\\_1 two\n  six\\_6 ten"\n', replace('a', 'ten', 'tan'), 'a: "one\\_1 two\n  six\\_6 tan"\n'],
  ['not for a character that also stands bare', 'a: "\\x41A"\n', set('a', 'AB'), 'a: "AB"\n'],
])

// biome-ignore format: a case to a line
testCases("a set's members", [
  ['in flow', 's: !!set {a, b}\n', set('s.c', null), 's: !!set {a, b, c}\n'],
  ['of an empty set', 's: !!set {}\n', set('s.c', null), 's: !!set\n  ? c\n'],
  ['without the tag', 's:\n  ? a # first\n', set('s.c', null), 's:\n  ? a # first\n  ? c\n'],
  ['have colons where the others have', 's: !!set\n  a:\n', set('s.c', null), 's: !!set\n  a:\n  c:\n'],
  ['stay bare when the set moves', 's: !!set\n  ? a # first\n  ? b\nm:\n  k: 1\n', (f) => f.move('s', 'm.s'), 'm:\n  k: 1\n  s: !!set\n    ? a # first\n    ? b\n'],
  ['and one that leaves is an entry like the others', 's:\n  ? a\n  ? b\n', (f) => f.move('s.a', 'a'), 's:\n  ? b\na:\n'],
])

// biome-ignore format: a case to a line
testCases('lines that were broken for their meaning', [
  ['commands', 'run: >-\n  make clean all &&\n  make test lint &&\n  make ship\n', replace('run', 'lint', 'lint check docs'), 'run: >-\n  make clean all &&\n  make test lint check docs &&\n  make ship\n'],
  ['conditions', 'when: a is defined\n  and b is defined\n  and c is defined\n', replace('when', 'b is', 'b.long is not'), 'when: a is defined\n  and b.long is not defined\n  and c is defined\n'],
  ['sentences', 'd: >\n  It rains a lot.\n  It snows a bit.\n  It is cold.\n', replace('d', 'a bit', 'a bit at night'), 'd: >\n  It rains a lot.\n  It snows a bit at night.\n  It is cold.\n'],
  ['two sentences', 'd: >\n  It rains a lot.\n  It snows a bit.\n', replace('d', 'a lot', 'a lot at night'), 'd: >\n  It rains a lot at night.\n  It snows a bit.\n'],
  ['a new flag gets a line', 'o: >-\n  --cmd ping\n  --wait 10s\n', replace('o', /$/, ' --n 5'), 'o: >-\n  --cmd ping\n  --wait 10s\n  --n 5\n'],
])
