// The only folder that imports the `yaml` package.
export { Builder } from './build'
export { Fault, readDocuments } from './tokens'
