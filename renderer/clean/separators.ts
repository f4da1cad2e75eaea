// The separators that Split offers, and which of them some cells seem to use.

/** The likelier comes first. */
export const SEPARATORS: [separator: string, name: string][] = [
  ['\t', 'Tab'],
  ['|', 'Pipe'],
  ['; ', 'Semicolon and space'],
  [';', 'Semicolon'],
  [', ', 'Comma and space'],
  [',', 'Comma'],
  [' - ', 'Dash between spaces'],
  ['@', 'At sign'],
  [' ', 'Space'],
  ['/', 'Slash'],
  ['-', 'Hyphen'],
  ['_', 'Underscore'],
  [':', 'Colon'],
  ['.', 'Full stop'],
];

/** The separator that most of the samples hold. */
export function guessSeparator(samples: string[]): string {
  const scores = SEPARATORS.map(([one]) => samples.filter((sample) => sample.trim().includes(one)).length);
  const best = Math.max(...scores);
  return (best > 0 && SEPARATORS[scores.indexOf(best)]?.[0]) || ',';
}

export const guessParts = (samples: string[], separator: string): number =>
  Math.min(12, Math.max(2, ...samples.map((sample) => sample.split(separator).length)));
