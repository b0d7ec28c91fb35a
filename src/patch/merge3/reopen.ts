import type { ParseOptions } from '../../ast/options'
import { openSource } from '../../ast/parse/open'
import type { Source } from '../../ast/tree/node'

/** Opens the YAML of a version. That of front matter comes without its closing fence. */
export function reopen(yaml: string, options: ParseOptions): Source {
  return openSource(options.frontMatter && yaml !== '' ? `${yaml}---\n` : yaml, options)
}
