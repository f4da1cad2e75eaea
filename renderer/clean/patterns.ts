// Ready patterns, in the syntax that Polars and JavaScript share.
const DAY_AND_TIME = String.raw`^\[?(?<date>\d{4}-\d\d-\d\d)[T ](?<time>\d\d:\d\d:\d\d(?:[.,]\d+)?)\S*\s+`;

const LOG_PATTERNS = [
  {
    label: 'Log: date, time, level, message',
    pattern: String.raw`${DAY_AND_TIME}\[?(?<level>[A-Za-z]+)\s*\]?:?\s+(?<message>.*)`,
  },
  {
    label: 'Log: Python logging',
    pattern: String.raw`${DAY_AND_TIME}- (?<logger>\S+) - (?<level>[A-Z]+) - (?<message>.*)`,
  },
  {
    label: 'Log: Apache or Nginx access',
    pattern: String.raw`^(?<client>\S+) \S+ (?<user>\S+) \[(?<time>[^\]]+)\] "(?<method>\S+) (?<path>\S+)[^"]*" (?<status>\d{3}) (?<bytes>\S+)`,
  },
  {
    label: 'Log: syslog',
    pattern: String.raw`^(?:<\d+>)?(?<day>\w{3} +\d+) (?<time>[\d:]{8}) (?<host>\S+) (?<program>[^\s:\[]+)(?:\[(?<pid>\d+)\])?: (?<message>.*)`,
  },
];

export const PATTERNS = [
  ...LOG_PATTERNS,
  { label: 'The first number', pattern: String.raw`(?<number>-?\d+(?:[.,]\d+)*)` },
  { label: 'An e-mail address', pattern: String.raw`(?<user>[\w.+-]+)@(?<domain>[\w-]+(?:\.[\w-]+)+)` },
];

/** The pattern of a log that fits the most samples. Stack traces fit none, so a third is enough. */
export function guessPattern(samples: string[]): string {
  const scores = LOG_PATTERNS.map(({ pattern }) => samples.filter((sample) => new RegExp(pattern).test(sample)).length);
  const best = Math.max(...scores);
  return (best > samples.length / 3 && LOG_PATTERNS[scores.indexOf(best)]?.pattern) || '';
}
