// Chinese, Japanese and Korean characters and emoji take two columns, and a combining accent takes none.
const WIDE =
  /[\u1100-\u115F\u2E80-\u303E\u3041-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF01-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]/u
const NARROWEST = /[\u0300-\u036F]/

/** How many columns a line of text takes on a screen. */
export function widthOf(text: string): number {
  if (!/\P{ASCII}/u.test(text)) return text.length
  let width = 0
  for (const char of text) width += WIDE.test(char) ? 2 : Number(!NARROWEST.test(char))
  return width
}
