import type iconv from 'iconv-lite';

/** Names that iconv-lite knows, and that are no encodings of text. */
const NOT_TEXT = ['base64', 'hex', 'binary', 'utf7', 'utf7imap', 'unicode11utf7'];

const plain = (encoding: string): string => encoding.toLowerCase().replace(/[^0-9a-z]/g, '');
const library = async (): Promise<typeof iconv> => (await import('iconv-lite')).default;

export const isUtf8 = (encoding: string): boolean => ['utf8', 'utf8lossy'].includes(plain(encoding));
export const isUnicode = (encoding: string): boolean => /^(utf|ucs)/.test(plain(encoding));

export const canEncode = async (encoding: string): Promise<boolean> =>
  isUtf8(encoding) || (!NOT_TEXT.includes(plain(encoding)) && (await library()).encodingExists(encoding));

export interface Codec {
  encode(text: string): Buffer;
  decode(bytes: Buffer): string;
  /** The first character of `text` that `bytes`, its encoding, has lost. */
  misfit(text: string, bytes: Buffer): { character: string; at: number } | undefined;
}

/** For an encoding that `canEncode`. It neither adds nor drops a byte order mark. */
export async function codecOf(encoding: string): Promise<Codec> {
  const codecs = await library();
  // Without a byte order, the decoder would guess one for every chunk.
  const name = isUtf8(encoding) ? 'utf8' : plain(encoding).replace(/^utf(16|32)$/, '$&le');
  const encode = (text: string) => codecs.encode(text, name, { addBOM: false });
  const decode = (bytes: Buffer) => codecs.decode(bytes, name, { stripBOM: false });

  // The encoder writes `?` for what it lacks and says nothing, so only reading it back tells.
  function misfit(text: string, bytes: Buffer) {
    const back = isUnicode(name) ? text : decode(bytes);
    if (back === text) return undefined;
    let at = 0;
    while (back[at] === text[at]) at++;
    return { character: String.fromCodePoint(text.codePointAt(at) ?? 0), at };
  }
  return { encode, decode, misfit };
}
