/**
 * Runs `work`, and calls `look` every so often. What that throws ends the wait, but not the work, which Polars cannot
 * be stopped in: the process must then be ended at once.
 */
export async function whileWatching<T>(work: () => Promise<T>, everyMs: number, look: () => unknown): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const alarm = new Promise<never>((_, reject) => {
    timer = setInterval(() => void Promise.resolve().then(look).catch(reject), everyMs);
  });
  try {
    return await Promise.race([work(), alarm]);
  } finally {
    clearInterval(timer);
  }
}
