// The only folder that imports the `yaml` package.
export { Builder } from './build'
export { ParseFault, readDocuments } from './tokens'
