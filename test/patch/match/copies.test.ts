import { testCases } from '../../support/cases'

const by = (change) => (file) => file.update('', (data) => void change(data))
const swap = (data, first, second) => Object.assign(data, { [first]: data[second], [second]: data[first] })

// biome-ignore format: a case to a line
testCases('a swapped value', [
  ['two tags', 'a: !Ref X\nb: !Sub Y\n', by((d) => swap(d, 'a', 'b')), 'a: !Sub Y\nb: !Ref X\n'],
  ['spellings, and the comments stay', "a: 0644 # a\nb: 1.10 # b\n", by((d) => swap(d, 'a', 'b')), 'a: 1.10 # a\nb: 0644 # b\n'],
  ['quotes', `a: 'x'\nb: "z"\n`, by((d) => swap(d, 'a', 'b')), `a: "z"\nb: 'x'\n`],
  ['yes and no stay plain', 'a: yes\nb: no\n', by((d) => swap(d, 'a', 'b')), 'a: no\nb: yes\n'],
  ['with an empty value', 'a: !Ref X\nb: ""\n', by((d) => swap(d, 'a', 'b')), 'a: ""\nb: !Ref X\n'],
  ['with a collection', 'a: !Ref X\nb:\n  k: 1 # k\n', by((d) => swap(d, 'a', 'b')), 'a:\n  k: 1 # k\nb: !Ref X\n'],
  ['three in a ring, at any depth', 'a: !Ref X\nm: {b: Y, c: !Sub Z}\n', by((d) => { [d.a, d.m.b, d.m.c] = [d.m.b, d.m.c, d.a] }), 'a: Y\nm: {b: !Sub Z, c: !Ref X}\n'],
  ['in plain data', 'a: !Ref X\nb: z\n', (f) => f.update('', { a: 'z', b: 'X' }), 'a: z\nb: !Ref X\n'],
  ['from a key that goes', 'a: x\nb: !Ref X\n', by((d) => { d.a = d.b; delete d.b }), 'a: !Ref X\n'],
  ['but a tag stays where only a plain text is changed too', 'a: !Ref X\nb: W\n', by((d) => { d.a = 'W'; d.b = 'Z' }), 'a: !Ref W\nb: Z\n'],
])

// biome-ignore format: a case to a line
testCases('a cloned value', [
  ['a spelling', '- id: a\n  mode: 0644\n  v: 1.10\n', by((d) => d.push({ ...d[0], id: 'b' })), '- id: a\n  mode: 0644\n  v: 1.10\n- id: b\n  mode: 0644\n  v: 1.10\n'],
  ['a deep clone, without its comments', 'a:\n  l: !If [c, !Ref X] # why\n  k: 1\n', by((d) => { d.b = { ...structuredClone(d.a), k: 2 } }), 'a:\n  l: !If [c, !Ref X] # why\n  k: 1\nb:\n  l: !If [c, !Ref X]\n  k: 2\n'],
  ['a list under another key', 'a: [!Ref X, z]\n', by((d) => { d.b = [...d.a] }), 'a: [!Ref X, z]\nb: [!Ref X, z]\n'],
  ['the look of a collection', '- l: [ {k: one} ]\n  v: 1\n', by((d) => d.push({ l: [{ k: 'one' }], v: 2 })), '- l: [ {k: one} ]\n  v: 1\n- l: [ {k: one} ]\n  v: 2\n'],
  ['but not the order of its keys', 'a:\n  r: !Ref X\n  k: 1\n', by((d) => { d.b = { k: 1, r: 'X' } }), 'a:\n  r: !Ref X\n  k: 1\nb:\n  k: 1\n  r: !Ref X\n'],
  ['an item', 'l:\n- !Ref X\n', by((d) => d.l.push(d.l[0])), 'l:\n- !Ref X\n- !Ref X\n'],
  ['a tagged item with another field', '- !job {id: a, run: make}\n', by((d) => d.push({ ...d[0], id: 'b' })), '- !job {id: a, run: make}\n- !job {id: b, run: make}\n'],
  ['a tagged list with another item', 'a:\n  z: !Select [0, !GetAZs ""]\n', by((d) => { d.b = { z: d.a.z.with(0, 1) } }), 'a:\n  z: !Select [0, !GetAZs ""]\nb:\n  z: !Select [1, !GetAZs ""]\n'],
  ['one of two originals, told by the rest of it', '- {id: a, r: !Ref X, k: 1}\n- {id: b, r: X, k: 2}\n', by((d) => d.push({ ...d[0], id: 'c' })), '- {id: a, r: !Ref X, k: 1}\n- {id: b, r: X, k: 2}\n- {id: c, r: !Ref X, k: 1}\n'],
  ['an empty value among others', '- id: a\n  z: !GetAZs ""\n  k: 1\n', by((d) => d.push({ ...d[0], id: 'b' })), '- id: a\n  z: !GetAZs ""\n  k: 1\n- id: b\n  z: !GetAZs ""\n  k: 1\n'],
  ['a switch under a new key stays plain', 'a: 1\nsudo: yes # why\n', by((d) => { d.become = d.sudo; delete d.sudo }), 'a: 1\nbecome: yes\n'],
  ['but a list with little in common is none', 'a:\n  v: !If [c, x, z]\n', by((d) => { d.b = { v: ['p', 'q', 'z'] } }), 'a:\n  v: !If [c, x, z]\nb:\n  v: [p, q, z]\n'],
  ['a longer list under another key', 'a: [!Ref X, 3.10]\n', by((d) => { d.b = [...d.a, 'z'] }), 'a: [!Ref X, 3.10]\nb: [!Ref X, 3.10, z]\n'],
  ['out of an alias', 'a: &a {r: !Ref X}\nb: *a\n', by((d) => { d.c = { ...d.b, k: 1 } }), 'a: &a {r: !Ref X}\nb: *a\nc: {r: !Ref X, k: 1}\n'],
  ['what an alias keeps of a value that moves out of its anchor', 'a: &a\n  k: 1\n  r: !Ref X\nb: *a\nc:\n  k: 2\n', by((d) => { d.c.r = d.a.r; delete d.a.r }), 'a: &a\n  k: 1\nb:\n  k: 1\n  r: !Ref X\nc:\n  k: 2\n  r: !Ref X\n'],
  ['an equal text under another key is none', 'a: !Ref X\n', by((d) => { d.name = 'X' }), 'a: !Ref X\nname: X\n'],
  ['nor is one of two originals that differ', '- r: !Ref X\n- r: X\n', by((d) => d.push({ r: 'X', k: 1 })), '- r: !Ref X\n- r: X\n- r: X\n  k: 1\n'],
  ['nor an empty value', 'a:\n  l: !reset []\n', by((d) => { d.b = { l: [] } }), 'a:\n  l: !reset []\nb:\n  l: []\n'],
  ['nor what a merge adds', 'a:\n  r: !Ref X\n', (f) => f.merge('', { b: { r: 'X' } }), 'a:\n  r: !Ref X\nb:\n  r: X\n'],
])
