// Encodings other than UTF-8. Loaded only for a file that needs them.
import iconv from 'iconv-lite';
import { ProblemError } from '../../../model/problem.ts';
import type { Stream } from './decode.ts';

export { guessEncoding } from './guess-encoding.ts';

const HALF_PAIR = /\p{Surrogate}/gu;

/** Half of a surrogate pair cannot be stored as UTF-8, so it becomes U+FFFD here, where that is noticed. */
function wellFormed(stream: Stream): Stream {
  let held = '';
  return {
    write(bytes) {
      const text = held + stream.write(bytes);
      held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      return text.slice(0, text.length - held.length).replace(HALF_PAIR, '\ufffd');
    },
    end: () => (held + (stream.end() ?? '')).replace(HALF_PAIR, '\ufffd'),
  };
}

/** Windows-1252 is Latin-1, which Node decodes several times faster, but for these 32 bytes. */
function western(): Stream {
  const own = iconv.decode(Buffer.from(Array.from({ length: 32 }, (_, at) => 0x80 + at)), 'windows-1252');
  return {
    write: (bytes) => bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => own.charAt(byte.charCodeAt(0) - 0x80)),
    end: () => '',
  };
}

export function streamOf(encoding: string): Stream {
  if (!iconv.encodingExists(encoding) || /^(base64|hex)$/.test(encoding)) {
    const reason = `names “${encoding}”, which is not a known encoding; try utf8, utf-16, windows-1252 or shift_jis`;
    throw new ProblemError({ kind: 'bad-option', option: 'encoding', reason });
  }
  if (/^(windows-?|cp)1252$/.test(encoding)) return western();
  const stream = iconv.getDecoder(encoding, { stripBOM: false });
  return /^(utf|ucs)/.test(encoding) ? wellFormed(stream) : stream;
}

const TAIL = '[\\x80-\\xbf]';
const CHARACTER = new RegExp(
  `([\\xc2-\\xdf]${TAIL}|(?:\\xe0[\\xa0-\\xbf]|\\xed[\\x80-\\x9f]|[\\xe1-\\xec\\xee\\xef]${TAIL})${TAIL}|` +
    `(?:\\xf0[\\x90-\\xbf]|\\xf4[\\x80-\\x8f]|[\\xf1-\\xf3]${TAIL})${TAIL}${TAIL})|[\\x80-\\xff]`,
  'g',
);

/** Other encodings form UTF-8 characters by chance too, but seldom a whole line of them. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  const lines = bytes
    .toString('latin1')
    .split(/[\r\n]/)
    .filter((line) => /[\x80-\xff]/.test(line));
  const valid = lines.filter((line) => !Buffer.from(line, 'latin1').toString().includes('\ufffd'));
  return valid.length >= lines.length / 3;
}

/** Reads UTF-8 where it is valid, and each other byte as Windows does in the West. */
export function mendUtf8(bytes: Buffer): string {
  return bytes.toString('latin1').replace(CHARACTER, (found, character?: string) => {
    const own = Buffer.from(found, 'latin1');
    return character ? own.toString() : iconv.decode(own, 'windows-1252');
  });
}
