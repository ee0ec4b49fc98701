/**
 * Makes work safe to ask for at any rate. One piece runs at a time, and all who ask meanwhile share the next, so
 * the last state is always the one worked on.
 */
export function coalesce(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<unknown> = Promise.resolve()
  let next: Promise<void> | undefined
  return () => {
    if (next) return next
    const started = running.then(() => {
      next = undefined
      return work()
    })
    running = started.catch(() => undefined)
    return (next = started)
  }
}
