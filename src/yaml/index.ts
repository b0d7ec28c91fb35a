// `yaml-splice/yaml`
import * as YAML from './exports'

export * from './exports'
export default YAML
