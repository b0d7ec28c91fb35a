// Builds the package, without types, into a folder of its own, so that `dist` and other test runs are left alone.
import { execFileSync } from 'node:child_process'
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { TestProject } from 'vitest/node'

export default function setup(project: TestProject) {
  const cache = resolve('node_modules/.cache')
  mkdirSync(cache, { recursive: true })
  const folder = mkdtempSync(join(cache, 'yaml-splice-'))
  const build = () => {
    copyFileSync('package.json', join(folder, 'package.json'))
    const tsup = resolve('node_modules/tsup/dist/cli-default.js')
    execFileSync(process.execPath, [tsup, '--no-dts', '--silent', '--out-dir', join(folder, 'dist')])
  }
  build()
  project.onTestsRerun(build)
  project.provide('built', folder)
  return () => rmSync(folder, { recursive: true })
}
