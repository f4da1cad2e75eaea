/** The edit distance between two names, where swapping two neighbouring letters counts as one edit. */
function distance(a: string, b: string): number {
  let [before, last] = [[] as number[], Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (before[j - 2] ?? Infinity) + 1 : Infinity;
      const changed = (last[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min((last[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1, changed, swapped));
    }
    [before, last] = [last, row];
  }
  return last[b.length] ?? 0;
}

const plain = (name: string) => name.slice(0, 64).toLowerCase().replace(/[\s_]/g, '');

/** The name that was most likely meant, if any is close. */
export function nearest(name: string, names: Iterable<string>): string | undefined {
  const typed = plain(name);
  let [best, least] = [undefined as string | undefined, Math.max(1, Math.floor(typed.length / 3)) + 1];
  for (const candidate of names) {
    const other = plain(candidate);
    const holds = Math.min(typed.length, other.length) >= 4 && (other.includes(typed) || typed.includes(other));
    const edits = Math.min(
      distance(typed, other),
      holds ? 1.5 + Math.abs(typed.length - other.length) / 100 : Infinity,
    );
    if (edits < least && edits < typed.length + Number(edits === 0)) [best, least] = [candidate, edits];
  }
  return best;
}
