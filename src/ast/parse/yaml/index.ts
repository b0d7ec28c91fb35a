// The only folder that imports the `yaml` package.
export { ParseFault } from './fault'
export { readNodes } from './nodes'
export { flowScalarValue } from './scalar-value'
export { lastingTags, readDocuments } from './tokens'
