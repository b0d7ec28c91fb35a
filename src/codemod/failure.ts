import { inspect } from 'node:util'
import { type ErrorDetails, YamlError, type YamlErrorCode } from '../error'

/** A file that could not be read, transformed or written. It is as it was. */
export interface Failure {
  path: string
  /** A `YamlError` with its position, an error of the file system, or what the transform threw. */
  error: Error
}

/** An error as plain data. Cloning one between threads would lose its class and its fields. */
export interface PackedError {
  name: string
  message: string
  stack: string | undefined
  fields: Record<string, unknown>
  yaml?: { code: YamlErrorCode; reason: string; details: ErrorDetails }
}

/** Whatever was thrown, as an error. */
export function asError(thrown: unknown): Error {
  if (thrown instanceof Error) return thrown
  return Object.assign(new Error(typeof thrown === 'string' ? thrown : inspect(thrown)), { stack: undefined })
}

/** An error in the form that can go to another thread. */
export function packError(error: Error): PackedError {
  const { name, message, stack } = error
  if (error instanceof YamlError) {
    const { code, reason, filename, line, column, path, excerpt, issues } = error
    const details = { filename, line, column, path, excerpt, issues }
    return { name, message, stack, fields: {}, yaml: { code, reason, details } }
  }
  const plain = Object.entries(error).filter(([, value]) => ['string', 'number', 'boolean'].includes(typeof value))
  return { name, message, stack, fields: Object.fromEntries(plain) }
}

/** The reverse of `packError`. */
export function unpackError({ name, message, stack, fields, yaml }: PackedError): Error {
  const error = yaml ? new YamlError(yaml.code, yaml.reason, yaml.details) : new Error(message)
  return Object.assign(error, fields, { name, stack })
}
