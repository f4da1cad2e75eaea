import { hash } from 'node:crypto';
import { ProblemError } from '../../model/problem.ts';

/** What an encrypted workbook says of its encryption. It holds no secret, and every save makes a new one. */
export interface Lock {
  /** The workbook's name, for messages. */
  file: string;
  /** The zip of an .xlsx or .xlsb file, or the records of an .xls file. */
  locks: 'package' | 'records';
  header: Uint8Array;
}

/** Gives the key to the content, or nothing for a wrong password. */
export type TryPassword = (password: string) => Promise<Buffer | undefined>;

export const unknownCipher = ({ file }: Lock, cipher: string): ProblemError =>
  new ProblemError({ kind: 'unknown-cipher', file, cipher: cipher.slice(0, 40) });

export const damagedLock = ({ file }: Lock): ProblemError =>
  new ProblemError({ kind: 'damaged-zip', file, reason: 'the record of its encryption is not valid' });

export const digest = (algorithm: string, ...parts: Buffer[]): Buffer =>
  hash(algorithm, Buffer.concat(parts), 'buffer');

/** A number as the four little-endian bytes that the ciphers hash. */
export const counter = (value: number): Buffer => Buffer.from(Uint32Array.of(value).buffer);

/** The header that the standard encryption of a package shares with the later one of .xls files. */
export function cryptoApiHeader(lock: Lock, from: number) {
  const header = Buffer.from(lock.header.subarray(from));
  const verifier = header.length < 32 ? Buffer.alloc(0) : header.subarray(12 + header.readUInt32LE(8));
  if (verifier.length < 60) throw damagedLock(lock);
  const [salt, check, checkHash] = [verifier.subarray(4, 20), verifier.subarray(20, 36), verifier.subarray(40)];
  return { algorithm: header.readUInt32LE(20), keyBits: header.readUInt32LE(28), salt, check, checkHash };
}
