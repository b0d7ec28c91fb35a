// The files that a command names before its FILEs.
import { readFileSync } from 'node:fs'
import { parse, type YamlFile } from '../api/file'
import type { ParseOptions } from '../ast/options'
import { draftOfRaw, type RawYaml, raw } from '../codec/draft/raw'
import { BOM } from '../text/buffer/view'
import { decodeBytes, sniffEncoding } from '../text/encoding/encoding'
import { describeError } from './messages'
import { UsageError } from './usage-error'

/** The file that `merge` or `patch` takes its changes from. */
export interface Operand {
  bytes: Uint8Array
  options: ParseOptions
}

/** The bytes of a file that the command line names. */
export function readNamed(filename: string): Uint8Array {
  try {
    return readFileSync(filename)
  } catch (error) {
    throw new UsageError(describeError(error as Error, filename))
  }
}

/** Reads OTHER or PATCH. */
export function readOperand(filename: string, { dialect, templates, limits }: ParseOptions): Operand {
  return { bytes: readNamed(filename), options: { filename, dialect, templates, limits } }
}

const files = new WeakMap<Operand, YamlFile>()
const sources = new WeakMap<Operand, YamlFile | RawYaml>()

/** An operand as a file, which must hold one document. Each thread opens it once. */
export function operandFile(operand: Operand): YamlFile {
  const file = files.get(operand) ?? parse(operand.bytes, operand.options)
  files.set(operand, file)
  const { length } = file.documents.filter((document) => !document.isZero())
  if (length !== 1) throw new UsageError(`${file.filename}: It must hold one document, and it holds ${length}`)
  return file
}

function openSource(operand: Operand): YamlFile | RawYaml {
  try {
    return operandFile(operand)
  } catch (error) {
    if (error instanceof UsageError) throw error
    try {
      const text = raw(decodeBytes(operand.bytes, sniffEncoding(operand.bytes)).replace(BOM, ''))
      draftOfRaw(text, operand.options)
      return text
    } catch {
      throw error
    }
  }
}

/** What `merge` merges. A source whose aliases name the target's anchors is no file by itself, and is given as text. */
export function mergeSource(operand: Operand): YamlFile | RawYaml {
  const source = sources.get(operand) ?? openSource(operand)
  sources.set(operand, source)
  return source
}
