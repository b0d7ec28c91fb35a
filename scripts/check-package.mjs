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
  }
  for (const [file, text] of Object.entries(files)) writeFileSync(join(cwd, file), text)
  run(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source)
  checkLinks(join(cwd, 'node_modules/yaml-splice'))
  const commonJs = process.features.require_module ? ['--no-experimental-require-module'] : []
  for (const args of [['use.mjs'], ['use.cjs'], [...commonJs, 'use.cjs']])
    assert.equal(run(cwd, process.execPath, ...args), 'true\n')
  const command = (...args) => run(cwd, join(cwd, 'node_modules/.bin/yaml-splice'), ...args)
  command('set', 'b', '1.10', 'a.yaml', '--write')
  assert.equal(command('query', '$.b', '*.yaml'), 'a.yaml: 1.10\n')
  assert.equal(readFileSync(join(cwd, 'a.yaml'), 'utf8'), 'a: 0x4 # kept\nb: 1.10\n')
  run(cwd, tool('tsc'), '--noEmit', '--strict', '--module', 'node16', 'typed.mts', 'typed.cts')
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
  const commit = run(root, 'git', 'rev-parse', 'HEAD').trim()
  checkInstall('git', `git+${pathToFileURL(root)}#${commit}`)
} finally {
  rmSync(scratch, { recursive: true })
}
