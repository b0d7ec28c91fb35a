import type { ParseOptions } from '../ast/options'
import { openSource } from '../ast/parse/open'
import { splitStream } from '../codec/decode/split-stream'
import { type StringifyOptions, stringify } from '../codec/encode/stringify'
import type { Chunks } from '../text/encoding/chunks'
import { YamlFile } from './file'
import type { DecodeOptions } from './options'

/** Options of `decodeStream`: how to read each document, and how to decode it. */
export interface DecodeStreamOptions<Output = unknown>
  extends Omit<ParseOptions, 'frontMatter' | 'lazy'>,
    DecodeOptions<Output> {}

/**
 * Decodes the documents of a stream one at a time, so only one is in memory. An error's line counts from the start of
 * the stream.
 */
export async function* decodeStream<Output = unknown>(
  chunks: Chunks,
  options: DecodeStreamOptions<Output> = {},
): AsyncGenerator<Output, void> {
  for await (const { text, lineOffset } of splitStream(chunks, options)) {
    const file = new YamlFile(openSource(text, { ...options, frontMatter: false, lazy: false }, lineOffset))
    for (const document of file.documents) yield document.decode(options)
  }
}

/** The text of a document for each value, with `---` between them. */
export async function* encodeStream(
  values: AsyncIterable<unknown> | Iterable<unknown>,
  options: StringifyOptions = {},
): AsyncGenerator<string, void> {
  let marker = ''
  for await (const value of values) {
    yield marker + stringify(value, options)
    marker = '---\n'
  }
}
