// Commands to be copied. cmd.exe knows only double quotes, and Windows PowerShell drops those inside single ones.
const ON_WINDOWS = process.platform === 'win32';

export function shellWord(word: string): string {
  if (/^[\w=.,:/-]+$/.test(word)) return word;
  return ON_WINDOWS ? `"${word.replaceAll('"', '""')}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

/** An example that is written for a POSIX shell. A formula takes either kind of quote, so they can change places. */
export const forThisShell = (example: string): string =>
  ON_WINDOWS ? example.replace(/['"]/g, (quote) => (quote === '"' ? "'" : '"')) : example;
