// What a comment line is. Ownership, fences, `uncomment` and `merge3` all ask here.
import type { TextBuffer } from '../../text/buffer/buffer'
import { lineAt, lineEnd, textStart, triviaAbove } from '../../text/buffer/lines'
import type { Node } from '../tree/node'
import { commentsNamed } from './line-index'
import type { CommentLine } from './lines'
import { isProse } from './prose'

/**
 * A `directive` speaks to a tool, a `banner` heads a section, `yaml` is an entry that has been switched off, and all
 * else is `prose`.
 */
export type LineKind = 'directive' | 'banner' | 'yaml' | 'prose'

/** An instruction to a tool. */
export interface Directive {
  /** The words by which the tool knows it. A new directive with the same words takes its place. */
  name: string
  /** What it is about: the whole file, or the entry below it. */
  about: 'file' | 'entry'
  /** Whether it works only on the first line. */
  opens: boolean
}

// What a loader reads on the first line: an interpreter, cloud-init's marks, and RAML's. Below that line, `#!` is
// how ytt writes any comment.
const OPENING = /^#(?:(!)|(cloud-config|cloud-boothook)\S*\s*$|# ?(template): ?jinja|(%RAML) )/

// An encoding or a schema on the first line. Further down, these are settings that have been switched off.
const ON_TOP = /^# ?(?:((?:en)?coding): ?[\w-]+\s*$|([\w-]*schema): ?https?:)/

// The schema of editors, the modelines of Vim, Emacs, Kate and VS Code, BuildKit's frontend, ytt's imports, and a switch
// for a whole file.
const FOR_FILE =
  /^#+ ?(?:(yaml-language-server):|(\$schema)[:=]|(syntax)=|(kate): |(@ load)\(|(:schema) |(vim?|ex): ?(?:set? |\S*=)|(-\*-).*-\*-|(code): language=|(\S+ (?:disable|ignore)-file)\b|(yamllint disable)(?!-)|(@format|@prettier|@package|@data\/values)\b)/

// Linters, scanners and formatters that spare the next line, Renovate's hint, and the annotations of helm-schema and ytt.
const FOR_ENTRY =
  /^#+ ?(?:((?:\S+[ :-] ?)?(?:disable|ignore)-(?:next-)?line)\b|((?:prettier|dprint|deno-fmt)-ignore)\s*$|(renovate): ?\S+=|(noqa|nolint|nosemgrep|shellcheck disable|checkov:skip|(?:trivy|tfsec):ignore|zizmor: ignore|kics-scan ignore-block|pragma: allowlist nextline)\b|(@schema|@overlay)\b)/

// A rule of three or more signs, alone or on one side of a title, or a title between two pairs of signs. A `###` before
// a text is no rule: many files start every comment so.
const BANNER =
  /^(?:#{4,}|#+ ?([-=*~_+#─━═])\1{2,}(?!BEGIN |END )|#(?: ?[-=*#]){2}.* [-=*#]{2,}\s*$|##.* #{2,}\s*$|#+ ?[^\s:]+(?: [^\s:]+)* ?([-=*~#─━═])\2{3,}\s*$|###\s*$)/u

// The title of a section without a rule: `# == Logs`, `## @section Logs`, or one or two words after `###`.
const TITLE = /^(?:#+ ?(?:== \S|@section )|### \p{Lu}[\p{L}\d/-]*(?: [\p{L}\d/-]+)?\s*$)/u

// A title between two empty comment lines, with no other comment above.
const BOX = /^#+\n#+ +\p{L}[^\n:]{0,60}(?<!\.)\n#+$/u

/** The name of a block between two lines `# @schema`, and of those lines. */
export const SCHEMA = '@schema'

// No directive and no banner is longer, and no `@schema` block has more lines.
const LONGEST_LINE = 300
const LONGEST_BLOCK = 200

function commentFrom(text: TextBuffer, offset: number): string {
  return text.slice(offset, Math.min(lineEnd(text, offset), offset + LONGEST_LINE))
}

/** The directive that a comment, given from its `#` on, is by its words. `first` says that it is its file's first line. */
export function directiveIn(comment: string, first: boolean): Directive | undefined {
  const nameIn = (pattern: RegExp): string | undefined => pattern.exec(comment)?.slice(1).find(Boolean)
  const opening = first || !comment.startsWith('#!') ? nameIn(OPENING) : undefined
  const forFile = opening ?? nameIn(FOR_FILE) ?? (first ? nameIn(ON_TOP) : undefined)
  const name = forFile ?? nameIn(FOR_ENTRY)
  return name ? { name, about: forFile ? 'file' : 'entry', opens: opening !== undefined } : undefined
}

/** The directive that the comment at `offset` is, or is a line of. */
export function directiveAt(text: TextBuffer, offset: number): Directive | undefined {
  if (isInSchemaBlock(text, offset)) return { name: SCHEMA, about: 'entry', opens: false }
  return directiveIn(commentFrom(text, offset), offset === textStart(text))
}

/** Whether the comment at `offset` is a directive about its whole file. */
export function isForFile(text: TextBuffer, offset: number): boolean {
  return directiveIn(commentFrom(text, offset), offset === textStart(text))?.about === 'file'
}

function schemaNaming(comment: string): string | undefined {
  return /^#+ ?@schema(?:\.root)?\s*$/.test(comment) ? SCHEMA : undefined
}

/** Whether the comment at `offset` stands between two lines `# @schema`, where it describes the entry below. */
export function isInSchemaBlock(text: TextBuffer, offset: number): boolean {
  const [nearest] = commentsNamed(text, schemaNaming, SCHEMA, { start: 0, end: offset }, true)
  if (nearest === undefined) return false
  let [count, inside] = [0, false]
  for (const { kind, start, indent } of triviaAbove(text, offset, -1)) {
    if (kind === 'blank' || ++count > LONGEST_BLOCK) break
    if (schemaNaming(commentFrom(text, start + indent))) inside = !inside
  }
  return inside
}

/** Whether a comment, given from its `#` on, is a line of a banner, such as `# ---- Network ----`. */
export function isBannerText(comment: string): boolean {
  return [BANNER, TITLE].some((pattern) => pattern.test(comment.slice(0, LONGEST_LINE)))
}

/** Whether the comment at `offset` is one of three lines that open a block of comments and have a title in the middle. */
function isInBox(text: TextBuffer, offset: number): boolean {
  let top = lineAt(text, offset)
  for (let count = 0; top.start > 0; count++) {
    const above = lineAt(text, top.start - 1)
    if (above.kind !== 'comment') break
    if (count === 2) return false
    top = above
  }
  const middle = lineAt(text, top.next)
  const lines = [top, middle, lineAt(text, middle.next)]
  return BOX.test(lines.map(({ start, indent }) => commentFrom(text, start + indent).trimEnd()).join('\n'))
}

/** Whether the comment at `offset` is a line of a banner. */
export function isBanner(text: TextBuffer, offset: number): boolean {
  return isBannerText(commentFrom(text, offset)) || isInBox(text, offset)
}

/** What a comment line is. The entries of `collection`, in or near which it stands, show what a setting looks like there. */
export function lineKindOf(collection: Node, comment: CommentLine): LineKind {
  const { text } = collection
  const offset = comment.line.start + comment.column
  if (directiveAt(text, offset)) return 'directive'
  if (isBanner(text, offset)) return 'banner'
  return isProse(collection, comment) ? 'prose' : 'yaml'
}
