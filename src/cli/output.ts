// Standard output, until its reader goes away.
import { fstatSync, writeSync } from 'node:fs'

/** Writes to standard output. `onFailure` is called once, if that fails. */
export class Output {
  #failed = false
  #stream: NodeJS.WriteStream | undefined

  constructor(private readonly onFailure: (error: NodeJS.ErrnoException) => void) {}

  /** Node's stream. Making it takes a good part of a short run, so it is put off. */
  get stream(): NodeJS.WriteStream {
    this.#stream ??= process.stdout.on('error', (error) => {
      if (this.#failed) return
      this.#failed = true
      this.onFailure(error)
    })
    return this.#stream
  }

  /** Until the stream is there, a file or a pipe is written directly. What that leaves, or fails on, goes to the stream. */
  write(output: string | Uint8Array): void {
    if (this.#failed) return
    let rest = output
    try {
      if (!this.#stream && !fstatSync(1).isCharacterDevice()) {
        const bytes = Buffer.from(output)
        rest = bytes.subarray(writeSync(1, bytes))
      }
    } catch {}
    if (rest.length > 0) this.stream.write(rest)
  }

  /** Waits until all output has been taken, and tells whether it was. */
  async flushed(): Promise<boolean> {
    const failure = await new Promise((done) => this.stream.write('', done))
    return !failure && !this.#failed
  }
}
