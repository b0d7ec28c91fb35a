import { parse } from '../../src/index'

const VALUES = [1, 'one\ntwo\n', [1, 2], { p: 1, q: { r: 2 } }, 'wide'.repeat(18)]

/** Adds an entry at random places of a text and deletes it again. Returns how often, and each time that the text did not come back. */
export function addAndDelete(text, { below, pick }, times, options?) {
  const file = parse(text, options)
  const collections = [...file.walk()].filter(({ kind, content }) => kind !== 'document' && content.length > 0)
  const faults = []
  let tried = 0
  for (; tried < times && collections.length > 0; tried++) {
    const node = pick(collections)
    const keyed = node.kind === 'mapping'
    const index = below(node.content.length / (keyed ? 2 : 1))
    const sibling = keyed ? node.content[2 * index].value : index
    const at = pick(['first', 'last', 'sorted', { before: sibling }, { after: sibling }])
    let added = ''
    const left = file.preview(() => {
      const fresh = keyed ? node.set(['fresh'], pick(VALUES), { at }) : node.append('', pick(VALUES), { at })
      added = file.toString()
      fresh.remove()
    })
    if (left.length > 0) faults.push({ text, added, left })
  }
  return { tried, faults }
}
