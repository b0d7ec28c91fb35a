export type { Failure } from './failure'
export { type CodemodOptions, type CodemodResult, runCodemod } from './run'
export type { Transform } from './transform'
export { readYaml, writeYaml } from './yaml-on-disk'
