// A scratch project that has the built package installed.
import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { inject, onTestFinished } from 'vitest'

export const built: string = inject('built')
export const command = join(built, 'dist/cli.cjs')

export function project(files: Record<string, string | Uint8Array> = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'yaml-splice-')))
  onTestFinished(() => fs.rmSync(root, { recursive: true }))
  const path = (name: string) => join(root, name)
  const write = (name: string, content: string | Uint8Array) => {
    fs.mkdirSync(dirname(path(name)), { recursive: true })
    fs.writeFileSync(path(name), content)
  }
  const spawn = (program: string, args: string[], input: string | Uint8Array = '') => {
    const { status, signal, stdout, stderr } = spawnSync(program, args, { cwd: root, input })
    return { status, signal, bytes: stdout, stdout: String(stdout), stderr: String(stderr) }
  }
  for (const [name, content] of Object.entries(files)) write(name, content)
  fs.mkdirSync(path('node_modules/.bin'), { recursive: true })
  fs.symlinkSync(built, path('node_modules/yaml-splice'))
  fs.symlinkSync(command, path('node_modules/.bin/yaml-splice'))
  return {
    root,
    path,
    write,
    spawn,
    read: (name: string) => fs.readFileSync(path(name), 'utf8'),
    bytes: (name: string) => fs.readFileSync(path(name)),
    list: () => fs.readdirSync(root).filter((name) => name !== 'node_modules'),
    node: (...args: string[]) => spawn(process.execPath, args),
    cli: (...args: string[]) => spawn(process.execPath, [command, ...args]),
    pipe: (input: string | Uint8Array, ...args: string[]) => spawn(process.execPath, [command, ...args], input),
    shell: (script: string) => spawn('bash', ['-c', `PATH="$PWD/node_modules/.bin:$PATH"\n${script}`]),
  }
}

export function manyFiles(count: number, text: string) {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`${1000 + index}.yaml`, text]))
}

/** Code for a codemod: `await meet()` holds the main thread until a worker has taken a file too. */
export const MEET = `
async function meet() {
  const { isMainThread } = await import('node:worker_threads')
  const fs = await import('node:fs')
  if (!isMainThread) fs.writeFileSync('met', '')
  while (!fs.existsSync('met')) await new Promise((done) => setTimeout(done, 5))
  return isMainThread
}
`
