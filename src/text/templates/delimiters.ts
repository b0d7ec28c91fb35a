// Templates with delimiters of the caller's: Maven's `@name@`, Symfony's `%name%`, or Go and Jinja with other brackets.

import { goBinds, goRole } from './go'
import { statementBinds, statementRole } from './jinja'
import { type Action, actionsAt, closerOnLine, finderOf, type Language, type Role } from './lexer'

/** A name, such as `end.date`, prints. Only a keyword that stands apart is taken for that of Go or Jinja. */
function roleOf(code: string, paired: boolean): Role {
  if (!paired || !/^\s*(?:\/\*|\$\w*\s*:?=|[a-z]+\s+\S|(?:else|end[a-z]*)\s*$)/.test(code)) return 'output'
  const role = goRole(code)
  return role === 'output' ? (statementRole(code) ?? role) : role
}

/** The language whose actions stand between `open` and `close`. */
export function delimitedBy(open: string, close: string): Language {
  const opener = new RegExp(open.replace(/[^\w\s]/g, '\\$&'), 'g')
  const paired = open !== close
  const actions = (text: string): Action[] => {
    const nextOpener = finderOf(text, open)
    const nextCloser = finderOf(text, close)
    const endOf = (start: number): number => {
      const from = start + open.length
      // Code, which stands apart from its delimiters, may span lines. A name does not.
      if (!paired || !/[-\s]/.test(text[from] ?? '')) return closerOnLine(text, start, open, close)
      const [closer, another] = [nextCloser(from), nextOpener(from)]
      return closer < 0 || (another >= 0 && another < closer) ? -1 : closer + close.length
    }
    return actionsAt(text, opener, (start) => {
      const end = endOf(start)
      const code = end < 0 ? '' : text.slice(start + open.length, end - close.length)
      // One character is too common for more than a name: `a@b.test, c@d.test` holds no action.
      if (code === '' || (!paired && open.length === 1 && /[\s,]/.test(code))) return undefined
      const bare = code.replace(/^-\s|\s-$/g, ' ')
      return {
        start,
        end,
        role: roleOf(bare, paired),
        binds: goBinds(bare) || statementBinds(bare),
        trimsBefore: /^-\s/.test(code) ? 'all' : 'none',
        trimsAfter: /\s-$/.test(code) ? 'all' : 'none',
      }
    })
  }
  return { actions, readsYamlFirst: () => false }
}
