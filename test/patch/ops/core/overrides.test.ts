import { raw } from '../../../../src/index'
import { testCases } from '../../../support/cases'

const move = (from, to, options) => (file) => file.move(from, to, options)

const BASE = 'a: &a {x: 1}\nc:\n'
testCases('an override goes below its <<', [
  [
    'when it is set',
    `${BASE}  w: 1\n  <<: *a\n`,
    (f) => f.set('c.x', 2, { at: { before: 'w' } }),
    `${BASE}  w: 1\n  <<: *a\n  x: 2\n`,
  ],
  ['but no other key', `${BASE}  <<: *a\n`, (f) => f.set('c.w', 2, { at: 'first' }), `${BASE}  w: 2\n  <<: *a\n`],
  [
    'when it is moved',
    `${BASE}  <<: *a\n  w: 1\n  x: 2\n`,
    move('c.x', 'c.x', { at: 'first' }),
    `${BASE}  <<: *a\n  x: 2\n  w: 1\n`,
  ],
  [
    'when the << is moved',
    `${BASE}  <<: *a\n  w: 1\n  x: 2\n`,
    move('c.<<', 'c.<<', { at: 'last' }),
    `${BASE}  w: 1\n  <<: *a\n  x: 2\n`,
  ],
  [
    'when the << is new',
    `${BASE}  w: 1\n  x: 2\n`,
    (f) => f.set('c.<<', raw('*a')),
    `${BASE}  w: 1\n  <<: *a\n  x: 2\n`,
  ],
  [
    'when the << is copied',
    `${BASE}  <<: *a\nd:\n  x: 2\n`,
    (f) => f.copy('c.<<', 'd.<<'),
    `${BASE}  <<: *a\nd:\n  <<: *a\n  x: 2\n`,
  ],
  [
    'when the << gets another value',
    `${BASE}  x: 2\n  <<: {}\n`,
    (f) => f.set('c.<<', raw('*a')),
    `${BASE}  <<: *a\n  x: 2\n`,
  ],
  [
    'when it is sorted',
    `${BASE}  x: 2\n  <<: *a\n`,
    (f) => f.sort('c', { by: ['x', '<<'] }),
    `${BASE}  <<: *a\n  x: 2\n`,
  ],
])
