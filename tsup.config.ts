import { defineConfig } from 'tsup'

const library = { index: 'src/index.ts', node: 'src/codemod/index.ts' }
const bothFormats = { ...library, worker: 'src/codemod/worker.ts' }

export default defineConfig({
  entry: { ...bothFormats, cli: 'src/cli/main.ts', 'apply-request': 'src/cli/apply-request.ts' },
  format: ['esm', 'cjs'],
  target: 'node20',
  // The entries of a format share chunks, and so one copy of each class.
  splitting: true,
  // With this, Rollup makes the CommonJS chunks, and keeps the `import()` that loads a codemod.
  treeshake: true,
  removeNodeProtocol: false,
  dts: { entry: library },
  clean: true,
  esbuildOptions(options, { format }) {
    if (format === 'cjs') options.entryPoints = bothFormats
  },
})
