const LONGEST = 30;
const END = 14;
const START = 8;

function sharedLength(letters: string[], other: string[]): number {
  const at = letters.findIndex((letter, at) => letter !== other[at]);
  return at < 0 ? letters.length : at;
}

/** A long name loses its middle. Where another would then read the same, it shows the part that differs instead. */
export function tabLabels(names: string[]): string[] {
  const spelt = names.map((name) => [...name]);
  const short = spelt.map((letters) =>
    (letters.length > LONGEST ? [...letters.slice(0, LONGEST - END - 1), '…', ...letters.slice(-END)] : letters).join(
      '',
    ),
  );
  return spelt.map((letters, at) => {
    const twins = spelt.filter((_, other) => short[other] === short[at] && names[other] !== names[at]);
    if (twins.length === 0) return short[at] as string;
    const differs = Math.min(...twins.map((twin) => sharedLength(letters, twin)));
    const from = Math.max(START + 1, differs - START);
    return `${letters.slice(0, START).join('')}…${letters.slice(from, from + LONGEST - START - 2).join('')}…`;
  });
}
