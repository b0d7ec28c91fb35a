// A short seeded run of the fuzz targets, on the fixtures. `npm run fuzz` runs them long, on the public data.
import { expect, test } from 'vitest'
import * as groups from '../../fixtures/cases.mjs'
import { targets } from './targets'

const inputs = Object.values(groups).flatMap((cases) => cases.map(([, input]) => input))
// These are slower, and what they cover has seeded properties of its own. A few seeds show that they still run.
const BRIEF = ['files', 'dotted', 'dumps', 'rewrites', 'documents']

test.each(
  Object.entries(
    targets(
      inputs,
      [],
      inputs.filter((input) => input.includes('{{')),
    ),
  ),
)('%s', (name, target) => {
  const seeds = BRIEF.includes(name) ? 30 : 200
  for (let seed = 0; seed < seeds; seed++) expect(() => target(seed)).not.toThrow()
})
