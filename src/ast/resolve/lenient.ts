// Finds the text that libyaml and yaml.v3 accept and YAML 1.2 does not.

import { YamlError } from '../../error'
import { columnAt } from '../../text/buffer/lines'
import { ACTION_LINE } from '../../text/buffer/view'
import { commentsAround } from '../comments/gaps'
import { errorAt, errorPosition } from '../tree/locate'
import { eachNodeIn, isBarePair, isBlockScalar, isEmpty, isKey, type Node, type Source } from '../tree/node'
import { blockColumn, bodyStart, endOf, nodeAtOffset } from '../tree/spans'

/** The first token of a flow collection or a quoted scalar that starts a line and is indented too little. */
function firstShallow(node: Node): number | undefined {
  const column = blockColumn(node)
  if (column < 0) return undefined
  const start = bodyStart(node)
  const view = node.text.view(start, endOf(node))
  for (const { 0: lead, 1: indent = '', index } of view.matchAll(/\n( *)[ \t]*/g)) {
    const at = index + lead.length
    const char = view[at] as string
    if (indent.length > column || char === ACTION_LINE) continue
    const quoted = node.style !== 'flow' || nodeAtOffset(node, start + at)?.kind === 'scalar'
    // The last bracket can stand below its key.
    const closes = !quoted && at === view.length - 1 && indent.length === column
    const blank = '\r\n'.includes(char) && !(quoted && lead.includes('\t'))
    if (!closes && !blank && (quoted || char !== '#')) return start + at
  }
  return undefined
}

function warningFor(node: Node): YamlError | undefined {
  const { style, holder, text } = node
  const name = node.kind === 'alias' ? `*${node.value}` : isEmpty(node) && node.anchor && `&${node.anchor}`
  if (name && isKey(node) && text.char(endOf(node)) === ':') {
    const reason = `YAML 1.2 takes the colon of ${name}: for a part of the name. Put a space before it`
    return errorAt(node, 'SYNTAX', reason)
  }
  if (isBlockScalar(node) && columnAt(text, bodyStart(node)) <= blockColumn(node)) {
    return errorAt(node, 'SYNTAX', 'This header of a block scalar is indented too little for YAML 1.2. Indent it')
  }
  const spans = style === 'single' || style === 'double' || (style === 'flow' && !isBarePair(node))
  const at = spans && holder.parent.style !== 'flow' ? firstShallow(node) : undefined
  if (at === undefined) return undefined
  const what = style === 'flow' ? 'flow collection' : 'quoted scalar'
  const reason = `This line of a ${what} is indented too little for YAML 1.2. Indent it by ${blockColumn(node) + 1} or more spaces`
  return errorAt(node, 'SYNTAX', reason, errorPosition(node.scope.source, at))
}

function tightComments(source: Source): YamlError[] {
  const { text, stream } = source
  const reason = 'YAML 1.2 needs a space before a comment'
  return commentsAround(text, stream.entries, 0, text.length)
    .filter(({ start }) => /\S/.test(text.char(start - 1)))
    .map(({ start }) => new YamlError('SYNTAX', reason, errorPosition(source, start)))
}

/** A warning for each value with lines that are indented too little, each `*name:`, and each comment with no space before it. */
export function lenientText(source: Source): YamlError[] {
  const warnings = source.lenient ? tightComments(source) : []
  eachNodeIn(source.stream.entries, (node) => {
    const warning = warningFor(node)
    if (warning) warnings.push(warning)
  })
  return warnings
}
