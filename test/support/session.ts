// A run of checked edits in one open file.
import assert from 'node:assert/strict'
import { parse } from '../../src/index'
import { checkSameTree, checkStep, factsOf } from './check'
import { read } from './model'
import { MODES } from './modes'
import { OPERATIONS, prepare, valueNodes } from './operations'
import { noteOwners } from './owners'
import { applyEdits, chooser, errorOf } from './tree'

export const NAMES = Object.keys(OPERATIONS)

const isJson = (text) =>
  /^\s*(?:[[{"]|\S+\s*$)/.test(text) && errorOf(() => JSON.parse(text.replace('\uFEFF', ''))) === undefined

/** The node at the same place in another opening of the same text. It visits little but the way there. */
function twinOf(node, file, other) {
  const { parent } = node
  if (!parent) return other.documents[file.documents.indexOf(node)]
  const twin = twinOf(parent, file, other)
  const step = node.path.slice(-1)
  return parent.kind !== 'document' && parent.get(step) === node
    ? twin.get(step)
    : twin.content[parent.content.indexOf(node)]
}

const ABANDON = new Error('abandoned')

export class Session {
  /** The names of the edits that were made and checked. */
  made = []
  /** The edit that was begun last, for a report of its failure. */
  last

  /** With `deep`, the whole live tree is compared with a fresh parse after each edit. With `twinned`, each is also made lazily. */
  constructor(original, mode = MODES.plain, deep = true, twinned = true) {
    Object.assign(this, { original, mode, deep, twinned, file: parse(original, mode.options) })
  }

  /** What `yaml` reads in the current text. The reading that checks one edit is the model for the next. */
  reading(text) {
    if (this.known?.text === text) return this.known
    this.known = { text, ...read(text, this.mode) }
    noteOwners(this.known)
    return this.known
  }

  /**
   * Makes one checked edit, and the same edit in a lazy opening of the text, which must give the same. `nodes` are
   * the destinations to choose from. Returns whether the edit was made, or `undefined` if the operation does not apply.
   */
  edit(name, node, { seed, nodes = [], ...given }) {
    const { file, original, mode } = this
    const before = file.toString()
    const context = { ...given, roots: this.reading(before).roots }
    this.last = { name, before, seed }
    const step = prepare(name, file, node, { choose: chooser(seed), nodes, ...context })
    if (!step) return undefined
    // A file remembers whether it was JSON and how its lines ended, which a new opening of the edited text may not see.
    const comparable =
      this.made.length === 0 || mode.check || (/[\r\n]/.test(before) && !isJson(before) && !isJson(original))
    // It also remembers that it has had loose lines.
    // And which comments an edit has moved up beside a dash.
    const alike = this.made.length === 0 || !(mode.loose || /- +#/.test(before))
    const other = this.twinned && comparable && alike && parse(before, { ...mode.options, lazy: true })
    const twin = (each) => twinOf(each, file, other)
    const twins = step.usesNodes && other ? nodes.map(twin) : []
    const twinStep = other && prepare(name, other, twin(node), { choose: chooser(seed), nodes: twins, ...context })
    const facts = checkStep(this, step)
    if (!facts) return false
    this.made.push(name)
    if (!twinStep) return true
    const after = file.toString()
    if (seed % 8 === 0)
      assert.equal(applyEdits(before, other.preview(twinStep.run)), after, 'a preview gives other edits')
    twinStep.run()
    assert.equal(other.toString(), after, 'lazy mode gives another text')
    if (this.deep) checkSameTree(factsOf(other), facts, 'the lazy tree differs')
    return true
  }

  /** Runs `work` in a transaction that then fails, and checks that text and nodes are as before. */
  rolledBack(work) {
    const { file, deep } = this
    const [text, facts, nodes] = [file.toString(), deep && factsOf(file), [...file.walk()]]
    const error = errorOf(() =>
      file.transaction(() => {
        work()
        throw ABANDON
      }),
    )
    if (error !== ABANDON) throw error
    assert.equal(file.toString(), text, 'a rollback gave another text')
    if (deep) checkSameTree(factsOf(file), facts, 'a rollback gave another tree')
    assert.ok(
      [...file.walk()].every((node, index) => node === nodes[index]),
      'a rollback gave other nodes',
    )
  }

  /** Tries one of the named operations on the nodes from a random one on, until it applies to one. */
  editAnywhere({ pick, below }, names = NAMES) {
    const all = valueNodes(this.file)
    const name = pick(names)
    const nodes = Array.from({ length: all.length > 0 ? 4 : 0 }, () => pick(all))
    const first = below(all.length || 1)
    for (const node of [...all.slice(first), ...all.slice(0, first)])
      if (this.edit(name, node, { seed: below(2 ** 30), nodes }) !== undefined) return
  }

  /** Makes up to `count` random edits, some inside transactions that fail, while the text is no longer than `size`. */
  editAtRandom(choose, count, size = Infinity) {
    const attempt = () => this.editAnywhere(choose)
    for (let round = 0; round < count && this.file.toString().length <= size; round++) {
      if (choose.chance(95)) attempt()
      else this.rolledBack(() => [1, 2, 3].forEach(attempt))
    }
    return this.made
  }
}
