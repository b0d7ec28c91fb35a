// All that the command prints. Colour and progress are for terminals only.

import type { ChangedFile } from '../codemod/job'
import { encodeText } from '../text/encoding/encoding'
import { Output } from './output'

const { env } = process
const PROGRESS_EVERY_MS = 100
const DIFF_COLOURS: Record<string, number> = { '+': 32, '-': 31, '@': 36 }

const isTerminal = (stream: NodeJS.WriteStream): boolean => stream.isTTY && env.TERM !== 'dumb'

function paint(stream: NodeJS.WriteStream, code: number | undefined, text: string): string {
  return code && isTerminal(stream) && !env.NO_COLOR ? `\x1b[${code}m${text}\x1b[0m` : text
}

function paintDiff(stream: NodeJS.WriteStream, diff: string): string {
  if (!stream.isTTY) return diff
  const lines = diff.split('\n')
  return lines.map((line, index) => paint(stream, index < 2 ? 1 : DIFF_COLOURS[line.charAt(0)], line)).join('\n')
}

/** The command's standard output and standard error. */
export class Terminal {
  readonly #output: Output
  #stderr: NodeJS.WriteStream | undefined
  #progressShown = false
  #progressAt = Date.now()

  /** With `finishes`, the command goes on after its reader has gone, as it has files to write or a verdict to give. */
  constructor(
    private readonly quiet = false,
    finishes = false,
  ) {
    this.#output = new Output((error) => {
      if (error.code !== 'EPIPE') this.error(`Cannot write to standard output: ${error.message}`)
      if (!finishes) process.exit()
    })
  }

  get #errors(): NodeJS.WriteStream {
    this.#stderr ??= process.stderr.on('error', () => {})
    return this.#stderr
  }

  /** Makes both streams now, for a command that runs code which may write to them by itself. */
  share(): void {
    void [this.#output.stream, this.#errors]
  }

  /** Writes to standard output. */
  print(output: string | Uint8Array): void {
    this.#clearProgress()
    this.#output.write(output)
  }

  /** Prints a file's diff in the bytes that `git apply` has to find in the file. One with an obstacle to that is set aside. */
  diff(path: string, { diff, encoding, obstacle }: Omit<ChangedFile, 'status'>): void {
    const stdout = this.#output.stream
    if (stdout.isTTY) this.print(paintDiff(stdout, diff))
    else if (!obstacle) this.print(encoding === 'utf-8' ? diff : encodeText(diff, encoding))
    else
      this.#tell(`${path}: ${obstacle}, so it is shown here. Use --write\n${paintDiff(this.#errors, diff).trimEnd()}`)
  }

  /** Remarks on something that is no error, and may not be what was meant. Like the summary, it follows the output. */
  async note(message: string): Promise<void> {
    if (await this.#output.flushed()) this.#tell(`${paint(this.#errors, 33, 'note:')} ${message}`)
  }

  /** Reports an error, which makes the exit status 2. */
  error(message: string): void {
    process.exitCode = 2
    this.#tell(`${paint(this.#errors, 31, 'error:')} ${message}`)
  }

  /** Shows how far a long run has come. */
  progress(done: number, total: number): void {
    if (this.quiet || Date.now() - this.#progressAt < PROGRESS_EVERY_MS || !isTerminal(this.#errors)) return
    this.#progressAt = Date.now()
    this.#progressShown = true
    this.#errors.write(`\r${done} of ${total} files\x1b[K`)
  }

  /** Prints the closing line, once all output has been taken. After a closed pipe there is none. */
  async summary(text: string): Promise<void> {
    this.#clearProgress()
    if ((await this.#output.flushed()) && !this.quiet) this.#tell(text)
  }

  #tell(text: string): void {
    this.#clearProgress()
    this.#errors.write(`${text}\n`)
  }

  #clearProgress(): void {
    if (this.#progressShown) this.#errors.write('\r\x1b[K')
    this.#progressShown = false
  }
}
