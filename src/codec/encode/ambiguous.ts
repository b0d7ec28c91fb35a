// The plain scalars that some reader takes for something other than a string. The readers are those of the YAML 1.1
// and 1.2 schemas, PyYAML, Ruby's Psych and Go's yaml.v3. A text that has a type's shape and no value of it, such as
// `0x_` or `2024-13-45`, counts too: readers throw on it.

// Psych folds case as Unicode does, so `oﬀ` with its ligature is false. Hence these are compared in capitals.
const WORDS = /^(?:|~|NULL|TRUE|FALSE|YES|NO|ON|OFF|Y|N|<<|=|[-+]?\.(?:INF|NAN))$/

/** Numbers, with their underscores taken out: yaml.v3 drops them wherever they stand. */
const NUMBERS = [
  // YAML 1.1 asks for no digit before the exponent, so `.` and `e5` are floats.
  /^[-+]?(?=[\d.e])\d*(?:\.\d*)?(?:e[-+]?\d+)?$/i,
  /^[-+]?0[box][\da-f]+$/i,
  // Base 60, as in `22:22`. A part above 59 makes it a string: `8080:80`.
  /^[-+]?\d+(?::[0-5]?\d)+(?:\.\d*)?$/,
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
