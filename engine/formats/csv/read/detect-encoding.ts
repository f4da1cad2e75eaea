// The encoding of bytes that are not UTF-8. The detector is slow to load, so this is loaded only for such bytes.
import iconv from 'iconv-lite';
import { detectAll } from 'jschardet';
import { ENCODINGS, type EncodingPreview } from '../../../model/encodings.ts';

const WESTERN = 'windows-1252';
const PLAIN_CELLS = 12;
const PREVIEW_LEAD = 20;
const PREVIEW_BYTES = 60;

const bytesOf = (text: string): Buffer => Buffer.from(text, 'latin1');
const BEYOND_ASCII = /[\x80-\xff]/;

/** The detector expects prose, and a few names are lost among thousands of numbers. So it is shown the words, each once. */
const wordsIn = (raw: string): string[] =>
  [...new Set(raw.split(/[\t\r\n,;"]/))]
    .filter((cell) => /[a-z\x80-\xff]/i.test(cell))
    .filter((cell, at) => at < PLAIN_CELLS || BEYOND_ASCII.test(cell));

/** The first of the words that encodings read differently. */
function previewOf(words: string[]): string {
  const text = words.filter((cell) => BEYOND_ASCII.test(cell)).join(', ');
  return text.slice(Math.max(0, text.search(BEYOND_ASCII) - PREVIEW_LEAD));
}

/** How each encoding reads the bytes, likeliest first. There is none for bytes that are no text. */
export function likelyEncodings(bytes: Buffer): EncodingPreview[] {
  const raw = bytes.toString('latin1');
  // UTF-16 cannot be cut into words until it has been decoded.
  const words = raw.includes('\0') ? undefined : wordsIn(raw);
  const detectEncodings = ENCODINGS.map(([, , detected]) => detected);
  const ranked = detectAll(words ? bytesOf(`${words.join('\n')}\n`) : bytes, { detectEncodings, minimumThreshold: 0 });
  const likely = ranked.flatMap((found) => ENCODINGS.filter(([, , detected]) => detected === found.encoding));
  if (likely.length === 0) return [];
  // Most Latin encodings agree on ü or é. Where nothing tells them apart, the commonest is the safest for later lines.
  const [best = WESTERN] = likely[0] ?? [];
  const first = ENCODINGS.filter(
    ([name]) => name === WESTERN && iconv.decode(bytes, name) === iconv.decode(bytes, best),
  );
  const others = ENCODINGS.filter(([name]) => name !== 'utf8' && name.startsWith('utf') === !words);
  const shown = bytesOf((words ? previewOf(words) : raw).slice(0, PREVIEW_BYTES));
  return [...new Set([...first, ...likely, ...others])].map(([encoding]) => ({
    encoding,
    text: iconv.getDecoder(encoding).write(shown).replace(/\s+/g, ' ').trim(),
  }));
}
