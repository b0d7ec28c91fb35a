import { valueNodes } from '../support/operations'
import { Session } from '../support/session'
import { errorOf } from '../support/tree'
import { isModelled } from './targets'

// Shrinking tries every node for every line. A longer text is reported with the lines around the edit.
const LONGEST = 1000

/** What a failure has in common with others of its kind: its first line, without what is quoted or counted. */
export function kindOf(error) {
  const [line] = error.message.split('\n')
  return line.replace(/^[\w.:]*\d: /, '').replace(/"(?:[^"\\]|\\.)*"|(?<=comment |action ).*(?= was)|[&*]\w+|\d+/g, '…')
}

/** The failure of one operation with one seed, on any node of a text. */
function failureIn(text, mode, { name, seed }, kind) {
  if (errorOf(() => isModelled(text, mode)) || !isModelled(text, mode)) return undefined
  const { length } = valueNodes(new Session(text, mode).file)
  for (let index = 0; index < length; index++) {
    const session = new Session(text, mode)
    const nodes = valueNodes(session.file)
    const error = errorOf(() => session.edit(name, nodes[index], { seed, nodes }))
    if (error && kindOf(error) === kind) return error
  }
  return undefined
}

/** The failure of a session's last edit, in as short a text as still shows it. */
export function shrink({ last, mode }, error) {
  const kind = kindOf(error)
  let text = last.before
  let least = text.length <= LONGEST && failureIn(text, mode, last, kind)
  if (!least) return error
  for (const piece of [/.*(?:\r\n?|\n|$)/g, /.*(?:\r\n?|\n|$)/g, /[ \t]*[^\s,[\]{}]+,?/g]) {
    for (const { index, 0: found } of [...text.matchAll(piece)].reverse()) {
      const shorter = text.slice(0, index) + text.slice(index + found.length)
      const failure = failureIn(shorter, mode, last, kind)
      if (failure) [text, least] = [shorter, failure]
    }
  }
  return least
}
