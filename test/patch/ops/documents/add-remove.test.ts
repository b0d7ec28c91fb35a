import { testCases } from '../../../support/cases'

// biome-ignore format: a case to a line
testCases('documents', [
  ['added last', 'a: 1', (f) => f.addDocument({ b: 2 }), 'a: 1\n---\nb: 2'],
  ['added first, below the header', '# licence\n\na: 1\n', (f) => f.addDocument({ b: 2 }, { at: 'first' }), '# licence\n\nb: 2\n---\na: 1\n'],
  ['added with the spacing of the others', '---\na: 1\n\n---\nb: 2\n', (f) => f.addDocument([3]), '---\na: 1\n\n---\nb: 2\n\n---\n- 3\n'],
  ['added before directives', '%YAML 1.2\n---\na: 1\n', (f) => f.addDocument(1, { at: 0 }), '---\n1\n...\n%YAML 1.2\n---\na: 1\n'],
  ['added from another file', 'a: 1\n', (f, { parse }) => f.addDocument(parse('# why\nb: &x 1\nc: *x\n')), 'a: 1\n---\n# why\nb: &x 1\nc: *x\n'],
  ['added below a stray end marker', '...\na\n', (f) => f.addDocument('b', { at: 0 }), '...\nb\n---\na\n'],
  ['removed first', 'a: 1\n---\nb: 2\n', (f) => f.documents[0].remove(), 'b: 2\n'],
  ['removed between', 'a: 1\n---\n# b\nb: 2\n---\nc: 3\n', (f) => f.documents[1].remove(), 'a: 1\n---\nc: 3\n'],
  ['removed last', 'a: 1\n\n---\nb: 2\n', (f) => f.documents[1].remove(), 'a: 1\n'],
  ['all removed', '---\na: 1\n---\nb: 2\n', (f) => { for (const document of f.documents) document.remove() }, ''],
  ['an end marker after comments', 'a: |\n  x\n\n# c\n...\nb: 1\n', (f) => f.documents[0].remove(), 'b: 1\n'],
  ['one with content among empty ones', '---\n---\na: 1\n---\n', (f) => f.set('a', 2), '---\n---\na: 2\n---\n'],
  ['nested results are removed in turn', 'x:\n  x: 1\nk: 1\n', (f) => { for (const node of f.query('$..x')) node.remove() }, 'k: 1\n'],
])
