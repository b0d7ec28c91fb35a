// Pins GitHub Actions to commits, and names the version in a comment:
//   npx yaml-splice run examples/pin-actions.mjs fixtures/workflows
// The actions and their commits are made up. A real run would ask `git ls-remote`.
const PINS = {
  'example/checkout@v4': { commit: '1a2b3c4d5e6f708192a3b4c5d6e7f8091a2b3c4d', version: 'v4.2.2' },
  'example/setup-node@v3': { commit: '0f1e2d3c4b5a69788796a5b4c3d2e1f00f1e2d3c', version: 'v3.9.1' },
}

export default function pinActions(file) {
  for (const uses of file.query('$.jobs..uses')) {
    const pin = PINS[uses.value]
    if (!pin) continue
    uses.value = uses.value.replace(/@.*/, `@${pin.commit}`)
    uses.setComments('', { line: [pin.version, uses.comments().line].filter(Boolean).join(', ') })
  }
}
