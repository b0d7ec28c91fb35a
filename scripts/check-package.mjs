// Installs the package outside the checkout, from `npm pack` and from a git URL (the last commit), and uses it by
// import, by require and as a command. Also runs publint and arethetypeswrong on the tarball, and checks that the
// installed pages link only to files that were installed with them.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const scratch = mkdtempSync(join(tmpdir(), 'yaml-splice-'))
const tool = (name) => join(root, 'node_modules/.bin', name)

function run(cwd, program, ...args) {
  try {
    return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' })
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`)
  }
}

const USE = `
readYaml('a.yaml').then(async (file) => {
  file.set('a', raw('0x' + (file.decode().a + 1)))
  await writeYaml(file)
  const { failed } = await runCodemod({ files: 'a.yaml', transform: (each) => each.insert('a', 0) })
  console.log(failed[0]?.error instanceof YamlError)
})`
const IMPORTS = `import { raw, YamlError } from 'yaml-splice'
import { readYaml, runCodemod, writeYaml } from 'yaml-splice/node'`
const REQUIRES = `const { raw, YamlError } = require('yaml-splice')
const { readYaml, runCodemod, writeYaml } = require('yaml-splice/node')`
const TYPED = IMPORTS + USE.replace('decode()', 'decode<{ a: number }>()')

/** Follows the relative links from the README through every page that it leads to. */
function checkLinks(folder) {
  const pages = new Set([join(folder, 'README.md')])
  for (const page of pages) {
    for (const [, link] of readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)) {
      const target = join(dirname(page), link)
      assert.ok(existsSync(target), `${page} links to ${link}, which is not in the package`)
      if (target.endsWith('.md')) pages.add(target)
    }
  }
  assert.ok(pages.size > 1, 'No link to a page was found in the README')
}

const DROP_IN = `
const doc: YAML.Document.Parsed = parseDocument('a:   0644\\nl:\\n- 1\\n')
const item: YAML.Node = new YAML.Scalar(2)
doc.addIn(['l'], item)
console.log(doc instanceof Document && YAML.isDocument(doc) && String(doc) === 'a:   0644\\nl:\\n- 1\\n- 2\\n')`
const DROP_IN_IMPORTS = "import YAML, { Document, parseDocument } from 'yaml-splice/yaml'"
const DROP_IN_REQUIRES = "const YAML = require('yaml-splice/yaml'), { Document, parseDocument } = YAML"
const untyped = (code) => code.replace(/: YAML[.\w]+/g, '')

const WORKSPACE = `packages:
- 'packages/*'
- docs   # built apart

onlyBuiltDependencies: [esbuild]


catalogs:
    dev:
        '@types/node': ^20.19.0
        typescript: &ts ^5.9.3   # the editor's too
        vitest: ^4.0.17
    docs:
        typescript: *ts
`
const BUMP = `import { readFileSync } from 'node:fs'
import { parsePnpmWorkspaceYaml } from 'pnpm-workspace-yaml'
const workspace = parsePnpmWorkspaceYaml(readFileSync('pnpm-workspace.yaml', 'utf8'))
workspace.setPackage('dev', 'vitest', '^4.1.0')
process.stdout.write(workspace.toString())`

/** Another package, which is written for `yaml`, makes a diff of one line once its import is changed. */
function checkOtherPackage(cwd) {
  run(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', 'pnpm-workspace-yaml@1.9.1')
  writeFileSync(join(cwd, 'pnpm-workspace.yaml'), WORKSPACE)
  writeFileSync(join(cwd, 'bump.mjs'), BUMP)
  const wanted = WORKSPACE.replace('^4.0.17', '^4.1.0')
  assert.notEqual(run(cwd, process.execPath, 'bump.mjs'), wanted)
  const module = join(cwd, 'node_modules/pnpm-workspace-yaml/dist/index.mjs')
  writeFileSync(module, readFileSync(module, 'utf8').replace('from "yaml"', 'from "yaml-splice/yaml"'))
  assert.equal(run(cwd, process.execPath, 'bump.mjs'), wanted)
  console.log('pnpm-workspace-yaml changes one line with yaml-splice/yaml')
}

function checkInstall(name, source) {
  const cwd = join(scratch, name)
  mkdirSync(cwd)
  const files = {
    'package.json': '{}',
    'a.yaml': 'a: 1 # kept\n',
    'use.mjs': IMPORTS + USE,
    'use.cjs': REQUIRES + USE,
    'typed.mts': TYPED,
    'typed.cts': TYPED,
    'drop-in.mjs': DROP_IN_IMPORTS + untyped(DROP_IN),
    'drop-in.cjs': DROP_IN_REQUIRES + untyped(DROP_IN),
    'drop-in.mts': DROP_IN_IMPORTS + DROP_IN,
    'drop-in.cts': DROP_IN_IMPORTS + DROP_IN,
  }
  for (const [file, text] of Object.entries(files)) writeFileSync(join(cwd, file), text)
  run(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source)
  checkLinks(join(cwd, 'node_modules/yaml-splice'))
  const commonJs = process.features.require_module ? ['--no-experimental-require-module'] : []
  for (const args of ['use', 'drop-in'].flatMap((use) => [[`${use}.mjs`], [`${use}.cjs`], [...commonJs, `${use}.cjs`]]))
    assert.equal(run(cwd, process.execPath, ...args), 'true\n')
  const command = (...args) => run(cwd, join(cwd, 'node_modules/.bin/yaml-splice'), ...args)
  command('set', 'b', '1.10', 'a.yaml', '--write')
  assert.equal(command('query', '$.b', '*.yaml'), 'a.yaml: 1.10\n')
  assert.equal(readFileSync(join(cwd, 'a.yaml'), 'utf8'), 'a: 0x4 # kept\nb: 1.10\n')
  run(
    cwd,
    tool('tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'node16',
    ...Object.keys(files).filter((file) => file.endsWith('ts')),
  )
  console.log(`Installed from ${name}: import, require, types, the command and the manual's links work`)
}

try {
  assert.doesNotMatch(readFileSync(join(root, 'package-lock.json'), 'utf8'), /"resolved": "http/)
  run(root, 'npm', 'pack', '--pack-destination', scratch)
  const tarball = join(scratch, readdirSync(scratch)[0])
  run(root, tool('publint'), 'run', tarball, '--strict')
  run(root, tool('attw'), tarball)
  console.log('publint and arethetypeswrong are clean')
  checkInstall('npm-pack', tarball)
  checkOtherPackage(join(scratch, 'npm-pack'))
  const commit = run(root, 'git', 'rev-parse', 'HEAD').trim()
  checkInstall('git', `git+${pathToFileURL(root)}#${commit}`)
} finally {
  rmSync(scratch, { recursive: true })
}
