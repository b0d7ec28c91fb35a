// All that the command prints. Colour and progress are for terminals only.
import { type Encoding, encodeText } from '../text/encoding'

const { stdout, stderr, env } = process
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
  #closed = false
  #progressShown = false
  #progressAt = performance.now()

  /** With `finishes`, the command goes on after its reader has gone, as it has files to write or a verdict to give. */
  constructor(
    private readonly quiet = false,
    finishes = false,
  ) {
    stderr.on('error', () => {})
    stdout.on('error', (error: NodeJS.ErrnoException) => {
      if (this.#closed) return
      this.#closed = true
      if (error.code !== 'EPIPE') this.error(`Cannot write to standard output: ${error.message}`)
      if (!finishes) process.exit()
    })
  }

  /** Writes to standard output. */
  print(output: string | Uint8Array): void {
    this.#clearProgress()
    if (!this.#closed) stdout.write(output)
  }

  /** Prints a file's diff in the bytes that `git apply` has to find in the file. */
  diff(path: string, diff: string, encoding: Encoding): void {
    if (encoding === 'utf-8' || stdout.isTTY) this.print(paintDiff(stdout, diff))
    else if (!encoding.startsWith('utf')) this.print(encodeText(diff, encoding))
    else {
      const note = `${path}: git cannot apply a diff to ${encoding.toUpperCase()} text, so it is shown here. Use --write`
      this.#tell(`${note}\n${paintDiff(stderr, diff).trimEnd()}`)
    }
  }

  /** Reports an error, which makes the exit status 2. */
  error(message: string): void {
    process.exitCode = 2
    this.#tell(`${paint(stderr, 31, 'error:')} ${message}`)
  }

  /** Shows how far a long run has come. */
  progress(done: number, total: number): void {
    if (this.quiet || !isTerminal(stderr) || performance.now() - this.#progressAt < PROGRESS_EVERY_MS) return
    this.#progressAt = performance.now()
    this.#progressShown = true
    stderr.write(`\r${done} of ${total} files\x1b[K`)
  }

  /** Prints the closing line, once all output has been taken. After a closed pipe there is none. */
  async summary(text: string): Promise<void> {
    this.#clearProgress()
    const failure = await new Promise((done) => stdout.write('', done))
    if (!this.quiet && !this.#closed && !failure) this.#tell(text)
  }

  #tell(text: string): void {
    this.#clearProgress()
    stderr.write(`${text}\n`)
  }

  #clearProgress(): void {
    if (this.#progressShown) stderr.write('\r\x1b[K')
    this.#progressShown = false
  }
}
