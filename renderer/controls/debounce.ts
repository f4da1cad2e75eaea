/** Starts the work after a pause, and gives the function that cancels it. An effect that returns that is debounced. */
export function afterPause(ms: number, work: (signal: AbortSignal) => unknown): () => void {
  const controller = new AbortController();
  const timer = setTimeout(() => work(controller.signal), ms);
  return () => {
    clearTimeout(timer);
    controller.abort();
  };
}
