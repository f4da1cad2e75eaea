// The records of an .xls file, in memory and decrypted. Cells may lie in any order, so a sheet cannot be streamed.
import { ProblemError } from '../../model/problem.ts';
import type { Bytes } from '../../store/bytes.ts';
import { openCompoundFile } from '../../store/compound-file.ts';
import type { Lock } from '../../store/locks/lock.ts';
import { takingTurns } from '../../store/turns.ts';
import { COMPOUND_FILE } from '../workbook/container.ts';
import { BOUND_SHEET, EOF, FILE_PASS, HEADER, isBof, nextAt, typeAt } from './records.ts';

const MOST_XLS_BYTES = 2 ** 29;
const CHUNK = 2 ** 22;
/** The record that says how a file is encrypted is among its first. */
const LOCK_WITHIN = 2 ** 12;
/** These records stay as they are in an encrypted file: its lock, and those that tell who has it open. */
const UNENCRYPTED = new Set([FILE_PASS, 0xe1, 0x138, 0x194, 0x195, 0x196]);

async function streamOf(bytes: Bytes): Promise<Bytes> {
  if ((await bytes.read(0, 4)).toString('latin1') !== COMPOUND_FILE) return bytes;
  const file = await openCompoundFile(bytes);
  // A file for both Excel 95 and 97 has both.
  const stream = await file.stream('workbook', 'book');
  if (!stream) throw new ProblemError({ kind: 'no-worksheet', file: bytes.name });
  return stream;
}

function lockIn(start: Buffer, file: string): Lock | undefined {
  for (
    let at = 0;
    at < Math.min(LOCK_WITHIN, start.length - HEADER) && typeAt(start, at) !== EOF;
    at = nextAt(start, at)
  ) {
    if (typeAt(start, at) === FILE_PASS)
      return { file, locks: 'records', header: Buffer.from(start.subarray(at + HEADER, nextAt(start, at))) };
  }
  return undefined;
}

export const lockOfXls = async (bytes: Bytes): Promise<Lock | undefined> =>
  lockIn(await (await streamOf(bytes)).read(0, LOCK_WITHIN * 2), bytes.name);

async function decrypt(stream: Buffer, lock: Lock): Promise<void> {
  const [{ keyOf }, { recordCipher }] = await Promise.all([
    import('../../store/locks/keys.ts'),
    import('../../store/locks/rc4.ts'),
  ]);
  const [apply, turn] = [recordCipher(lock, await keyOf(lock)), takingTurns()];
  let isPastLock = false;
  for (let at = 0, count = 0; at + HEADER <= stream.length; at = nextAt(stream, at)) {
    const type = typeAt(stream, at);
    // The place of a sheet is not encrypted either.
    const from = at + HEADER + (type === BOUND_SHEET ? 4 : 0);
    if (isPastLock && !isBof(type) && !UNENCRYPTED.has(type))
      apply(stream, from, Math.min(stream.length, nextAt(stream, at)));
    isPastLock ||= type === FILE_PASS;
    if (++count % 1024 === 0) await turn();
  }
}

export async function readStream(bytes: Bytes): Promise<Buffer> {
  const source = await streamOf(bytes);
  if (source.size > MOST_XLS_BYTES) {
    const found = `more than ${MOST_XLS_BYTES >> 20} MiB; save it as .xlsx`;
    throw new ProblemError({ kind: 'workbook-limit', file: bytes.name, part: 'the workbook', found });
  }
  const stream = Buffer.allocUnsafe(source.size);
  for (let at = 0; at < source.size; at += CHUNK) (await source.read(at, CHUNK)).copy(stream, at);
  const lock = lockIn(stream, bytes.name);
  if (lock) await decrypt(stream, lock);
  return stream;
}
