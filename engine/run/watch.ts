/**
 * Runs `work`, and calls `look` every `everyMs`. If `look` throws, this rejects, but Polars cannot be stopped, so the
 * caller must end the process at once.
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
