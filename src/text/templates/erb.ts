// Ruby's ERB, as Rails and Puppet use it.
import { type Action, actionsAt, finderOf, type Language, type Role } from './lexer'
import { withoutLiterals } from './ruby'

// `<%%` prints `<%`.
const OPENER = /<%(?!%)/g
// After a statement, `if` and its like are modifiers and take no `end`.
const OPENS = /(?:^|[;=(])[ \t]*(?:if|unless|case|begin|def|class|module|while|until|for)\b(?!:)/gm
const LOOP_WITH_DO = /^([ \t]*(?:while|until|for)\b.*)\bdo\b/gm
const DO = /(?<![.:@$\w])do\b(?![:?!])|\{/g
const CLOSES = /(?<![.:@$\w])end\b(?![:?!])|\}/g

function roleOf(tag: string): Role {
  if (tag.startsWith('#')) return 'silent'
  const code = withoutLiterals(tag.replace(/^(?:=+|-)/, '')).replace(LOOP_WITH_DO, '$1')
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0
  const depth = count(OPENS) + count(DO) - count(CLOSES)
  if (depth < 0) return 'close'
  if (depth > 0) return /^\s*(?:if|unless|case|begin)\b/.test(code) ? 'open' : 'loop'
  if (/^\s*else\b/.test(code)) return 'else'
  if (/^\s*(?:elsif|when|in|rescue|ensure|end)\b/.test(code)) return 'elseIf'
  return tag.startsWith('=') ? 'output' : 'silent'
}

function actions(text: string): Action[] {
  const closer = finderOf(text, '%>')
  return actionsAt(text, OPENER, (start) => {
    // ERB knows nothing of Ruby's strings: the first `%>` closes, unless it is written `%%>`.
    let close = closer(start + 2)
    while (close > start + 2 && text[close - 1] === '%') close = closer(close + 2)
    if (close < 0) return undefined
    const tag = text.slice(start + 2, close)
    const role = roleOf(tag)
    return {
      start,
      end: close + 2,
      role,
      binds: role === 'loop',
      trimsBefore: tag.startsWith('-') ? 'line' : 'none',
      trimsAfter: tag.endsWith('-') ? 'line' : 'none',
    }
  })
}

/** ERB's templates: `<% %>`, `<%= %>` and `<%# %>`. */
export const ERB: Language = {
  actions,
  opener: OPENER,
  infersBlocks: true,
  readsYamlFirst: () => false,
}
