// The types of `yaml-splice/yaml` are those of `yaml`. The build declares them from this file and not from `index.ts`,
// so that the default export is a namespace of types too, as in `YAML.Node`.
import * as YAML from 'yaml'

export * from 'yaml'
export default YAML
