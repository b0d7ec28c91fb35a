const median = (values) => values.toSorted((first, second) => first - second)[values.length >> 1]

/** The median milliseconds of each task. The tasks take turns, after `warmUps` rounds that do not count. */
export async function medians(tasks, rounds = 7, warmUps = 1) {
  const times = Object.keys(tasks).map(() => [])
  for (let round = -warmUps; round < rounds; round++) {
    for (const [index, task] of Object.values(tasks).entries()) {
      const start = performance.now()
      await task()
      if (round >= 0) times[index].push(performance.now() - start)
    }
  }
  return Object.fromEntries(Object.keys(tasks).map((name, index) => [name, median(times[index])]))
}

/** The megabytes of heap that the result of `open` keeps alive. */
export function megabytesHeld(open) {
  const used = () => {
    globalThis.gc()
    return process.memoryUsage().heapUsed
  }
  const before = used()
  const held = [open()]
  const after = used()
  return held.length > 0 ? (after - before) / 1e6 : 0
}

export const ms = (time) => `${time.toFixed(time < 100 ? 1 : 0)} ms`

/** A ratio beside its target. */
export function judged(ratio, target, atLeast = false) {
  const met = atLeast ? ratio >= target : ratio <= target
  return `${ratio.toFixed(2)}x (target ${atLeast ? 'at least' : 'at most'} ${target}x${met ? '' : ', MISSED'})`
}

/** Prints rows as a Markdown table. */
export function table(title, head, rows) {
  console.log(`\n### ${title}\n`)
  for (const row of [head, head.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`)
}
