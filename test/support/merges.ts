const MARKED = /(?<=^\uFEFF?)<{7} ours(?:\r\n?|\n)([\s\S]*?)^={7}(?:\r\n?|\n)([\s\S]*?)^>{7} theirs(?:\r\n?|\n)/gm

/** A merged text with one side of each marked conflict: ours where `takesOurs(index)` is true. */
export function settled(text, takesOurs) {
  let index = 0
  return text.replace(MARKED, (_, ours, theirs) => (takesOurs(index++) ? ours : theirs))
}
