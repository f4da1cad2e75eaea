// Separators of several characters, such as `||`, `::` and `~|~`, which writers choose so as never to need quotes.

const MARKS = /\t\|\t|[|~^:;,#@$*!%&<>+=]{2,}/g;
/** Commas, semicolons and tabs repeat around empty cells, and `=>`, `<=` and `++` are code. */
const LIKELY = /[|~^].|.[|~^]|^([:#@$*])\1+$|^<>$/s;
const LONGEST = 5;

/** `||` for `||||`, which is what stands around an empty cell. */
const unitOf = (run: string): string => /^(..+?)\1+$/s.exec(run)?.[1] ?? run;

/** The separator that most lines have, unless its characters also separate cells by themselves. */
export function longSeparatorIn(sample: readonly string[]): string | undefined {
  const lines = sample.map((line) => line.slice(0, 2000));
  const counts = new Map<string, number>();
  for (const line of lines) {
    const runs = (line.match(MARKS) ?? []).filter((run) => run.length <= LONGEST * 4).map(unitOf);
    for (const run of new Set(runs)) counts.set(run, (counts.get(run) ?? 0) + 1);
  }
  const [separator] = [...counts]
    .filter(([run, count]) => run.length <= LONGEST && LIKELY.test(run) && count >= lines.length / 2)
    .reduce((leader, next) => (next[1] > leader[1] ? next : leader), ['', 0]);
  if (!separator) return undefined;
  // In `a|b||d`, the two pipes are an empty cell. So the line that names the columns must have no other.
  const header = lines.find((line) => line.includes(separator)) ?? '';
  const own = [...separator].filter((mark) => /[|;,\t]/.test(mark));
  const hasOwn = (line: string) => line.split(separator).some((cell) => own.some((mark) => cell.includes(mark)));
  return hasOwn(header) || (hasOwn(lines[0] ?? '') && lines[0] !== header) ? undefined : separator;
}
