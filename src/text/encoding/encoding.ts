import { YamlError } from '../../error'
import { BOM } from '../buffer/view'

/** How a file's bytes stand for its text. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'latin1' | 'windows-1252'

/** Every encoding that can be read and written. */
export const ENCODINGS: readonly Encoding[] = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'utf-32le',
  'utf-32be',
  'latin1',
  'windows-1252',
]

// Bytes 0x80 to 0x9F. TextDecoder cannot do this: it has no true Latin-1, and some Node.js releases no true 1252.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** The Unicode encoding that the first bytes show, by a byte order mark or by their zeros (YAML 1.2, section 5.2). */
export function sniffEncoding(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = bytes
  if (a === 0 && b === 0 && (c === 0 || (c === 0xfe && d === 0xff))) return 'utf-32be'
  if ((b === 0 || (a === 0xff && b === 0xfe)) && c === 0 && d === 0) return 'utf-32le'
  if ((a === 0xfe && b === 0xff) || (a === 0 && b !== undefined)) return 'utf-16be'
  return (a === 0xff && b === 0xfe) || b === 0 ? 'utf-16le' : 'utf-8'
}

/** The text of the bytes before the first fault, and whether there was one. */
export interface Decoded {
  text: string
  /** How many bytes the text took. The rest is a fault, or the start of a character that is not complete. */
  used: number
  broken: boolean
}

function fromCodes(count: number, codeAt: (index: number) => number): string {
  let text = ''
  for (let start = 0; start < count; start += 8192) {
    const length = Math.min(8192, count - start)
    text += String.fromCodePoint(...Array.from({ length }, (_, index) => codeAt(start + index)))
  }
  return text
}

function decodeUtf32(bytes: Uint8Array, little: boolean): Decoded {
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const codeAt = (index: number): number => data.getUint32(index * 4, little)
  const valid = (code: number): boolean => code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
  const whole = bytes.length >> 2
  let count = 0
  while (count < whole && valid(codeAt(count))) count++
  return { text: fromCodes(count, codeAt), used: count * 4, broken: count < whole }
}

function decodeStandard(bytes: Uint8Array, encoding: Encoding): Decoded {
  const attempt = (length: number, stream: boolean): string | undefined => {
    try {
      return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes.subarray(0, length), { stream })
    } catch {
      return undefined
    }
  }
  const whole = attempt(bytes.length, false)
  if (whole !== undefined) return { text: whole, used: bytes.length, broken: false }
  // The decoder does not say where it failed, so find the longest start that it accepts.
  let good = attempt(bytes.length, true) === undefined ? 0 : bytes.length
  for (let bad = bytes.length; bad - good > 1; ) {
    const middle = (good + bad) >>> 1
    if (attempt(middle, true) === undefined) bad = middle
    else good = middle
  }
  const text = attempt(good, true) as string
  return { text, used: encodeText(text, encoding).length, broken: good < bytes.length }
}

/** Decodes as many of the bytes as are valid. A byte order mark stays in the text. */
export function decodeStart(bytes: Uint8Array, encoding: Encoding): Decoded {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding === 'utf-32le')
  if (encoding.startsWith('utf')) return decodeStandard(bytes, encoding)
  const text = fromCodes(bytes.length, (index) => bytes[index] as number)
  const mapped = (char: string): string => WINDOWS_1252[char.charCodeAt(0) - 0x80] as string
  return {
    text: encoding === 'latin1' ? text : text.replace(/[\x80-\x9f]/g, mapped),
    used: bytes.length,
    broken: false,
  }
}

function errorAfter(before: string, reason: string, filename?: string, firstLine = 1): YamlError {
  const lines = before.split(/\r\n?|\n/)
  const column = [...(lines.at(-1) as string).replace(BOM, '')].length + 1
  return new YamlError('ENCODING', reason, { filename, line: firstLine + lines.length - 1, column })
}

/** The error for a bad `byte` that follows the text `before`, which starts on `firstLine`. */
export function badByte(before: string, byte: number, encoding: Encoding, filename?: string, firstLine = 1): YamlError {
  const hex = byte.toString(16).toUpperCase().padStart(2, '0')
  const advice = "If the file is in a legacy code page, set the option encoding to 'windows-1252' or 'latin1'"
  return errorAfter(before, `Byte 0x${hex} is not valid ${encoding.toUpperCase()}. ${advice}`, filename, firstLine)
}

/** The text of a whole file. Bad bytes are an `ENCODING` error. */
export function decodeBytes(bytes: Uint8Array, encoding: Encoding, filename?: string): string {
  const { text, used } = decodeStart(bytes, encoding)
  if (used < bytes.length) throw badByte(text, bytes[used] as number, encoding, filename)
  return text
}

const UNWRITABLE = {
  latin1: /[^\0-\xff]/u,
  'windows-1252': new RegExp(`[^\\0-\\x7f\\xa0-\\xff${WINDOWS_1252}]`, 'u'),
  unicode: /\p{Cs}/u,
}

/** Matches a character that the encoding has no bytes for. */
export function unwritableIn(encoding: Encoding): RegExp {
  return encoding === 'latin1' || encoding === 'windows-1252' ? UNWRITABLE[encoding] : UNWRITABLE.unicode
}

/** The bytes of a text. A character that the encoding lacks is an `ENCODING` error. */
export function encodeText(text: string, encoding: Encoding, filename?: string): Uint8Array {
  const bad = unwritableIn(encoding).exec(text)
  if (bad)
    throw errorAfter(text.slice(0, bad.index), `${JSON.stringify(bad[0])} cannot be written in ${encoding}`, filename)
  if (encoding === 'utf-8') return new TextEncoder().encode(text)
  const width = encoding.startsWith('utf-32') ? 4 : encoding.startsWith('utf-16') ? 2 : 1
  const little = encoding.endsWith('le')
  const data = new DataView(new ArrayBuffer(text.length * width))
  let size = 0
  for (let index = 0; index < text.length; index++, size += width) {
    const code = width === 4 ? (text.codePointAt(index) as number) : text.charCodeAt(index)
    if (width === 4) data.setUint32(size, code, little)
    else if (width === 2) data.setUint16(size, code, little)
    else data.setUint8(size, code > 0xff ? 0x80 + WINDOWS_1252.indexOf(text[index] as string) : code)
    if (code > 0xffff) index++
  }
  return new Uint8Array(data.buffer, 0, size)
}
