import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parse, type YamlFile } from '../api/file'
import type { ParseOptions } from '../ast/options'
import { YamlError } from '../error'
import { replaceFile } from './replace-file'

/** Where each file came from, and the bytes that were last seen there. */
const origins = new WeakMap<YamlFile, { path: string; bytes: Uint8Array }>()

/** Reads and opens a file. `filename` defaults to `path`. */
export async function readYaml(path: string | URL, options: ParseOptions = {}): Promise<YamlFile> {
  if (typeof path !== 'string' && !(path instanceof URL))
    throw new YamlError('BAD_VALUE', `readYaml takes a path or a file URL, not ${typeof path}`)
  const name = typeof path === 'string' ? path : fileURLToPath(path)
  const bytes = readFileSync(name)
  const file = parse(bytes, { ...options, filename: options.filename ?? name })
  origins.set(file, { path: resolve(name), bytes })
  return file
}

/**
 * Writes a file from `readYaml` back, atomically and in its own encoding, and tells whether there was anything to
 * write. If the file changed on disk in the meantime, it throws an error with the code `FILE_CHANGED`.
 */
export async function writeYaml(file: YamlFile): Promise<boolean> {
  const origin = origins.get(file)
  if (!origin)
    throw new YamlError('BAD_VALUE', 'writeYaml takes a file from readYaml. For any other, write its toBytes()')
  const bytes = file.toBytes()
  if (Buffer.compare(bytes, origin.bytes) === 0) return false
  replaceFile({ path: origin.path, name: file.filename ?? origin.path, expected: origin.bytes, bytes })
  origin.bytes = bytes
  return true
}
