/** Pieces that change how YAML reads. */
export const YAML_BITS = [
  ...' \n\t\r:#-?,[]{}&*!|>\'"%a1',
  '  ',
  '\n  ',
  ': ',
  '- ',
  ' #',
  '\n\n',
  '---\n',
  '...\n',
  '&a ',
  '*a',
  '|+\n',
  '? ',
  '\\',
  '\uFEFF',
  '😀',
]

/** Up to `lines` lines from a text, with a few pieces put in, taken out or repeated. */
export function mutate(text, { below, pick, chance }, bits, lines = 25) {
  const all = text.split('\n')
  const from = chance(50) ? 0 : below(all.length)
  const indent = all[from].search(/\S|$/)
  let result = all
    .slice(from, from + lines)
    .map((line) => line.replace(new RegExp(`^ {0,${indent}}`), ''))
    .join('\n')
  for (let count = below(4); count > 0; count--) {
    const at = below(result.length + 1)
    const inserted = chance(70) ? pick(bits) : chance(50) ? '' : result.slice(at, at + below(20))
    result = result.slice(0, at) + inserted + result.slice(at + pick([0, 0, 1, below(8)]))
  }
  return result.toWellFormed()
}
