import { checkChoice, PARSE_OPTIONS, type ParseOptions } from '../ast/options'
import { openSource } from '../ast/parse/open'
import type { Source } from '../ast/tree/node'
import { currentText } from '../ast/tree/whole-text'
import { restate, withinStack, YamlError } from '../error'
import { reconcileSource } from '../patch/reconcile/reconcile'
import { openRewritten, type Rewritten } from '../patch/reconcile/rewritten'

/** Options of `reconcile`. */
export interface ReconcileOptions extends ParseOptions {
  /** Also reorder the existing keys to match the rewritten text. Default: they keep their order. */
  order?: boolean | undefined
  /**
   * `'keep'` leaves the original's comments, and `'take'` applies the tool's changes to them. Default: `'take'` if the
   * rewritten text has any comment.
   */
  comments?: 'keep' | 'take' | undefined
}

const OPTIONS = [...PARSE_OPTIONS, 'comments', 'order'].sort()

function check(options: ReconcileOptions): void {
  if (typeof options !== 'object' || options === null)
    throw new YamlError('BAD_VALUE', 'reconcile takes its options in an object')
  for (const name of Object.keys(options)) checkChoice('An option of reconcile', name, OPTIONS)
  const { order = false, comments } = options
  checkChoice('comments', comments, ['keep', 'take'])
  if (typeof order !== 'boolean') throw new YamlError('BAD_VALUE', 'order must be true or false')
}

function open(rewritten: string | Uint8Array, original: Source): Rewritten {
  try {
    return openRewritten(rewritten, original.options, original)
  } catch (error) {
    throw error instanceof YamlError ? restate(error, `In the rewritten text: ${error.reason}`) : error
  }
}

/**
 * The text of `original` with the changes that a tool has made in `rewritten`, which is YAML or JSON. What the tool
 * does to every file, such as its own layout and `true` for `yes`, is left out.
 * @example
 * reconcile('port:   80 # public\n', '{"port": 443}') // 'port:   443 # public\n'
 */
export function reconcile(
  original: string | Uint8Array,
  rewritten: string | Uint8Array,
  options: ReconcileOptions = {},
): string {
  check(options)
  const { order, comments, ...parsing } = options
  const source = openSource(original, parsing)
  const output = open(rewritten, source)
  withinStack(() => reconcileSource(source, output, { order, comments }))
  return currentText(source)
}
