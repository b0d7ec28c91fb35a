// Tells the four kinds of comment line apart, for ownership, fences, `uncomment` and `merge3`.
import type { TextBuffer } from '../../text/buffer/buffer'
import { lineAt, lineEnd, textStart, triviaAbove } from '../../text/buffer/lines'
import type { Node } from '../tree/node'
import { commentsNamed } from './line-index'
import type { CommentLine } from './lines'
import { isProse } from './prose'

/**
 * A `directive` is an instruction to a tool, a `banner` heads a section, `yaml` is an entry that has been commented
 * out, and anything else is `prose`.
 */
export type LineKind = 'directive' | 'banner' | 'yaml' | 'prose'

/** An instruction to a tool. */
export interface Directive {
  /** The words that the tool looks for, such as `renovate`. A new directive of the same name replaces the old one. */
  name: string
  /** What it is about: the whole file, or the entry below it. */
  about: 'file' | 'entry'
  /** Whether it works only on the first line. */
  opens: boolean
}

// Directives that work only on the first line: a shebang, cloud-init's headers and RAML's. Further down, `#!` is just
// how ytt starts any comment.
const OPENING = /^#(?:(!)|(cloud-config|cloud-boothook)\S*\s*$|# ?(template): ?jinja|(%RAML) )/

// An encoding or a schema URL on the first line. Further down, `# encoding: utf-8` is a commented-out setting.
const ON_TOP = /^# ?(?:((?:en)?coding): ?[\w-]+\s*$|([\w-]*schema): ?https?:)/

// Directives about the whole file: an editor's schema, the modelines of Vim, Emacs, Kate and VS Code, BuildKit's
// `syntax`, ytt's imports, and comments that turn a linter or formatter on or off for the file.
const FOR_FILE =
  /^#+ ?(?:(yaml-language-server):|(\$schema)[:=]|(syntax)=|(kate): |(@ load)\(|(:schema) |(vim?|ex): ?(?:set? |\S*=)|(-\*-).*-\*-|(code): language=|(\S+ (?:disable|ignore)-file)\b|(yamllint disable)(?!-)|(@format|@prettier|@package|@data\/values)\b)/

// Directives about the entry below: comments that make a linter, scanner or formatter skip it, Renovate's hints, and
// the annotations of helm-schema and ytt.
const FOR_ENTRY =
  /^#+ ?(?:((?:\S+[ :-] ?)?(?:disable|ignore)-(?:next-)?line)\b|((?:prettier|dprint|deno-fmt)-ignore)\s*$|(renovate): ?\S+=|(noqa|nolint|nosemgrep|shellcheck disable|checkov:skip|(?:trivy|tfsec):ignore|zizmor: ignore|kics-scan ignore-block|pragma: allowlist nextline)\b|(@schema|@overlay)\b)/

// A banner with a drawn line: `# ------`, `# --- Logs`, `# Logs ----` or `# == Logs ==`. A `###` before a text does not
// count as a line, because many files start every comment that way.
const BANNER =
  /^(?:#{4,}|#+ ?([-=*~_+#─━═])\1{2,}(?!BEGIN |END )|#(?: ?[-=*#]){2}.* [-=*#]{2,}\s*$|##.* #{2,}\s*$|#+ ?[^\s:]+(?: [^\s:]+)* ?([-=*~#─━═])\2{3,}\s*$|###\s*$)/u

// A banner without a drawn line: `# == Logs`, `## @section Logs`, or one or two words after `###`.
const TITLE = /^(?:#+ ?(?:== \S|@section )|### \p{Lu}[\p{L}\d/-]*(?: [\p{L}\d/-]+)?\s*$)/u

// A title between two empty comment lines, with no other comment above.
const BOX = /^#+\n#+ +\p{L}[^\n:]{0,60}(?<!\.)\n#+$/u

/** The directive name of a block that two `# @schema` lines enclose. Those two lines have it too. */
export const SCHEMA = '@schema'

// Bounds on the search: a directive or banner is read up to this many characters, and a `@schema` block this many
// lines.
const LONGEST_LINE = 300
const LONGEST_BLOCK = 200

function commentFrom(text: TextBuffer, offset: number): string {
  return text.slice(offset, Math.min(lineEnd(text, offset), offset + LONGEST_LINE))
}

/** The directive in a comment's text, which includes the `#`. `first` says whether it is the file's first line. */
export function directiveIn(comment: string, first: boolean): Directive | undefined {
  const nameIn = (pattern: RegExp): string | undefined => pattern.exec(comment)?.slice(1).find(Boolean)
  const opening = first || !comment.startsWith('#!') ? nameIn(OPENING) : undefined
  const forFile = opening ?? nameIn(FOR_FILE) ?? (first ? nameIn(ON_TOP) : undefined)
  const name = forFile ?? nameIn(FOR_ENTRY)
  return name ? { name, about: forFile ? 'file' : 'entry', opens: opening !== undefined } : undefined
}

/** The directive in the comment at `offset`. Each line of a `@schema` block counts as one. */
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

/** Whether the comment at `offset` is one of the lines `#`, `# Title`, `#` at the top of a block of comments. */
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

/** The kind of a comment line in or near `collection`. Its entries help to tell a commented-out setting from prose. */
export function lineKindOf(collection: Node, comment: CommentLine): LineKind {
  const { text } = collection
  const offset = comment.line.start + comment.column
  if (directiveAt(text, offset)) return 'directive'
  if (isBanner(text, offset)) return 'banner'
  return isProse(collection, comment) ? 'prose' : 'yaml'
}
