import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { YamlError } from '../error'
import type { YamlFile } from '../file'
import { asError } from './failure'

/** Edits one file in place. It may be asynchronous; what it returns is not used. `data` is the option of that name. */
export type Transform<Data = undefined> = (file: YamlFile, data: Data) => unknown

/** The default export of the module at a URL. */
export async function loadTransform(url: string): Promise<Transform<unknown>> {
  const filename = url.startsWith('file:') ? fileURLToPath(url) : url
  if (filename !== url && !existsSync(filename))
    throw new YamlError('NOT_FOUND', 'There is no such codemod module', { filename })
  let exported: unknown
  try {
    exported = (await import(url)).default
  } catch (cause) {
    throw new YamlError('BAD_VALUE', `The codemod cannot be loaded: ${asError(cause)}`, { filename, cause })
  }
  // A module that was compiled to CommonJS has its default export one level down.
  const transform = typeof exported === 'function' ? exported : (exported as { default?: unknown } | null)?.default
  if (typeof transform === 'function') return transform as Transform<unknown>
  const reason = 'A codemod must have a function as its default export, as in: export default (file) => { ... }'
  throw new YamlError('BAD_VALUE', reason, { filename })
}
