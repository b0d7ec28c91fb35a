import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import type { YamlFile } from '../api/file'
import { YamlError } from '../error'
import { asError } from './failure'
import { importTypeScript, isTypeScript } from './typescript'

/** Edits one file in place. It may be asynchronous; what it returns is not used. `data` is the option of that name. */
export type Transform<Data = undefined> = (file: YamlFile, data: Data) => unknown

/** A module whose default export is a transform. */
export interface TransformModule {
  url: string
  /** Whether it is our own, which leaves its `data` as it is and returns what can go to another thread. */
  builtIn?: boolean
}

async function defaultExport(url: string): Promise<Transform<unknown>> {
  const filename = url.startsWith('file:') ? fileURLToPath(url) : url
  if (filename !== url && !existsSync(filename))
    throw new YamlError('NOT_FOUND', 'There is no such codemod module', { filename })
  let exported: unknown
  try {
    exported = (await (isTypeScript(filename) ? importTypeScript(url) : import(url))).default
  } catch (cause) {
    const { name, message } = asError(cause)
    const reason = `The codemod cannot be loaded: ${name === 'Error' ? '' : `${name}: `}${message}`
    throw new YamlError('BAD_VALUE', reason, { filename, cause })
  }
  // A module that was compiled to CommonJS has its default export one level down.
  const transform = typeof exported === 'function' ? exported : (exported as { default?: unknown } | null)?.default
  if (typeof transform === 'function') return transform as Transform<unknown>
  const reason = 'A codemod must have a function as its default export, as in: export default (file) => { ... }'
  throw new YamlError('BAD_VALUE', reason, { filename })
}

/** Loads a module's transform. Each call of it gets its own copy of the data, so no result depends on the thread. */
export async function loadTransform({ url, builtIn }: TransformModule): Promise<Transform<unknown>> {
  const transform = await defaultExport(url)
  if (builtIn) return transform
  return async (file, data) => {
    await transform(file, typeof data === 'object' ? structuredClone(data) : data)
  }
}
