const AT_ONCE = 8;

/** Results keep the order of the items. After a failure no further item is started. */
export async function fewAtOnce<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const waiting = [...items.entries()].reverse();
  async function worker(): Promise<void> {
    try {
      for (let next; (next = waiting.pop());) results[next[0]] = await work(next[1]);
    } finally {
      waiting.length = 0;
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
  return results;
}
