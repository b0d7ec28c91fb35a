// Loads a codemod that is written in TypeScript.
import { createRequire } from 'node:module'

type Jiti = typeof import('jiti')
type Module = { default?: unknown }

// What Node.js cannot do by stripping types and jiti can: enums, imports without an extension, files in node_modules.
const BEYOND_STRIPPING =
  /^ERR_(?:UNSUPPORTED_(?:TYPESCRIPT_SYNTAX|NODE_MODULES_TYPE_STRIPPING|DIR_IMPORT)|MODULE_NOT_FOUND)$/

/** Whether a file name is that of a TypeScript module. */
export function isTypeScript(filename: string): boolean {
  return /\.[cm]?ts$/.test(filename)
}

/** jiti as our peer, or else as the codemod's project has it, which is all there is for a command installed globally. */
function findJiti(url: string): Jiti | undefined {
  for (const from of [import.meta.url, url]) {
    try {
      const jiti: Partial<Jiti> = createRequire(from)('jiti')
      if (jiti.createJiti) return jiti as Jiti
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error
    }
  }
  return undefined
}

/** Imports a TypeScript module: by Node's own type stripping where there is one, else by jiti. */
export async function importTypeScript(url: string): Promise<Module> {
  let failure: unknown
  if ((process.features as { typescript?: unknown }).typescript) {
    try {
      return await import(url)
    } catch (error) {
      if (!(error instanceof SyntaxError || BEYOND_STRIPPING.test(String((error as NodeJS.ErrnoException).code))))
        throw error
      failure = error
    }
  }
  const jiti = findJiti(url)
  if (jiti) return jiti.createJiti(url, { interopDefault: false }).import<Module>(url)
  const advice = 'Install jiti 2 (npm install --save-dev jiti), or use Node.js 22.18 or later'
  throw failure ?? new Error(`Node.js ${process.versions.node} does not run TypeScript. ${advice}`)
}
