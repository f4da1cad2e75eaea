// Encodings other than UTF-8. Loaded only for a file that needs them.
import iconv from 'iconv-lite';
import { ProblemError } from '../../../model/problem.ts';
import type { Stream } from './decode.ts';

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

/** Windows-1252 differs from Latin-1 in only 32 bytes, and Node decodes Latin-1 several times faster. */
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
