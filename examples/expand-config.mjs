// Expands ${...} in a configuration, with variables, arithmetic, functions, env("X") and file("x.yaml"):
//   npx yaml-splice run examples/expand-config.mjs fixtures/config/app.yaml
// The library only finds the placeholders. What they mean is decided here, with the expression language Jexl.
import { readFileSync, realpathSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import jexl from 'jexl'
import { parse } from 'yaml-splice'

const VARIABLES = { service: 'shop', cores: 4 }

/** `chain` holds the files that are being expanded, the outermost first. */
function expand(file, chain) {
  const language = new jexl.Jexl()
  language.addFunctions({
    upper: (text) => text.toUpperCase(),
    env: (name, fallback) => process.env[name] ?? fallback,
    file(name) {
      const path = realpathSync(resolve(dirname(chain.at(-1)), name))
      if (chain.includes(path))
        throw new Error(`a cycle of files: ${[...chain, path].map((each) => basename(each)).join(' -> ')}`)
      // A file as a value brings its comments.
      return expand(parse(readFileSync(path), { filename: path }), [...chain, path])
    },
  })
  file.expand((expression) => language.evalSync(expression, VARIABLES))
  return file
}

export default function expandConfig(file) {
  expand(file, [realpathSync(file.filename)])
}
