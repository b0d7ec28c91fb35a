// A short seeded run of the fuzz targets, on the fixtures. `npm run fuzz` runs them long, on the public data.
import { expect, test } from 'vitest'
import * as groups from '../../fixtures/cases.mjs'
import { targets } from './targets'

const inputs = Object.values(groups).flatMap((cases) => cases.map(([, input]) => input))

test.each(
  Object.entries(
    targets(
      inputs,
      [],
      inputs.filter((input) => input.includes('{{')),
    ),
  ),
)('%s', (_, target) => {
  for (let seed = 0; seed < 200; seed++) expect(() => target(seed)).not.toThrow()
})
