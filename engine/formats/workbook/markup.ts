import type { Bytes } from '../../store/bytes.ts';

const SNIFFED_BYTES = 2 ** 13;

/** Decodes only the ASCII characters correctly, whether the bytes are UTF-8, UTF-16 or a code page. */
export const asAscii = (bytes: Buffer): string => bytes.toString('latin1').replaceAll('\0', '');

const withoutLead = (bytes: Buffer): string => asAscii(bytes).replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff|\s)+/, '');

/** The start of a file from its first tag on, or nothing if it begins otherwise. */
export const markupAt = async (start: Buffer, bytes: Bytes): Promise<string> =>
  /^(<|$)/.test(withoutLead(start)) ? withoutLead(await bytes.read(0, SNIFFED_BYTES)) : '';
