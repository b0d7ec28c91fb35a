// The only folder that imports the `yaml` package.
export { Builder } from './build'
export { readNodes } from './nodes'
export { flowScalarValue } from './scalar-value'
export { lastingTags, ParseFault, readDocuments } from './tokens'
