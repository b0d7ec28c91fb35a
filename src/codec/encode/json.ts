import { YamlError } from '../../error'
import { mergedEntries, withoutAliases } from '../draft/detach'
import { collectionDraft, type Draft, scalarDraft } from '../draft/draft'

function convert(draft: Draft): Draft {
  const { data, spelling, reuses } = draft
  if (draft.kind === 'alias') throw new YamlError('BAD_VALUE', `JSON has no aliases, so *${data} cannot be written`)
  if (draft.kind === 'sequence') {
    return {
      ...collectionDraft(
        'sequence',
        draft.entries.map(({ value }) => ({ key: null, value: convert(value) })),
      ),
      reuses,
    }
  }
  if (draft.kind === 'mapping') {
    const entries = Array.from(mergedEntries(draft), ([name, { key, value }]) => {
      return { key: { ...scalarDraft(name), reuses: key?.reuses }, value: convert(value) }
    })
    return { ...collectionDraft('mapping', entries), reuses }
  }
  if (typeof data === 'number' && !Number.isFinite(data))
    throw new YamlError('BAD_VALUE', `JSON has no way to write ${data}`)
  return { ...scalarDraft(data), spelling, reuses }
}

/** The data of a draft as JSON can hold it: aliases and `<<` written out, keys as strings, no tags or comments. */
export function asJson(draft: Draft): Draft {
  return convert(withoutAliases(draft))
}
