import { buffer } from 'node:stream/consumers'
import { type FoundFile, findFiles } from '../codemod/find-files'
import type { Invocation } from './arguments'
import { describeError } from './messages'
import type { Terminal } from './terminal'
import { UsageError } from './usage-error'

/** What errors and positions call standard input. */
export const STDIN_NAME = '<stdin>'

/** All of standard input. */
export function readStdin(): Promise<Uint8Array> {
  return buffer(process.stdin)
}

/** The files of a command, and how many of its names could not be read. Those are reported. */
export function listFiles({ patterns, parse }: Invocation, terminal: Terminal): { files: FoundFile[]; failed: number } {
  const { files, failed } = findFiles(patterns, process.cwd(), parse.frontMatter)
  for (const { path, error } of failed) terminal.error(describeError(error, path))
  if (files.length + failed.length > 0) return { files, failed: failed.length }
  const names = parse.frontMatter ? '.md, .mdx and .markdown' : '.yaml and .yml'
  throw new UsageError(
    `No file matches ${patterns.join(' ')}. A folder gives its ${names} files, less those that .gitignore names`,
  )
}
