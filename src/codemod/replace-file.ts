import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'

function refusal(code: string, path: string, reason: string): Error {
  return Object.assign(new Error(`${path}: ${reason}`), { code })
}

/** New bytes for a file, if it still holds the `expected` ones. `name` is what errors call it. */
export interface Replacement {
  path: string
  name: string
  expected: Uint8Array
  bytes: Uint8Array
}

/** The temporary file that takes the place of a `target`. */
class Successor {
  readonly descriptor: number
  private readonly target: string
  private readonly temporary: string
  private readonly stats: fs.Stats
  private open = true
  private placed = false

  constructor(private readonly replacement: Replacement) {
    this.target = fs.realpathSync.native(replacement.path)
    this.stats = fs.statSync(this.target)
    if (!this.stats.isFile())
      throw refusal('EINVAL', replacement.name, 'This is not a regular file, so it cannot be replaced')
    // A rename asks only the folder for permission, and would replace a read-only file.
    fs.accessSync(this.target, fs.constants.W_OK)
    const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`
    this.temporary = join(dirname(this.target), `.yaml-splice-${unique}.tmp`)
    this.descriptor = fs.openSync(this.temporary, 'wx', 0o600)
  }

  fill(): void {
    const { uid, gid, mode } = this.stats
    fs.writeFileSync(this.descriptor, this.replacement.bytes)
    // Only root may give a file away, but a member of its group may still keep the group.
    for (const owner of [uid, -1]) {
      try {
        fs.fchownSync(this.descriptor, owner, gid)
        break
      } catch {}
    }
    fs.fchmodSync(this.descriptor, mode & 0o7777)
  }

  place(): void {
    const { name, expected } = this.replacement
    this.open = false
    fs.closeSync(this.descriptor)
    if (!fs.readFileSync(this.target).equals(expected))
      throw refusal('FILE_CHANGED', name, 'The file changed on disk after it was read. Read and edit it again')
    fs.renameSync(this.temporary, this.target)
    this.placed = true
  }

  cleanUp(): void {
    if (this.open) fs.closeSync(this.descriptor)
    if (!this.placed) fs.rmSync(this.temporary, { force: true })
  }
}

/**
 * Gives a file new bytes in one step. They are flushed first, so that a power cut cannot leave the name on an empty
 * file. A symbolic link is followed, and the mode is kept.
 */
export function replaceFile(replacement: Replacement): void {
  const successor = new Successor(replacement)
  try {
    successor.fill()
    fs.fsyncSync(successor.descriptor)
    successor.place()
  } finally {
    successor.cleanUp()
  }
}

/** As `replaceFile`, but the thread is free while the device is waited for. */
export async function replaceFileAside(replacement: Replacement): Promise<void> {
  const successor = new Successor(replacement)
  try {
    successor.fill()
    await promisify(fs.fsync)(successor.descriptor)
    successor.place()
  } finally {
    successor.cleanUp()
  }
}
