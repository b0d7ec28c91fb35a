import { testCases } from '../../../support/cases'

const block = (lines, margin = '') => `${margin}# BEGIN MANAGED\n${lines}${margin}# END MANAGED\n`

// biome-ignore format: a case to a line
testCases('a new entry stays out of a managed block', [
  ['at the start', block('a: 1\n'), (f) => f.set('b', 1, { at: 'first' }), `b: 1\n${block('a: 1\n')}`],
  ['after its last key', `${block('a: 1\n')}z: 1\n`, (f) => f.set('b', 1, { at: { after: 'a' } }), `${block('a: 1\n')}b: 1\nz: 1\n`],
  ['before its first key', `z: 1\n${block('a: 1\n')}`, (f) => f.set('b', 1, { at: { before: 'a' } }), `z: 1\nb: 1\n${block('a: 1\n')}`],
  ['in a list', `l:\n${block('  - a\n', '  ')}z: 1\n`, (f) => f.append('l', 'b'), `l:\n${block('  - a\n', '  ')}  - b\nz: 1\n`],
  ['with marks at the margin', `m:\n${block('  a: 1\n')}`, (f) => f.merge('m', { b: 1 }), `m:\n${block('  a: 1\n')}  b: 1\n`],
  ['in flow', `l: [\n${block('  a\n', '  ')}]\n`, (f) => { f.append('l', 'b'); f.insert('l[0]', 'c') }, `l: [\n  c,\n${block('  a,\n', '  ')}  b\n]\n`],
  ['an empty one', `m:\n${block('', '  ')}`, (f) => f.set('m.a', 1), `m:\n  a: 1\n${block('', '  ')}`],
  ['one with a warning', '# generated start (do not edit)\r\na: 1\r\n# generated end\r\n', (f) => f.set('b', 1), '# generated start (do not edit)\r\na: 1\r\n# generated end\r\nb: 1\r\n'],
  ['in sorted place', `${block('a: 1\nc: 1\n')}z: 1\n`, (f) => f.set('b', 1, { at: 'sorted' }), `${block('a: 1\nc: 1\n')}b: 1\nz: 1\n`],
  ['in an update', block('a: 1\nc: 1\n'), (f) => f.update('', { a: 1, b: 1, c: 1 }), `${block('a: 1\nc: 1\n')}b: 1\n`],
  ['unless at names a key inside', block('a: 1\nc: 1\n'), (f) => f.set('b', 1, { at: { after: 'a' } }), block('a: 1\nb: 1\nc: 1\n')],
  ['unless its collection lies inside', block('m:\n  a: 1\n'), (f) => f.set('m.b', 1), block('m:\n  a: 1\n  b: 1\n')],
  ['unless its index does', block('- a\n- c\n'), (f) => f.insert('[1]', 'b'), block('- a\n- b\n- c\n')],
])

const sort = (path, options) => (file) => file.sort(path, options)

// biome-ignore format: a case to a line
testCases('sorting moves no entry across', [
  ['a fence', 'z: 1\nx: 1\n# lint off\nd: 1\nc: 1\n# lint on\nb: 1\na: 1\n', sort(''), 'x: 1\nz: 1\n# lint off\nc: 1\nd: 1\n# lint on\na: 1\nb: 1\n'],
  ['one with options', '# keep-sorted start case=no\n- c\n- b\n# keep-sorted end\n- a\n', sort(''), '# keep-sorted start case=no\n- b\n- c\n# keep-sorted end\n- a\n'],
  ['one in flow', 'l: [\n  d,\n  # x off\n  c,\n  b,\n  # x on\n  a\n]\n', sort('l'), 'l: [\n  d,\n  # x off\n  b,\n  c,\n  # x on\n  a\n]\n'],
  ['one that closes outside the collection', 'm:\n  c: 1\n  # x off\n  b: 1\n  a: 1\nz: 1\n# x on\n', sort('', { deep: true }), 'm:\n  c: 1\n  # x off\n  a: 1\n  b: 1\nz: 1\n# x on\n'],
  ['one that closes inside an entry', '# x off\nd: 1\nc:\n  k: 1\n  # x on\n  l: 1\nb: 1\na: 1\n', sort(''), '# x off\nd: 1\nc:\n  k: 1\n  # x on\n  l: 1\na: 1\nb: 1\n'],
  ['a banner', 'z: 1\n\n# ---- Net ----\nport: 1\nhost: h\n', sort(''), 'z: 1\n\n# ---- Net ----\nhost: h\nport: 1\n'],
  ['but banners that each entry has go along', '# === B ===\nb: 1\n# === A ===\na: 1\n', sort(''), '# === A ===\na: 1\n# === B ===\nb: 1\n'],
  ['and lines of a script are no fence', 'c: |\n  # x off\nb: |\n  # x on\na: 1\n', sort(''), 'a: 1\nb: |\n  # x on\nc: |\n  # x off\n'],
])
