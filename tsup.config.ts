import { defineConfig, type Options } from 'tsup'

const library = { index: 'src/index.ts', node: 'src/codemod/index.ts', yaml: 'src/yaml/index.ts' }
const bothFormats = { ...library, worker: 'src/codemod/worker.ts' }

/** Leaves a module out of a build, and imports another file of `dist` in its place. */
function replacing(filter: RegExp, path: string): NonNullable<Options['esbuildPlugins']> {
  return [{ name: path, setup: (build) => build.onResolve({ filter }, () => ({ path, external: true })) }]
}

const everything: Options = {
  entry: {
    ...bothFormats,
    cli: 'src/cli/bin.ts',
    'apply-request': 'src/cli/apply-request.ts',
    'apply-rewrite': 'src/cli/apply-rewrite.ts',
  },
  format: ['esm', 'cjs'],
  target: 'node20',
  // The entries of a format share chunks, and so one copy of each class.
  splitting: true,
  // With this, Rollup makes the CommonJS chunks, and keeps the `import()` that loads a codemod.
  treeshake: true,
  removeNodeProtocol: false,
  dts: { entry: { ...library, yaml: 'src/yaml/types.ts' } },
  clean: ['!read.cjs', '!cli.cjs', '!json-p3.*'],
  esbuildPlugins: replacing(/^\.\/json-p3$/, './json-p3.cjs'),
  esbuildOptions(options, { format }) {
    if (format === 'cjs') options.entryPoints = bothFormats
  },
}

// A package or a built-in module is loaded when something of it is first used.
const LAZY_REQUIRE = `require = ((load) => (name) => {
  let loaded
  const module = () => (loaded ??= load(name))
  return new Proxy(() => {}, { get: (_, key) => module()[key], apply: (_, self, args) => module()(...args) })
})(require);`

// `get` and `query`, without the other commands. CommonJS, as it loads faster.
const reading: Options = {
  entry: { read: 'src/cli/main.ts' },
  format: 'cjs',
  target: 'node20',
  minify: true,
  removeNodeProtocol: false,
  external: ['./edit-command', './merge3-command'],
  banner: { js: `'use strict';${LAZY_REQUIRE}` },
  shims: true,
}

// The installed command. As CommonJS it spares `get` the start of Node's module loader, and hands the rest to `cli.js`.
const launcher: Options = {
  entry: { cli: 'src/cli/bin.ts' },
  format: 'cjs',
  target: 'node20',
  removeNodeProtocol: false,
  define: { 'import.meta.url': '__filename' },
  esbuildPlugins: replacing(/^\.\/main$/, './cli.js'),
}

// Node.js loads json-p3 on the first query. The field `browser` of package.json gives browsers the ES module.
const jsonP3: Options[] = [
  { entry: { 'json-p3': 'src/query/json-p3-deferred.cts' }, format: 'cjs', target: 'node20' },
  { entry: { 'json-p3': 'src/query/json-p3.ts' }, format: 'esm', target: 'node20' },
]

export default defineConfig([everything, reading, launcher, ...jsonP3])
