const STANDARD = 'tag:yaml.org,2002:'

/** `tag:yaml.org,2002:str` as `!!str`; any other tag as it is. */
export function shortTag(tag: string): string {
  return tag.startsWith(STANDARD) ? `!!${tag.slice(STANDARD.length)}` : tag
}

/** `!!str` as `tag:yaml.org,2002:str`; any other tag as it is. */
export function longTag(tag: string): string {
  return tag.startsWith('!!') ? STANDARD + tag.slice(2) : tag
}

/** How a tag is written in a document that has the given `%TAG` handles. */
export function spellTag(tag: string, handles: ReadonlyMap<string, string>): string {
  if (tag === '!') return tag
  const long = longTag(tag)
  for (const [handle, prefix] of new Map([['!!', STANDARD], ['!', '!'], ...handles])) {
    if (!long.startsWith(prefix) || long === prefix) continue
    // A local tag is known by its text, escapes and all.
    if (prefix === '!' && handle === '!')
      return /^!(?:[\w#;/?:@&=+$.~*'()-]|%[\da-f]{2})+$/i.test(long) ? long : `!<${long}>`
    return handle + encodeURI(long.slice(prefix.length)).replaceAll('!', '%21').replaceAll(',', '%2C')
  }
  return `!<${long}>`
}
