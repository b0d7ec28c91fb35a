import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { gunzipSync } from 'node:zlib'

const folder = resolve(process.env.YAML_SPLICE_SHARED ?? join(import.meta.dirname, '../../shared'))
if (!existsSync(join(folder, 'corpus'))) {
  throw new Error(`The public data is not in ${folder}. Set YAML_SPLICE_SHARED to its folder.`)
}

const textsIn = (path) =>
  readdirSync(join(folder, path), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((name) => readFileSync(name, 'utf8'))

export const large = () => readFileSync(join(folder, 'large/openapi.yaml'), 'utf8')
export const history = (name) =>
  gunzipSync(readFileSync(join(folder, `history/${name}.jsonl.gz`)))
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
export const corpus = () => textsIn('corpus')

/** The package as built; or, to compare two builds, the module that YAML_SPLICE_BUILD names. */
export const library = await import(process.env.YAML_SPLICE_BUILD ?? 'yaml-splice')
