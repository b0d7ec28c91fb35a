import { testCases } from '../../../support/cases'

const shared = 'base: &b\n  x: 1\n  sub:\n    k: "v"\ncopy: *b\nheir:\n  <<: *b\n  own: 1\n'
// biome-ignore format: a case to a line
testCases('shared values', [
  ['through an alias, a copy is inlined', shared, (f) => f.set('copy.x', 2), shared.replace('copy: *b', 'copy:\n  x: 2\n  sub:\n    k: "v"')],
  ['an equal value inlines nothing', shared, (f) => { f.set('copy.x', 1); f.sort('copy.sub'); f.delete('copy.none'); f.merge('copy', { x: 1 }, { shared: 'error' }) }, shared],
  ['below an inherited key, that key is copied', shared, (f) => f.set('heir.sub.l', 2), `${shared}  sub:\n    k: "v"\n    l: 2\n`],
  ['an inherited key is deleted by inlining <<', shared, (f) => f.delete('heir.x'), shared.replace('  <<: *b\n', '  sub:\n    k: "v"\n')],
  ['or at its anchor', shared, (f) => f.delete('heir.x', { shared: 'anchor' }), shared.replace('  x: 1\n', '')],
  ['an alias is replaced', shared, (f) => f.set('copy', 0), shared.replace('copy: *b', 'copy: 0')],
  ['an alias can be an error', shared, (f) => f.set('copy.x', 2, { shared: 'error' }), { error: 'SHARED_VALUE' }],
  ['and so can an inherited key', shared, (f) => f.delete('heir.x', { shared: 'error' }), { error: 'SHARED_VALUE' }],
  ['an alias is set as a value', shared, (f) => f.set('more', f.get('copy')), `${shared}more: *b\n`],
  ['but makes no cycle', 'a: &a\n  x: 1\nb: *a\n', (f) => f.set('a.self', f.get('b')), 'a: &a\n  x: 1\n  self:\n    x: 1\nb: *a\n'],
])
