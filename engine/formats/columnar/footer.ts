import { ProblemError } from '../../model/problem.ts';
import type { Bytes } from '../../store/bytes.ts';
import { withBytes } from '../../store/with-bytes.ts';
import type { Origin } from '../table.ts';

const MOST_FOOTER = 2 ** 29;

/** The end of a file that closes with its footer, the footer's length and `magic`. */
export async function footerOf(
  bytes: Bytes,
  format: string,
  magic: string,
): Promise<{ footer: Buffer; position: number }> {
  const tail = magic.length + 4;
  const length = bytes.size > tail ? (await bytes.read(bytes.size - tail, 4)).readUInt32LE() : 0;
  const position = bytes.size - tail - length;
  if (length === 0 || length > MOST_FOOTER || position < magic.length)
    throw new ProblemError({
      kind: 'undecodable-file',
      file: bytes.name,
      format,
      detail: 'its footer has an impossible length',
    });
  return { footer: await bytes.read(position, length + tail), position };
}

export const readFooter = ({ path, name }: Origin, format: string, magic: string): ReturnType<typeof footerOf> =>
  withBytes(path, name, (bytes) => footerOf(bytes, format, magic));
