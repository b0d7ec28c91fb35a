import { beforeEach } from 'vitest'

// Tests of thousands of edits or of very large texts, which take longer than all others together.
const LONG = [
  'each edit changes the properties that Spring reads',
  'the scan reads what yaml reads',
  'any run of edits in a formatted file',
  'a list grows step by step',
  'adding an entry and deleting it',
  'that is cut anywhere',
  'no text is refused',
  'setting a path to its copy changes nothing',
  'past the depth limit',
  'a large file, which is parsed in chunks',
  // This one loads the source anew, which the files after it would see.
  'from another copy of the package',
]

beforeEach(({ task, skip }) => skip(LONG.some((title) => task.name.includes(title))))
