/** A fault in a stretch of text, at an offset in that stretch. */
export class ParseFault extends Error {
  constructor(
    readonly offset: number,
    reason: string,
    readonly tooDeep = false,
  ) {
    super(reason)
  }
}
