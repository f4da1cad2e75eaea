const CLOCK = String.raw`\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[-+]\d\d:?\d\d)?`;
const DAY = String.raw`\d{2,4}[-/.]\w{2,3}[-/.]\d{2,4}`;
const NOT_PART_OF_A_TIME = String.raw`(?![AP]M\b|(?:[A-Z]{3,4}|[-+]\d\d:?\d\d)(?:[,;|\t]|$))`;

const ENTRY = new RegExp(
  [
    String.raw`^(?:${DAY}[T ])?${CLOCK}:? +${NOT_PART_OF_A_TIME}[^\d\s,;|+-]`,
    String.raw`^(?:${DAY}[T ])?${CLOCK} +(?:- |\d+ +[A-Za-z[])`,
    String.raw`^\[[^\]]*(?:\d\d:\d\d|\d\.\d{6})[^\]]*\] ?[^,;\t]`,
    String.raw`^\S+ \S+ \S+ \[\d\d/\w{3}/\d{4}:`,
    String.raw`^(?:<\d+>)?[A-Z][a-z]{2} +\d+ ${CLOCK} +[a-zA-Z]`,
    String.raw`^\[?(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL|CRITICAL)\]?[ :]+[^\s,;|]`,
    String.raw`^(?:time|ts|level)=\S+ \w+=`,
  ].join('|'),
);

/** Whether the lines are entries of a log. Stack traces between them are indented. */
export function isLog(lines: readonly string[]): boolean {
  const starts = lines.filter((line) => /^\S/.test(line));
  const entries = starts.filter((line) => ENTRY.test(line.slice(0, 200))).length;
  // A header above lines with times makes them a table.
  return entries >= starts.length * (ENTRY.test(starts[0] ?? '') ? 0.3 : 1) && entries > 0;
}
