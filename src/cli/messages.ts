// Errors and counts in the words of the command line.
import { getSystemErrorMap } from 'node:util'
import { YamlError } from '../error'

/** The library's messages name its options. These are the flags that stand for them. */
const FLAG_FOR: [RegExp, string][] = [
  [/set the option encoding to 'windows-1252' or 'latin1'/, 'give --encoding windows-1252 or --encoding latin1'],
  [/Pass shared: 'local'(.*)shared: 'anchor'/, 'Give --shared local$1--shared anchor'],
  [/limits\.(size|depth) \(/, '--max-$1 ('],
  [/limits\.aliasExpansion \(/, '--max-alias-expansion ('],
  [/open it with the option templates: '(\w+)'/, 'give --templates=$1'],
  [/open it with the option templates: \['(.+?)', '(.+?)'\]/, "give --templates='$1 $2'"],
  [/open it with the option templates/, 'give --templates'],
  [/open it with the option frontMatter/, 'give --front-matter'],
]

function reasonOf(error: Error): string {
  if (error instanceof YamlError)
    return FLAG_FOR.reduce((message, [option, flag]) => message.replace(option, flag), error.message)
  const { errno, code } = error as NodeJS.ErrnoException
  if (errno !== undefined && code) return `${getSystemErrorMap().get(errno)?.[1] ?? error.message} (${code})`
  return error.name === 'Error' ? error.message : `${error.name}: ${error.message}`
}

/** The line of a codemod that an error was thrown from, as its stack gives it. */
export function frameIn(error: Error, moduleNames: readonly string[]): string | undefined {
  const frames = error.stack?.split('\n').filter((line) => /^\s+at /.test(line))
  return frames?.find((frame) => moduleNames.some((name) => frame.includes(name)))
}

/** The message for an error, starting with the `path` of the file that it befell. */
export function describeError(error: Error, path?: string): string {
  const reason = reasonOf(error)
  return path === undefined || reason.startsWith(`${path}:`) ? reason : `${path}: ${reason}`
}

/** A count with its noun, such as `1 file` or `2 files`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`
}
