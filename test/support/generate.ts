// Random YAML documents in mixed styles. Each comment is different, so a lost or a doubled one shows.
const SCALARS = [
  'word',
  'two words',
  '1',
  '0644',
  '0x1F',
  '2.50',
  'True',
  'null',
  '~',
  "'single'",
  '"double\\n"',
  "''",
  'é😀',
  '2024-01-02',
  'a#b',
  '"${whole}"',
  "'in ${part} $${not}'",
  '"inner: 1\\nlist:\\n  - a"',
]

// Most have the data of another, so that a tag which goes to the wrong node shows.
const TAGGED = ['!t text', '!t word', '!Ref word', "!Ref 'single'", '!Sub "${whole}"', '!!str word', '!!str 1']

class Writer {
  comments = 0
  keys = 0
  anchors = []

  constructor(choose, withAnchors, depth, width, extra = {}) {
    this.width = width
    this.depth = depth
    this.extra = extra
    this.choose = choose
    this.withAnchors = withAnchors
    this.step = choose.pick([2, 2, 4, 3])
  }

  comment() {
    if (this.extra.comment) return this.extra.comment(this.choose, this.comments++)
    return `#${this.choose.chance(15) ? '' : ' '}c${this.comments++}`
  }

  tail(percent = 15) {
    return this.choose.chance(percent) ? this.choose.pick([' ', '  ']) + this.comment() : ''
  }

  key() {
    const name = `${this.choose.pick(['k', 'a', 'z'])}${this.keys++}`
    return this.choose.pick([name, name, name, name, `"${name}"`, `'${name} x'`])
  }

  /** Writes a value with `write(props)`, and makes its anchor known once it is complete. */
  anchored(mapping, write, mayTag = true) {
    const name = this.withAnchors && this.choose.chance(this.extra.sharing ?? 15) ? `a${this.choose.below(4)}` : ''
    this.anchors = this.anchors.filter((each) => each.name !== name)
    const marker = { name, mapping, open: true }
    if (name) this.anchors.push(marker)
    const tag = mayTag && this.extra.tags && this.choose.chance(this.extra.tags) ? this.choose.pick(['!t', '!Ref']) : ''
    const text = write([name && `&${name}`, tag].filter(Boolean).join(' '))
    marker.open = false
    return text
  }

  alias(mappingOnly) {
    const known = this.anchors.filter(({ open, mapping }) => !open && (mapping || !mappingOnly))
    return known.length > 0 ? `*${this.choose.pick(known).name}` : undefined
  }

  flow(depth, column) {
    const { pick, chance, below } = this.choose
    const alias = chance(this.extra.sharing ?? 20) && this.alias()
    if (alias) return alias
    const scalar = () => (chance(this.extra.tags ?? 4) ? (this.extra.tags ? pick(TAGGED) : '!t text') : pick(SCALARS))
    if (depth <= 0 || chance(55)) return this.anchored(false, (props) => `${props && `${props} `}${scalar()}`, false)
    const mapping = chance(50)
    return this.anchored(mapping, (props) => {
      const margin = ' '.repeat(column + 2)
      const items = Array.from({ length: below(this.width) }, () => {
        if (mapping && chance(10)) return this.key() + pick(['', ': '])
        return (mapping || chance(8) ? `${this.key()}: ` : '') + this.flow(depth - 1, column + 2)
      })
      const [open, close] = mapping ? '{}' : '[]'
      const lead = (props && `${props} `) + open
      const padding = items.length > 0 ? pick(['', ' ']) : ''
      if (chance(60)) return lead + padding + items.join(pick([', ', ', ', `,\n${margin}`])) + padding + close
      const trailing = chance(40)
      const lines = items.map((item, index) => {
        const head = chance(12) ? `\n${margin}${this.comment()}` : ''
        return `${head}\n${margin}${item}${trailing || index < items.length - 1 ? ',' : ''}${this.tail()}`
      })
      return `${lead}${this.tail(8)}${lines.join('')}${chance(8) ? `\n${margin}${this.comment()}` : ''}\n${margin.slice(1)}${close}`
    })
  }

  /** What follows a `:` or a `-` at `column`. */
  value(depth, column, dash) {
    const { pick, chance } = this.choose
    const margin = ' '.repeat(column + this.step)
    if (depth > 0 && chance(45)) {
      const mapping = chance(60)
      return this.anchored(mapping, (props) => {
        if (dash && !props && chance(75)) {
          const gap = pick([' ', ' ', '   '])
          return gap + this.block(depth - 1, column + 1 + gap.length, mapping, true).trimStart()
        }
        const inner = !dash && !mapping && chance(40) ? column : column + this.step
        return `${props && ` ${props}`}${this.tail()}\n${this.block(depth - 1, inner, mapping)}`
      })
    }
    if (this.extra.value && chance(25))
      return ` ${this.extra.value(this.choose, this.keys++)}${this.tail(this.extra.endsLine ? 0 : 15)}`
    if (chance(3)) return ` |${this.tail()}\n${margin}inner: 1 # in\n${margin}list:\n${margin}  - a`
    if (chance(8)) return this.tail()
    if (chance(12)) {
      const header = pick(['|', '|-', '|+', '>', '>-'])
      return ` ${header}${this.tail()}\n${margin}line\n${pick(['', '\n'])}${margin}${pick(['more', '# text', '  deep'])}${header === '|+' ? pick(['', '\n']) : ''}`
    }
    if (chance(5)) return ` ${pick([`long\n${margin}text`, `"long\n${margin}text"`])}${this.tail()}`
    if (chance(4)) return `${this.tail()}${chance(30) ? `\n${this.comment()}` : ''}\n${margin}below${this.tail()}`
    return ` ${this.flow(depth, column)}${this.tail()}${chance(6) ? `\n${margin}${this.comment()}` : ''}`
  }

  block(depth, column, mapping, compact = false) {
    const { chance, below, pick } = this.choose
    const margin = ' '.repeat(column)
    const spaced = chance(15)
    const entries = Array.from({ length: 1 + below(this.width) }, (_, index) => {
      const blank = index > 0 && (spaced || chance(8)) ? '\n' : ''
      const head = chance(15) && !(compact && index === 0) ? `${margin}${this.comment()}\n${pick(['', '', '\n'])}` : ''
      const merged = mapping && index === 0 && chance(this.extra.sharing ?? 35) && this.alias(true)
      if (merged) return `${head}${margin}<<: ${merged}${this.tail()}`
      const opening = !mapping
        ? '-'
        : chance(3)
          ? `? ${chance(30) ? `[${this.key()}, ${this.comment()}\n${margin}  b]` : this.key()}\n${margin}:`
          : this.key() + pick([':', ':', ':', ':', ' :'])
      return blank + head + margin + opening + this.value(depth, column, !mapping)
    })
    return (
      this.extra.lines?.(this.choose, entries, { margin, mapping, compact, id: this.keys++ }).join('\n') ??
      entries.join('\n')
    )
  }

  document() {
    const { chance } = this.choose
    this.anchors = []
    if (this.extra.sharing) {
      this.anchors.push({ name: 'a0', mapping: true })
      const base = this.choose.pick([' {k1: 1}', `\n  k1: 1${this.tail()}\n  a2: [x]`, '\n  z0:\n    k: v'])
      return `base: &a0${base}\n${this.block(this.depth, 0, true)}`
    }
    const root = chance(88) ? this.block(this.depth, 0, chance(80)) : this.flow(Math.min(2, this.depth), 0)
    return root + (chance(15) ? `\n${this.choose.pick(['', '\n'])}${this.comment()}` : '')
  }
}

/** A valid YAML text, unless `extra` writes a `value` or a `comment`, or changes the `lines` of a block; its `sharing` is the percentage of anchors and aliases, and `tags` that of tags. `choose` comes from `chooser`. */
export function generate(choose, { anchors = true, documents = true, depth = 3, width = 4, extra } = {}) {
  const { chance, pick } = choose
  const writer = new Writer(choose, anchors, depth, width, extra)
  let text =
    (chance(20) ? `${writer.comment()}\n${pick(['', '\n'])}` : '') + (chance(15) ? '---\n' : '') + writer.document()
  while (documents && chance(12)) text += pick(['\n---\n', '\n\n---\n', '\n...\n']) + writer.document()
  if (chance(85)) text += '\n'
  return (chance(8) ? '\uFEFF' : '') + text.replaceAll('\n', pick(['\n', '\n', '\n', '\n', '\n', '\r\n', '\r\n', '\r']))
}
