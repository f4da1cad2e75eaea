import type { Bytes } from '../../store/bytes.ts';
import { ProblemError } from '../../model/problem.ts';

const isControl = (byte: number): boolean => byte < 9 || (byte > 13 && byte < 26);
const endOf = (bytes: Bytes): Promise<Buffer> => bytes.read(Math.max(0, bytes.size - 16), 16);

/** Text may start with the same letters, and even end with them. */
export const startsWithMagic = async (magic: string, start: Buffer, bytes: Bytes): Promise<boolean> =>
  start.toString('latin1', 0, magic.length) === magic &&
  (start.some(isControl) || (await endOf(bytes)).some(isControl));

/** Whether a file has `magic` at both ends. One that has it only at the start is refused as cut off. */
export async function isFramedBy(magic: string, format: string, start: Buffer, bytes: Bytes): Promise<boolean> {
  if (!(await startsWithMagic(magic, start, bytes))) return false;
  if ((await endOf(bytes)).toString('latin1').endsWith(magic)) return true;
  throw new ProblemError({ kind: 'cut-off-file', file: bytes.name, format });
}
