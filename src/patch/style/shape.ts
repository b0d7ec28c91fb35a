// Many authors quote a pattern and leave a word plain, so an example counts for more if it has the same shape.

/** A word, other text such as a sentence or a path, or a pattern: a text with braces or signs such as `*` and `$`. */
export type TextShape = 'word' | 'text' | 'pattern'

/** The shape of a text. */
export function shapeOfText(text: string): TextShape {
  if (/[{}*#%$\\^]/.test(text)) return 'pattern'
  return /[^\p{L}\p{N}_.-]/u.test(text) ? 'text' : 'word'
}
