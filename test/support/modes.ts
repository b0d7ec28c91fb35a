// The kinds of text that the library opens. Each has its parse options, what the generator adds to write such a text,
// how `yaml` is brought to read it, and the error code with which any edit may be refused in it.
import { generate } from './generate'
import { NO_LINE, readData } from './model'

/** `expression` and the two lines of a condition, in a template language. Each holds a number in place of `N`. */
function templateMode(templates, expression, [open, close]) {
  const source = (action) => action.replace(/[{}().$*+?|]/g, '\\$&').replace('N', '(\\d+)')
  const inline = new RegExp(source(expression), 'g')
  const lines = new RegExp(`${source(open)}|${source(close)}`, 'g')
  const wholeLines = new RegExp(`(?<=^\\uFEFF?) *(?:${lines.source})`, 'gm')
  const word = (id) => `Q${id}`.padEnd(expression.length + id.length - 2, '_').concat('Q')
  return {
    options: { templates },
    refusal: 'AMBIGUOUS',
    actions: (text) => [...(text.match(inline) ?? []), ...(text.match(lines) ?? [])],
    mask: (text) =>
      text.replace(inline, (_, id) => word(id)).replace(wholeLines, (line) => NO_LINE.padEnd(line.length)),
    restore: (text) => text.replace(/Q(\d+)_+Q/g, (_, id) => expression.replace('N', id)),
    extra: {
      value: ({ pick }, id) => pick(['@', '"@"', 'a-@', "'@ b'"]).replace('@', expression.replace('N', id)),
      lines({ chance, below }, entries, { margin, compact, id }) {
        const at = below(entries.length)
        if (
          !chance(35) ||
          (compact && at === 0) ||
          /[|>]/.test(
            entries
              .slice(0, at + 1)
              .join('')
              .replaceAll('%>', ''),
          )
        )
          return entries
        return entries.toSpliced(at, 1, margin + open.replace('N', id), entries[at], margin + close)
      },
    },
  }
}

// Values that are no YAML, and the letters that stand for their signs.
const BROKEN = /[@\]]bad\d+|"bad\d+" x|\[bad\d+\}/g
const [SIGNS, LETTERS] = ['@"[]} ', 'ABCDEF']

// A comment of each kind that has a rule of its own. Each holds a number in place of `N`.
const REMARKS = ['# cN', '# -- cN', '# ==== cN ====', '# vim: cN=1', '# renovate: cN=1', '#  - cN', '#   cN: x']

export const MODES = {
  plain: { options: {} },
  aliases: { options: {}, extra: { sharing: 45 } },
  tags: { options: {}, extra: { tags: 30 } },
  remarks: {
    options: {},
    extra: {
      comment: ({ pick }, id) => pick(REMARKS).replace('N', id),
      lines({ chance, below }, entries, { margin, compact, id }) {
        const at = below(entries.length)
        if (!chance(15) || (compact && at === 0)) return entries
        return entries.toSpliced(at, 1, `${margin}# BEGIN c${id}`, entries[at], `${margin}# END c${id}`)
      },
    },
    // No entry owns a line for the file above it, nor a banner that is the only one.
    outlasts: (comment, text) =>
      comment.startsWith('# vim:') || (comment.startsWith('# ==') && text.split('# ==').length === 2),
  },
  json: {
    options: { filename: 'a.json' },
    write: (choose, size) =>
      JSON.stringify(readData(generate(choose, { documents: false, ...size }))[0], null, choose.pick([0, 2, '\t'])),
    check: (text) => JSON.parse(text),
  },
  loose: {
    options: {},
    loose: true,
    extra: { value: ({ pick }) => pick(['"a\nloose"', "'a\n\n loose b'", '[a,\nloose]', '{a: [1,\nloose], b: 2}']) },
  },
  tolerant: {
    options: { tolerant: true },
    refusal: 'SYNTAX',
    actions: (text) => text.match(new RegExp(`(?<= )(?:${BROKEN.source})`, 'g')) ?? [],
    mask: (text) => text.replace(BROKEN, (found) => found.replace(/\W/g, (char) => LETTERS[SIGNS.indexOf(char)])),
    restore: (text) =>
      text.replace(/[A-E]bad\d+[A-Fx]*/g, (found) => found.replace(/[A-F]/g, (char) => SIGNS[LETTERS.indexOf(char)])),
    extra: { endsLine: true, value: ({ pick }, id) => pick(['@N', '"N" x', '[N}', ']N']).replace('N', `bad${id}`) },
  },
  go: templateMode('go', '{{ .vN }}', ['{{- if .cN }}', '{{- end }}']),
  jinja: {
    ...templateMode('jinja', '{{ vN }}', ['{% if cN %}', '{% endif %}']),
    // With trim_blocks, the indent of a statement runs into the next line. A new last key then goes to a safe place above.
    placesAhead: (text) => /^ +\{% end/m.test(text),
  },
  erb: templateMode('erb', '<%= vN %>', ['<% if cN %>', '<% end %>']),
}

/** A random text of a mode. `size` is its `depth` and `width`. */
export function textIn(mode, choose, size) {
  return mode.write?.(choose, size) ?? generate(choose, { ...size, extra: mode.extra })
}

/** The mode for a text from elsewhere. Only YAML 1.2 has anchor names that end in a colon. */
export const modeOf = (text) => (/[&*]\S*:(?:\s|$)/.test(text) ? { options: { dialect: '1.2' } } : MODES.plain)
