import assert from 'node:assert/strict'
import { parse, YamlError } from '../../src/index'
import { AWKWARD, valueNodes } from './operations'
import { chooser, errorOf, snapshotFile } from './tree'

const actionsOf = (text) => text.match(/\{\{.*?\}\}/gs) ?? []

/** Makes one random edit in a template. It must keep every action and leave a true tree, or be refused with the file unchanged. */
export function checkStepInTemplate(text, seed) {
  const { pick } = chooser(seed)
  const file = parse(text, { templates: true })
  const nodes = valueNodes(file)
  const [node, other, value] = [pick(nodes), pick(nodes), pick(AWKWARD)]
  if (!node) return 'refused'
  const steps = {
    set: () => node.encode(value),
    add: () => node.set(['fresh'], value, { at: pick(['first', 'last', 'sorted']) }),
    append: () => node.append('', value),
    remove: () => node.parent.kind !== 'document' && node.remove(),
    comment: () => node.setComments('', { [pick(['head', 'line', 'foot'])]: 'note' }),
    commentOut: () => node.commentOut(''),
    sort: () => node.sort(),
    move: () => node.move('', ['fresh']),
    moveInto: () => other.parent.kind === 'document' && other.move(node.path, 'fresh'),
    rename: () => node.rename('', 'renamed'),
  }
  const name = pick(Object.keys(steps))
  const error = errorOf(steps[name])
  const where = () =>
    `${name} ${JSON.stringify(value)} with seed ${seed}\n${file.diff() || text.slice(0, 600)}\n${error?.stack ?? ''}`
  if (error) {
    assert.ok(error instanceof YamlError && error.code !== 'EDIT_REJECTED' && !file.changed, where())
    return 'refused'
  }
  const after = file.toString()
  const order = (actions) =>
    /sort|move/.test(name) ? actions.map((each) => each.replace(/\s+/g, ' ')).sort() : actions
  assert.deepEqual(order(actionsOf(after)), order(actionsOf(text)), where())
  const fresh = errorOf(() => assert.deepEqual(snapshotFile(file), snapshotFile(parse(after, { templates: true }))))
  assert.ok(!fresh, where() + fresh?.message.slice(0, 600))
  return 'made'
}
