import type { StructuredPatchHunk } from 'diff'
import { diffArrays } from 'diff/lib/diff/array.js'
import { FILE_HEADERS_ONLY, formatPatch } from 'diff/lib/patch/create.js'
import type { Edit } from '../buffer/buffer'
import { applyEdits } from '../buffer/edits'

const CONTEXT = 3
// Past this many differing lines in one region, the search for common lines costs more than it saves the reader.
const MOST_CHANGES = 1000

/** Whole lines of the original, from `start` to `end`, and the edits inside them. */
interface Region {
  start: number
  end: number
  edits: Edit[]
}

/** Lines that are taken out at line `at` of the original, from 0, and lines that are put in. */
interface Change {
  at: number
  removed: string[]
  added: string[]
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? []
}

function regionsOf(original: string, edits: readonly Edit[]): Region[] {
  const regions: Region[] = []
  for (const edit of edits) {
    let region = regions.at(-1)
    if (!region || edit.start > region.end) {
      const start = edit.start === 0 ? 0 : original.lastIndexOf('\n', edit.start - 1) + 1
      region = { start, end: start, edits: [] }
      regions.push(region)
    }
    if (edit.end >= region.end) region.end = original.indexOf('\n', edit.end) + 1 || original.length
    region.edits.push({ start: edit.start - region.start, end: edit.end - region.start, text: edit.text })
  }
  return regions
}

/** Changes that touch are shown as one, with the removed lines first, as git shows them. */
function addChange(changes: Change[], change: Change): void {
  const last = changes.at(-1)
  if (!last || last.at + last.removed.length !== change.at) changes.push(change)
  else for (const side of ['removed', 'added'] as const) for (const line of change[side]) last[side].push(line)
}

/** Only the lines that the edits touch are compared, so the cost follows the edits and not the file. */
function changesOf(original: string, lines: string[], edits: readonly Edit[]): Change[] {
  const changes: Change[] = []
  let line = 0
  let offset = 0
  for (const region of regionsOf(original, edits)) {
    while (offset < region.start) offset += (lines[line++] as string).length
    const text = original.slice(region.start, region.end)
    const before = linesOf(text)
    const after = linesOf(applyEdits(text, region.edits))
    const parts = diffArrays(before, after, { maxEditLength: MOST_CHANGES })
    if (!parts) addChange(changes, { at: line, removed: before, added: after })
    let at = line
    for (const { value, added, removed } of parts ?? []) {
      if (added || removed) addChange(changes, { at, removed: removed ? value : [], added: added ? value : [] })
      if (!added) at += value.length
    }
  }
  return changes
}

function hunksOf(lines: string[], changes: Change[]): StructuredPatchHunk[] {
  const hunks: StructuredPatchHunk[] = []
  let hunk: StructuredPatchHunk | undefined
  let shown = 0
  let growth = 0
  const show = (into: StructuredPatchHunk, sign: string, texts: string[]): void => {
    for (const text of texts) {
      if (text.endsWith('\n')) into.lines.push(sign + text.slice(0, -1))
      else into.lines.push(sign + text, '\\ No newline at end of file')
    }
    if (sign !== '+') into.oldLines += texts.length
    if (sign !== '-') into.newLines += texts.length
  }
  for (const { at, removed, added } of changes) {
    if (!hunk || at - shown > 2 * CONTEXT) {
      if (hunk) show(hunk, ' ', lines.slice(shown, shown + CONTEXT))
      shown = Math.max(0, at - CONTEXT)
      hunk = { oldStart: shown + 1, oldLines: 0, newStart: shown + growth + 1, newLines: 0, lines: [] }
      hunks.push(hunk)
    }
    show(hunk, ' ', lines.slice(shown, at))
    show(hunk, '-', removed)
    show(hunk, '+', added)
    shown = at + removed.length
    growth += added.length - removed.length
  }
  if (hunk) show(hunk, ' ', lines.slice(shown, shown + CONTEXT))
  return hunks
}

/** git takes only a relative name with no `.` or `..` in it. An absolute one is taken from the working directory, if there is one. */
function nameInDiff(filename: string): string {
  const host = (globalThis as { process?: { cwd?(): string; platform?: string } }).process
  const partsOf = (path: string): string[] => {
    const parts: string[] = []
    for (const part of path.split(host?.platform === 'win32' ? /[\\/]/ : '/')) {
      if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop()
      else if (part !== '' && part !== '.') parts.push(part)
    }
    return parts
  }
  const parts = partsOf(filename)
  const cwd = /^(?:\/|[a-z]:[\\/])/i.test(filename) ? partsOf(host?.cwd?.() ?? '') : []
  return parts.slice(cwd.every((part, index) => part === parts[index]) ? cwd.length : 0).join('/')
}

/** The edits as a unified diff that `git apply` accepts; `''` if there are none. */
export function unifiedDiff(filename: string, original: string, edits: readonly Edit[]): string {
  if (edits.length === 0) return ''
  const lines = linesOf(original)
  const name = nameInDiff(filename)
  // As in git's own diffs, a tab ends a name that holds spaces.
  const header = name.includes(' ') ? '' : undefined
  const hunks = hunksOf(lines, changesOf(original, lines, edits))
  const patch = { oldFileName: `a/${name}`, newFileName: `b/${name}`, oldHeader: header, newHeader: header, hunks }
  return formatPatch(patch, FILE_HEADERS_ONLY)
}
