import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { gunzipSync } from 'node:zlib'

const folder = resolve(process.env.YAML_SPLICE_SHARED ?? '../shared')
if (!existsSync(join(folder, 'suites'))) {
  throw new Error(
    `The conformance data is not in ${folder}. Set YAML_SPLICE_SHARED to its folder; docs/measurements.md tells what it holds.`,
  )
}

export const readBytes = (path) => readFileSync(join(folder, path))
export const readText = (path) => readFileSync(join(folder, path), 'utf8')
export const readJson = (path) => JSON.parse(readText(path))
export const readRows = (path) =>
  gunzipSync(readBytes(path))
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
export const namesIn = (path) => readdirSync(join(folder, path)).sort()

export const corpus = namesIn('corpus').flatMap((group) =>
  namesIn(`corpus/${group}`).map((name) => `corpus/${group}/${name}`),
)
export const suite = readJson('suites/yaml-test-suite.json')
export const MODES = [{ lazy: false }, { lazy: true }]
