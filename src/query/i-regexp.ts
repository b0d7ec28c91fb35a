// The patterns of JSONPath's `match` and `search`, which are I-Regexp (RFC 9485).

const CATEGORY = String.raw`\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[c-fios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}`
const ESCAPE = String.raw`\\[()*+\-.?[\\\]^nrt{|}]`
const IN_CLASS = String.raw`(?:${ESCAPE}|[^\-[\\\]])`
const CLASS_ITEM = `(?:${CATEGORY}|${IN_CLASS}(?:-${IN_CLASS})?)`
const CLASS = String.raw`\[(?:\^|(?!\^))(?:-|${CLASS_ITEM})${CLASS_ITEM}*-?\]`
const QUANTIFIER = String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})(?![*+?{])`
const TOKEN = String.raw`${CLASS}|${CATEGORY}|${ESCAPE}|${QUANTIFIER}|\((?!\?)|[^(*+?[\\\]{}]`

/** The tokens that JavaScript reads otherwise. */
const SPELLED: Record<string, string> = { '.': '[^\\n\\r]', '\\-': '-' }

/** The expression for a pattern, which has to cover the `whole` text or just occur in it; `undefined` if it is not valid. */
export function regExpOf(pattern: string, whole: boolean): RegExp | undefined {
  const tokens: string[] = pattern.match(new RegExp(TOKEN, 'guy')) ?? []
  if (tokens.join('') !== pattern) return undefined
  try {
    // JavaScript judges the rest: brackets that do not pair, a quantifier on nothing, a range that runs backwards.
    const anywhere = new RegExp(tokens.map((token) => SPELLED[token] ?? token).join(''), 'u')
    return whole ? new RegExp(`^(?:${anywhere.source})$`, 'u') : anywhere
  } catch {
    return undefined
  }
}
