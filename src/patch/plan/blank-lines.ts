import type { Line } from '../../text/buffer/lines'

/** The blank lines that `lines` start with. */
export function blankRun(lines: Iterable<Line>): Line[] {
  const run: Line[] = []
  for (const line of lines) {
    if (line.kind !== 'blank') break
    run.push(line)
  }
  return run
}
