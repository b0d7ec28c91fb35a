// The plain scalars that some reader takes for something other than a string. The readers are those of the YAML 1.1
// and 1.2 schemas, PyYAML, Ruby's Psych and Go's yaml.v3. A text that has a type's shape and no value of it, such as
// `0x_` or `2024-13-45`, counts too: readers throw on it.
import { timestampOf } from '../../ast/resolve/scalars'

// Psych folds case as Unicode does, so `oﬀ` with its ligature is false. Hence these are compared in capitals.
const WORDS = /^(?:|~|NULL|TRUE|FALSE|YES|NO|ON|OFF|Y|N|<<|=|[-+]?\.(?:INF|NAN))$/

// As in `22:22`. A part above 59 makes it a string: `8080:80`.
const BASE_60 = /^[-+]?\d+(?::[0-5]?\d)+(?:\.\d*)?$/

/** Numbers, with their underscores taken out: yaml.v3 drops them wherever they stand. */
const NUMBERS = [
  // YAML 1.1 asks for no digit before the exponent, so `.` and `e5` are floats.
  /^[-+]?(?=[\d.e])\d*(?:\.\d*)?(?:e[-+]?\d+)?$/i,
  /^[-+]?0[box][\da-f]+$/i,
  BASE_60,
  // yaml.v3 takes a sign after the prefix.
  /^0(?:b[-+][01]+|o[-+][0-7]+)$/,
]

/** What only Psych and the readers of YAML 1.1 take, as it is written. */
const OTHERS = [
  // Digits in groups: `80,443`, `0,5`, `1,000.5`, `0x_`.
  /^[-+]?(?:[1-9](?:[_,]?\d)*|0[0-7_,]+|0b[01_,]+|0x[\da-fA-F_,]+|\d[\d_,]*\.\d*(?:[eE][-+]\d+)?)$/,
  // A Ruby symbol: `:8080`, `::/0`.
  /^:./,
]

// Psych also takes a year with a sign and a zone with no colon, and yaml.v3 a comma before the fraction.
const DATE = /^\d{4}-\d\d?-\d\d?$/
const TIME = /^-?\d{4}-\d\d?-\d\d?(?:[Tt]|\s+)\d\d?:\d\d?:\d\d?(?:\.\d*|,\d+)?(?:\s*(?:Z|[-+][-+\d:]+))?$/

/** Whether some reader would take this plain text for something other than a string. */
export function isAmbiguous(text: string): boolean {
  if (text.length <= 5 && WORDS.test(text.toUpperCase())) return true
  if (!/^[-+.:\deE]/.test(text)) return false
  const digits = /^e/i.test(text) ? text : text.replaceAll('_', '')
  return (
    NUMBERS.some((number) => number.test(digits)) ||
    OTHERS.some((other) => other.test(text)) ||
    DATE.test(text) ||
    TIME.test(text)
  )
}

/** What some reader takes an ambiguous text for. `'other'` is all that no author means, or that readers throw on. */
export type Ambiguity =
  'switch' | 'letter' | 'symbol' | 'timestamp' | 'base 60' | 'grouped digits' | 'integer' | 'other'

const SHAPES: [Ambiguity, RegExp][] = [
  ['switch', /^(?:[Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF)$/],
  // Most readers of YAML 1.1 leave these two out of their booleans.
  ['letter', /^[yn]$/i],
  ['symbol', /^:[\p{L}_]/u],
  ['base 60', BASE_60],
  ['grouped digits', /^[-+]?[1-9]\d*(?:,\d+)+(?:\.\d+)?$/],
  ['integer', /^[-+]?(?:\d+(?:_\d+)+|0b[01][01_]*|0x[\da-fA-F][\da-fA-F_]*)$/],
]

/** The moment that a timestamp names, also in Ruby's form with a zone such as `+0100`; `undefined` if the text is none. */
export function momentOf(text: string): Date | undefined {
  return timestampOf(text.replace(/([-+]\d\d)(\d\d)$/, '$1:$2'))
}

/** The way in which a plain text is ambiguous; `undefined` if every reader takes it for a string. */
export function ambiguityOf(text: string): Ambiguity | undefined {
  if (!isAmbiguous(text)) return undefined
  return momentOf(text) ? 'timestamp' : (SHAPES.find(([, shape]) => shape.test(text))?.[0] ?? 'other')
}
