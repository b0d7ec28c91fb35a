import { YamlError } from '../../error'
import { badByte, decodeStart, type Encoding, sniffEncoding } from './encoding'

/** Text or bytes in pieces, such as a Node.js or web stream. */
export type Chunks = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>

/** Bytes that are not valid in the stream's encoding. The text before them has been given out. */
export class BadBytes extends Error {
  constructor(readonly explain: (lineSoFar: string, line: number) => YamlError) {
    super('bad bytes')
  }
}

/** The chunks as text. A character may be parted between two chunks of bytes. */
export async function* textChunks(
  chunks: Chunks,
  asked: Encoding | undefined,
  filename: string | undefined,
): AsyncGenerator<string> {
  let encoding = asked
  let rest: Uint8Array = new Uint8Array(0)
  function* decodeRest(last: boolean): Generator<string> {
    if (rest.length === 0 || (!encoding && rest.length < 4 && !last)) return
    const used = encoding ?? sniffEncoding(rest)
    const decoded = decodeStart(rest, used)
    encoding = used
    rest = rest.slice(decoded.used)
    yield decoded.text
    const byte = rest[0]
    if (byte !== undefined && (decoded.broken || last))
      throw new BadBytes((before, line) => badByte(before, byte, used, filename, line))
  }
  const whole = typeof chunks === 'string' || chunks instanceof Uint8Array
  if (!whole && !(Symbol.asyncIterator in Object(chunks) || Symbol.iterator in Object(chunks))) {
    throw new YamlError('BAD_VALUE', 'A stream is an iterable, or an async iterable, of strings or bytes', { filename })
  }
  for await (const chunk of whole ? [chunks as string | Uint8Array] : chunks) {
    if (typeof chunk === 'string') {
      yield* decodeRest(true)
      yield chunk
    } else if (ArrayBuffer.isView(chunk)) {
      const joined = new Uint8Array(rest.length + chunk.length)
      joined.set(rest)
      joined.set(chunk, rest.length)
      rest = joined
      yield* decodeRest(false)
    } else
      throw new YamlError('BAD_VALUE', `A chunk of a stream is a string or a Uint8Array, not ${typeof chunk}`, {
        filename,
      })
  }
  yield* decodeRest(true)
}
