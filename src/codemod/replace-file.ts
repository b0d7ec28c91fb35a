import * as fs from 'node:fs'
import { dirname, join } from 'node:path'

function refusal(code: string, path: string, reason: string): Error {
  return Object.assign(new Error(`${path}: ${reason}`), { code })
}

function fill(descriptor: number, bytes: Uint8Array, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.writeFileSync(descriptor, bytes)
    // Only root may give a file away, but a member of its group may still keep the group.
    for (const owner of [uid, -1]) {
      try {
        fs.fchownSync(descriptor, owner, gid)
        break
      } catch {}
    }
    fs.fchmodSync(descriptor, mode & 0o7777)
  } finally {
    fs.closeSync(descriptor)
  }
}

/**
 * Gives a file new bytes in one step, if it still holds the `expected` ones. A symbolic link is followed, and the
 * mode is kept. `name` is what errors call the file.
 */
export function replaceFile(path: string, name: string, expected: Uint8Array, bytes: Uint8Array): void {
  const target = fs.realpathSync.native(path)
  const stats = fs.statSync(target)
  if (!stats.isFile()) throw refusal('EINVAL', name, 'This is not a regular file, so it cannot be replaced')
  // A rename asks only the folder for permission, and would replace a read-only file.
  fs.accessSync(target, fs.constants.W_OK)
  const temporary = join(dirname(target), `.yaml-splice-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`)
  const descriptor = fs.openSync(temporary, 'wx', 0o600)
  try {
    fill(descriptor, bytes, stats)
    if (!fs.readFileSync(target).equals(expected))
      throw refusal('FILE_CHANGED', name, 'The file changed on disk after it was read. Read and edit it again')
    fs.renameSync(temporary, target)
  } catch (error) {
    fs.rmSync(temporary, { force: true })
    throw error
  }
}
