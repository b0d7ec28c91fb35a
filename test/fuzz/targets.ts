// Each target takes a seed and throws unless the outcome is a right result, or a YamlError other than EDIT_REJECTED.
// One that makes checked edits hands its session to `watch` first.
import assert from 'node:assert/strict'
import { parse, pointer, YamlError } from '../../src/index'
import { generate } from '../support/generate'
import { jumble } from '../support/jumble'
import { dataOf, read } from '../support/model'
import { MODES, modeOf, textIn } from '../support/modes'
import { mutate, YAML_BITS } from '../support/mutate'
import { Session } from '../support/session'
import { editSpringAtRandom } from '../support/spring-edits'
import { checkStepInTemplate } from '../support/template-check'
import { chooser, errorOf, snapshotFile } from '../support/tree'
import { mergeAtRandom } from './merge3'
import { checkScan } from './scan'
import { editAsDocument, reconcileDump, reconcileEdits } from './tools'

const ACTION_BITS = [
  '{{',
  '}}',
  '{%',
  '%}',
  '{#',
  '#}',
  '{{ x }}',
  '{{- if a }}',
  '\n{{- end }}\n',
  '{{/*',
  '*/}}',
  '"',
  '`',
  '\n',
  ' ',
]
const PATH_BITS = [...'ab01.[]"\'=\\*$@?-,:() /~u', '..', '==', '&&', 'length(', 'match(', '[?', '😀']

/** The result of `work`; undefined if it is refused in order. */
function orRefusal(work) {
  try {
    return work()
  } catch (error) {
    if (error instanceof YamlError && error.code !== 'EDIT_REJECTED') return undefined
    throw error
  }
}

/** Whether each action of a Go template is closed, with the strings in it. Go refuses any other. */
function isWellFormed(text) {
  return !text.replace(/\{\{(?:[^{}"`]|"[^"\n]*"|`[^`]*`)*\}\}/g, '').includes('{{')
}

// Faults show in small texts as well as in large ones, and sooner.
const SIZE = 160
// Below this length, the time of an edit does not depend on it. A file of `TICKETS` characters is picked least often.
const [SHORT, TICKETS] = [1500, 200_000]

// `yaml` judges every edit. The percentage `thorough` of sessions is also held against a fresh parse, and repeated lazily.
// A session ends when its text has grown by the factor `growth`.
const PIECE = { thorough: 25, growth: 1 }
const WHOLE_FILE = { thorough: 10, growth: 2 }

function editIn(text, mode, choose, watch, { thorough, growth } = PIECE) {
  const deep = choose.chance(thorough)
  const session = new Session(text, mode, deep, deep)
  watch?.(session)
  session.editAtRandom(choose, 12, Math.max(SIZE, text.length * growth))
}

function generated(mode) {
  return (seed, watch) => {
    const choose = chooser(seed)
    const size = { depth: 1 + choose.below(2), width: 2 + choose.below(2) }
    let text = textIn(mode, choose, size)
    while (text.length > SIZE * 0.7) text = textIn(mode, choose, size)
    try {
      editIn(text, mode, choose, watch)
    } catch (error) {
      error.message += `\nopened as ${JSON.stringify(text)}`
      throw error
    }
  }
}

/** Whether a text has data that the model can hold: valid, and without cycles. */
export function isModelled(text, mode) {
  // `yaml` drops a byte order mark from a key that comes to stand first.
  if (/[\r\n\uFEFF]\uFEFF/.test(text)) return false
  // The model does not know what libyaml keeps of blanks that end the file below `|+`.
  if (/[|>]\d?\+[\s\S]*[\r\n][ \t]+$/.test(text)) return false
  // `yaml` also faults a key in flow form with a tag or an anchor, unless that is the first.
  if (/[&!]\S* +[[{].*[\]}] *:/.test(text)) return false
  // It misreads `? :` below a comment, and takes a `?` after a tag for the start of a mapping.
  if (/\? +:|[&!]\S* +\?\s/.test(text)) return false
  // To `yaml` a number with a custom tag is a string.
  if (
    /(?<!!)!(?!!(?:int|float|str|bool|null|binary|timestamp|map|seq|set|omap|pairs)\s)\S+ +(?:&\S+ +)?[-\d]/.test(text)
  )
    return false
  const data = orRefusal(() =>
    parse(text, mode.options).documents.map((document) => mode.options.tolerant || document.decode()),
  )
  return data !== undefined && errorOf(() => read(text, mode).roots.map(dataOf)) === undefined
}

/** Picks among texts so that each gets about as much time: a check reads the whole text, so a long one is picked less often. */
function byTime(texts) {
  const tickets = texts.flatMap((text) => Array(Math.ceil(TICKETS / Math.max(SHORT, text.length))).fill(text))
  return (choose) => choose.pick(tickets)
}

/** The targets, which draw on whole YAML files, on more texts to take pieces from, and on templates. */
export function targets(files, samples, templates) {
  const texts = [...files, ...samples].map((text) => text.slice(0, 20_000))
  const pickFile = byTime(files)
  const modelled = new Map()
  const isSound = (file) => modelled.get(file) ?? modelled.set(file, isModelled(file, modeOf(file))).get(file)
  /** A target that works on plain YAML: a whole file one time in five, and else a generated text. */
  const onYaml = (work) => (seed, watch) => {
    const choose = chooser(seed)
    const mode = choose.pick([MODES.plain, MODES.aliases, MODES.tags, MODES.remarks])
    const text = choose.chance(20) ? pickFile(choose) : textIn(mode, choose, { depth: 1 + choose.below(2), width: 3 })
    if (!files.includes(text) || (modeOf(text) === MODES.plain && isSound(text))) work(text, choose, watch)
  }
  const mutated = (choose, lines) =>
    mutate(choose.chance(40) ? generate(choose, { width: 3 }) : choose.pick(texts), choose, YAML_BITS, lines)
  return {
    paths(seed) {
      const { below, pick } = chooser(seed)
      const path = Array.from({ length: below(10) }, () => pick(PATH_BITS)).join('')
      const file = parse('a: [{b: 0}, 1]\nb: {a: x}\n')
      for (const work of [() => file.get(path), () => file.query(`$${path}`), () => file.get(pointer(path))])
        orRefusal(work)
      const node = orRefusal(() => file.set(path, 'new'))
      assert.ok(node ? file.get(node.path) === node && node.value === 'new' : !file.changed, JSON.stringify(path))
    },

    scan(seed) {
      checkScan((seed >> 2) % 2 ? jumble(seed) : mutated(chooser(seed)))
    },

    templates(seed) {
      const choose = chooser(seed)
      const text = mutate(choose.pick(templates), choose, ACTION_BITS, 15)
      const file = orRefusal(() => parse(text, { templates: true }))
      if (!file) return
      assert.equal(file.toString(), text)
      assert.doesNotMatch(
        JSON.stringify(snapshotFile(file)),
        /[\uFDD0-\uFDD2]/,
        `filler shows in ${JSON.stringify(text)}`,
      )
      // Which entry of a mangled template is opaque is a guess, which a fresh opening may make otherwise.
      if (isWellFormed(text) && file.warnings.length === 0) checkStepInTemplate(text, seed)
    },

    mutated(seed, watch) {
      const choose = chooser(seed)
      const text = mutated(choose, 2 + choose.below(6))
      if (isModelled(text, modeOf(text))) editIn(text, modeOf(text), choose, watch)
    },

    files(seed, watch) {
      const choose = chooser(seed)
      const text = pickFile(choose)
      if (isSound(text)) editIn(text, modeOf(text), choose, watch, WHOLE_FILE)
    },

    dotted(seed, watch) {
      const made = editSpringAtRandom(seed).filter(({ made }) => made)
      watch?.({ made: made.map(({ name }) => `dotted ${name}`) })
    },

    merge3: mergeAtRandom,
    dumps: onYaml(reconcileDump),
    rewrites: onYaml(reconcileEdits),
    documents: onYaml(editAsDocument),

    ...Object.fromEntries(Object.entries(MODES).map(([name, mode]) => [name, generated(mode)])),
  }
}
