// Where the edits of a customised values file land when its chart is upgraded.
import { history, library } from './inputs.mjs'
import { table } from './measure.mjs'
import { study } from './upgrade-study.mjs'

const upgrades = history('upgrades')
const edits = upgrades.flatMap((upgrade) => study(library, upgrade))
const GROUPS = {
  'Has a successor': edits.filter(({ successor }) => successor),
  'Has none': edits.filter(({ successor }) => !successor),
}
const OUTCOMES = {
  'Carried there': ({ landed, successor }) => landed && landed === successor,
  'Carried elsewhere': ({ landed, successor }) => landed && landed !== successor,
  'A conflict': ({ landed }) => !landed,
}
table(
  `${edits.length} edits of values that ${upgrades.length} real upgrades drop (model-labelled)`,
  ['The dropped value', 'Count', ...Object.keys(OUTCOMES)],
  Object.entries(GROUPS).map(([title, own]) => [
    title,
    own.length,
    ...Object.values(OUTCOMES).map((holds) => own.filter(holds).length),
  ]),
)
