import { record } from '../../ast/tree/journal'
import { errorAt } from '../../ast/tree/locate'
import type { Node, Source } from '../../ast/tree/node'
import { asJson } from '../../codec/encode/json'
import { ACTION, ACTION_BREAK, ACTION_LINE, BOM } from '../../text/buffer/view'
import type { Host } from './plain'

const verdicts = new WeakMap<Source, boolean>()

function isNamedJson({ options }: Source): boolean {
  return /\.json$/i.test(options.filename ?? '')
}

const JSON_STRING = /"(?:[^"\\\n]|\\.)*"(?:\s*:)?/g
const JSON_REST = new RegExp(`true|false|null|-?\\d[\\d.eE+-]*|[\\s,[\\]{}${ACTION}${ACTION_BREAK}${ACTION_LINE}]`, 'g')

/** Whether a text that is being typed is meant as JSON: its name says so, or all but its broken entries is spelled so. */
function isHalfTypedJson(source: Source): boolean {
  const view = source.text.view(0, source.text.length)
  // Without a bracket around them, quoted keys are those of a block mapping.
  const spelled = (): boolean =>
    /^\s*[{[]/.test(source.text.original) &&
    /"\s*:/.test(view) &&
    view.replace(JSON_STRING, '').replace(JSON_REST, '') === ''
  return isNamedJson(source) || (source.opaque.length > 0 && spelled())
}

function looksLikeJson(source: Source): boolean {
  const { text, options } = source
  if (!/^\s*[{["]/.test(text.original.slice(0, 200)) && !isNamedJson(source)) return false
  const content = text.original.replace(BOM, '').trim()
  // `{}` and `[]` are also how an empty YAML file is written.
  if (/^(?:\{\}|\[\]|".*")$/.test(content) && /\.ya?ml$/i.test(options.filename ?? '')) return false
  try {
    return content === '' ? isNamedJson(source) : typeof JSON.parse(content) === 'object' || isNamedJson(source)
  } catch {
    return Boolean(options.tolerant) && isHalfTypedJson(source)
  }
}

/** Whether a file was JSON when it was opened, and so has to stay JSON. */
export function isJson(source: Source): boolean {
  if (!verdicts.has(source)) verdicts.set(source, looksLikeJson(source))
  return verdicts.get(source) as boolean
}

/**
 * Call it before writing what JSON lacks, where the caller asked for just that. A file that is surely JSON refuses.
 * One that is only valid as JSON, such as `[1, 2]`, is YAML from then on, and so is one whose root is `converted`.
 */
function leaveJson(node: Node, what: string, converted = false): void {
  const { source } = node.scope
  if (isNamedJson(source) || (!converted && source.text.original.includes('{') && source.text.original.includes('"'))) {
    throw errorAt(node, 'BAD_VALUE', `The file is JSON, which has no ${what}. To make it YAML, use fromJson`)
  }
  verdicts.set(source, false)
  record(source, () => verdicts.set(source, true))
}

/** What JSON changes in a host: it holds data and nothing else. */
export const JSON_ANSWERS: Partial<Host> = {
  json: true,
  takesYaml: false,
  writable: (draft) => ({ ...asJson(draft), reuses: draft.reuses }),
  permit: leaveJson,
  takesTextOf: () => false,
}
