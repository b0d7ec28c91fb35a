import { testCases } from '../../support/cases'

const overlay =
  (...actions) =>
  (file) =>
    file.applyOverlay({ overlay: '1.1.0', info: { title: 't', version: '1' }, actions })
const api = 'a:\n  tags: [x]\n  title: old # c\nb:\n  tags: [z]\n'
// biome-ignore format: a case to a line
testCases('applyOverlay', [
  ['arrays are concatenated', api, overlay({ target: '$.a', update: { tags: ['w'] } }), api.replace('[x]', '[x, w]')],
  ['an item is appended to each array', api, overlay({ target: '$.*.tags', update: 'w' }), api.replace('[x]', '[x, w]').replace('[z]', '[z, w]')],
  ['a primitive is replaced', api, overlay({ target: '$.a.title', update: 'new' }), api.replace('old', 'new')],
  ['copy merges, with comments', api, overlay({ target: '$.b', copy: '$.a' }), 'a:\n  tags: [x]\n  title: old # c\nb:\n  tags: [z, x]\n  title: old # c\n'],
  ['remove wins over update', api, overlay({ target: '$.b', remove: true, update: {} }), 'a:\n  tags: [x]\n  title: old # c\n'],
  ['no match is no error', api, overlay({ target: '$.none', update: 1 }), api],
  ['an anchor and its alias get it once', 'a: &x [1]\nb: *x\n', overlay({ target: '$.*', update: 2 }), 'a: &x [1, 2]\nb: *x\n'],
  ['an alias alone is edited locally', 'a: &x [1, 2, 3]\nb: *x\n', overlay({ target: '$.b[?@ < 3]', remove: true }), 'a: &x [1, 2, 3]\nb: [3]\n'],
  ...[{ target: '$.a', update: { title: {} } }, { target: '$.a', update: 1 }, { target: '$.a.*', update: 1 }, { target: '$.b', copy: '$.*' }, { target: '$.b', copy: '$.a', update: {} }, { target: '$[', remove: true }, { target: '$', remove: true }, { update: 1 }].map((action) => [`${JSON.stringify(action)} is refused`, api, overlay({ target: '$.a.title', update: 'new' }, action), { error: 'BAD_PATCH' }]),
  ['copy needs 1.1', api, (f) => f.applyOverlay({ overlay: '1.0.0', actions: [{ target: '$.b', copy: '$.a' }] }), { error: 'BAD_PATCH' }],
])
