/** A fault in the command line, or in what it names. Nothing has been written when one is thrown. */
export class UsageError extends Error {}
