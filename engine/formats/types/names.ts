/** Gives names that are unique and not blank, spelt as Polars spells them. A name that is unique keeps its spelling. */
export function uniqueNames(given: readonly (string | null | undefined)[]): string[] {
  const reserved = new Set(given);
  const used = new Set<string>();
  const repeats = new Map<string, number>();
  return given.map((own, at) => {
    const base = own || `column_${at + 1}`;
    let name = base;
    while (used.has(name) || (name !== own && reserved.has(name))) {
      const repeat = repeats.get(base) ?? 0;
      repeats.set(base, repeat + 1);
      name = `${base}_duplicated_${repeat}`;
    }
    used.add(name);
    return name;
  });
}
