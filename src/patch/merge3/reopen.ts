import type { ParseOptions } from '../../ast/options'
import { openSource } from '../../ast/parse/open'
import type { Source } from '../../ast/tree/node'
import type { Three } from '../../text/diff/merge-lines'

/** Opens the YAML of a version. That of front matter comes without its closing marker. */
export function reopen(yaml: string, options: ParseOptions): Source {
  return openSource(options.frontMatter && yaml !== '' ? `${yaml}---\n` : yaml, options)
}

/** Whether a merged text needs libyaml's lenient rules only if one of its versions does. */
export function isAsStrict({ lenient }: Source, versions: Three<Source>): boolean {
  return !lenient || Object.values(versions).some((version) => version.lenient)
}
