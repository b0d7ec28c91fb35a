import * as groups from '../../fixtures/cases.mjs'
import { testCases } from '../support/cases'

for (const [name, cases] of Object.entries(groups)) testCases(`the ${name} cases`, cases)
