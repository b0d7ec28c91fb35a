// Operations on comments.
import { isDeepStrictEqual } from 'node:util'
import { readComments } from '../model'
import { forgetOwners } from '../owners'
import { documentOf, indexOf, isAddressable, isRoot } from './places'
import { NOTES } from './samples'

const COMMENTED_OUT = /# *(?!c\d|note|set|raw)\S/
// The directives of the generator and of the corpus.
const DIRECTIVE = /^(?:vim: |renovate: |yamllint |yaml-language-server: |prettier-ignore|noqa)/

/** For an edit that may rewrite the comments of a node's entry. Those around it can share its lines. */
function rewriting(node, modelOf) {
  return (model) => {
    forgetOwners(model)
    for (let each = node; !isRoot(each); each = each.parent) {
      const entry = modelOf(each.parent).entries[indexOf(each)]
      entry.head = undefined
      entry.value.line = undefined
    }
  }
}

export const COMMENTS = {
  commentOut(node) {
    if (!isAddressable(node)) return undefined
    const index = indexOf(node)
    return {
      run: () => documentOf(node).commentOut(node.path),
      expect: (_, parent) => parent.entries.splice(index, 1),
      drops: true,
      writes: true,
      refusal: 'BAD_VALUE',
    }
  },
  uncomment(node, { file }) {
    const linked = (each) => each && [...each.walk()].some(({ anchor, kind }) => anchor || kind === 'alias')
    if (!isAddressable(node) || linked(node) || linked(node.key) || file.filename?.endsWith('.json')) return undefined
    // In flow, a comment line that holds only a tag is not read on into the next.
    if (node.parent.style === 'flow' && /^!\S*\s*[\r\n]/.test(node.text)) return undefined
    const [document, { path }, data] = [documentOf(node), node, node.decode()]
    const run = () =>
      file.transaction(() => {
        document.commentOut(path)
        document.uncomment(path, { where: (value) => isDeepStrictEqual(value, data) })
      })
    // An equal entry that was commented out before can be the one that comes back, and blank lines of `|+` stay comments.
    const rewrites = COMMENTED_OUT.test(file.toString())
    // An index then names the next item too, which may have commented-out entries of its own.
    if (rewrites && !node.key) return undefined
    return { run, rewrites, writes: /[|>]\d?\+/.test(node.text), refusal: ['NOT_FOUND', 'BAD_VALUE'] }
  },
  removeComments(node, { choose, file, modelOf }) {
    const odd = choose.chance(50)
    const where = (text) => !odd || text.length % 2 === 1
    const whole = isRoot(node) && file.documents.length === 1
    // The text of another mode cannot be read without its mask.
    const plain = whole && file.warnings.length === 0 && !/\{[{%]|<%|loose|bad/.test(file.toString())
    const kept = () => readComments(file.toString()).map(({ text }) => text.replace(/^# ?/, ''))
    const expected = plain && kept().filter((text) => !where(text))
    return {
      detail: odd,
      run: () => node.removeComments('', { where }),
      expect: rewriting(node, modelOf),
      readBack: () => !plain || isDeepStrictEqual(kept(), expected),
      rewrites: isRoot(node),
      drops: true,
      keeps: true,
    }
  },
  comment(node, { choose, modelOf }) {
    const field = choose.pick(['head', 'line', 'foot'])
    const text = field === 'line' ? choose.pick(['note', '']) : choose.pick(NOTES)
    // A directive outlasts the new text.
    const written = () =>
      node
        .comments()
        [field].split('\n')
        .filter((line) => field === 'line' || !DIRECTIVE.test(line))
        .join('\n')
    const readBack = () => text === '' || (isRoot(node) && node.isZero()) || written() === text
    return {
      detail: [field, text],
      run: () => node.setComments('', { [field]: text }),
      expect: rewriting(node, modelOf),
      rewrites: true,
      keeps: true,
      refusal: 'BAD_VALUE',
      readBack,
    }
  },
  commentField(node, { choose, modelOf }) {
    const holder = choose.pick([node, node.key ?? node, isRoot(node) ? node.parent : node])
    const field = choose.pick(['headComment', 'lineComment', 'footComment'])
    const text = choose.pick(['# set', ''])
    const run = () => {
      holder[field] = text
    }
    return {
      detail: [holder.kind, holder === node.key, field, text],
      run,
      expect: rewriting(node, modelOf),
      rewrites: true,
      keeps: true,
      refusal: 'BAD_VALUE',
    }
  },
}
