// Tells Ruby's code from its literals and comments, so that a word such as `end` counts only where it is a keyword.
import { matchAt } from './lexer'

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' }
// After these words a value starts, as it does after an operator.
const KEYWORD = /^(?:if|elsif|unless|while|until|case|when|in|and|or|not|then|else|do|return|yield)$/
// A name with its `?` or `!`, a symbol, or a variable such as `@name` or `$'`.
const WORD = /(?::|@@?|\$)?\w+(?:[?!](?!=))?|\$\S/y
const PERCENT = /%([qQwWiIrsx]?)([^\w\s=])/y
const HEREDOC = /<<[-~]?(["'`]?)([A-Za-z_]\w*)\1/y
const CHARACTER = /\?(?:\\.|\S)(?!\w)/y
const COMMENT = /#.*|(?<=^|\n)=begin\b[\s\S]*?(?:\n=end\b.*|$)/y

/** Where the literal ends whose opening delimiter stands at `start`; the end of the code if it is never closed. */
function endOfLiteral(code: string, start: number, interpolates: boolean): number {
  const opener = code[start] as string
  // What is still to be closed: the literal itself, brackets like its own, and the code and strings of each `#{ }`.
  const open = [CLOSERS[opener] ?? opener]
  let inCode = 0
  for (let at = start + 1; at < code.length; at++) {
    const [char, awaited] = [code[at] as string, open.at(-1)]
    if (char === '\\') at++
    else if (char === awaited) {
      if (open.length === inCode) inCode = 0
      open.pop()
      if (open.length === 0) return at + 1
    } else if (inCode > 0) {
      if (awaited === '}' && `{"'`.includes(char)) open.push(CLOSERS[char] ?? char)
    } else if (interpolates && code.startsWith('#{', at)) {
      inCode = open.push('}')
      at++
    } else if (char === opener) open.push(awaited as string)
  }
  return code.length
}

/** Where a literal ends that starts at `at` with a sign that can also be an operator; `undefined` if none starts. */
function endOfSignedLiteral(code: string, at: number): number | undefined {
  if (code[at] === '/') return endOfLiteral(code, at, true)
  const [percent, type = ''] = matchAt(PERCENT, code, at) ?? []
  if (percent) return endOfLiteral(code, at + percent.length - 1, !/[qwis]/.test(type))
  return matchAt(CHARACTER, code, at) ? CHARACTER.lastIndex : undefined
}

/** Some Ruby without its comments, and with `_` for each string, word list, regular expression and here document. */
export function withoutLiterals(code: string): string {
  let bare = ''
  // Ruby reads `/`, `%` and `?` as operators after a value. After a name it does so unless they hug what follows: `match /a/`.
  let last: 'operator' | 'name' | 'value' = 'operator'
  const heredocs: string[] = []
  for (let at = 0; at < code.length; ) {
    const char = code[at] as string
    const startsValue: boolean =
      last === 'operator' || (last === 'name' && /^\s\S[^\s=]/.test(code.slice(at - 1, at + 2)))
    const heredoc: RegExpExecArray | null = startsValue ? matchAt(HEREDOC, code, at) : null
    if (heredoc) heredocs.push(heredoc[2] as string)
    let literalEnd: number | undefined = heredoc ? HEREDOC.lastIndex : undefined
    if ('"\'`'.includes(char)) literalEnd = endOfLiteral(code, at, char !== "'")
    else if (startsValue) literalEnd ??= endOfSignedLiteral(code, at)
    if (literalEnd !== undefined) [bare, last, at] = [`${bare}_`, 'value', literalEnd]
    else if (matchAt(COMMENT, code, at)) at = COMMENT.lastIndex
    else {
      const word = matchAt(WORD, code, at)?.[0]
      bare += word ?? char
      at += word?.length ?? 1
      if (word) last = KEYWORD.test(word) ? 'operator' : /^[a-z_]/i.test(word) ? 'name' : 'value'
      else if (!' \t'.includes(char)) last = ')]}'.includes(char) ? 'value' : 'operator'
      for (const name of char === '\n' ? heredocs.splice(0) : [])
        at = matchAt(new RegExp(`^[ \\t]*${name}\\r?$`, 'gm'), code, at)?.index ?? code.length
    }
  }
  return bare
}
