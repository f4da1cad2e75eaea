// The encryption of .xls files. Node no longer has RC4.
import { counter, cryptoApiHeader, damagedLock, digest, unknownCipher, type Lock, type TryPassword } from './lock.ts';

/** Each block of the file has a key of its own. */
const BLOCK = 1024;

function keyStream(key: Buffer): Uint8Array {
  const [box, stream] = [new Uint8Array(256).map((_, at) => at), new Uint8Array(BLOCK)];
  const swap = (i: number, j: number): number => {
    const [a, b] = [box[i] as number, box[j] as number];
    box[i] = b;
    box[j] = a;
    return (a + b) & 255;
  };
  for (let i = 0, j = 0; i < 256; i++) swap(i, (j = (j + (box[i] as number) + (key[i % key.length] as number)) & 255));
  for (let at = 0, j = 0; at < BLOCK; at++) {
    const i = (at + 1) & 255;
    stream[at] = box[swap(i, (j = (j + (box[i] as number)) & 255))] as number;
  }
  return stream;
}

function schemeOf(lock: Lock) {
  const header = Buffer.from(lock.header);
  if (header[0] === 0 || header.length <= 6) throw unknownCipher(lock, 'the XOR scheme of Excel 95');
  if (header[2] === 1) {
    if (header.length < 54) throw damagedLock(lock);
    const short = (...parts: Buffer[]) => digest('md5', ...parts).subarray(0, 5);
    return {
      algorithm: 'md5',
      checks: header.subarray(22, 54),
      keyFor: (password: Buffer) =>
        short(Buffer.alloc(21 * 16, Buffer.concat([short(password), header.subarray(6, 22)]))),
      blockKey: (key: Buffer, block: number) => digest('md5', key, counter(block)),
    };
  }
  const { keyBits, salt, check, checkHash } = cryptoApiHeader(lock, 2);
  const length = Math.ceil((keyBits || 40) / 8);
  return {
    algorithm: 'sha1',
    checks: Buffer.concat([check, checkHash], 36),
    keyFor: (password: Buffer) => digest('sha1', salt, password),
    // A key of 40 bits is filled up with zeros.
    blockKey: (key: Buffer, block: number) =>
      Buffer.concat(
        [digest('sha1', key, counter(block)).subarray(0, length)],
        length === 5 ? 16 : Math.min(20, length),
      ),
  };
}

/** Decrypts a range of the records in place. */
export function recordCipher(lock: Lock, key: Buffer): (records: Buffer, from: number, to: number) => void {
  const { blockKey } = schemeOf(lock);
  let [block, stream]: [number, Uint8Array] = [-1, new Uint8Array()];
  return (records, from, to) => {
    for (let at = from; at < to; at++) {
      if (Math.floor(at / BLOCK) !== block) stream = keyStream(blockKey(key, (block = Math.floor(at / BLOCK))));
      (records[at] as number) ^= stream[at % BLOCK] as number;
    }
  };
}

export function recordPasswords(lock: Lock): TryPassword {
  const { algorithm, checks, keyFor } = schemeOf(lock);
  return async (password) => {
    const [key, plain] = [keyFor(Buffer.from(password, 'utf16le')), Buffer.from(checks)];
    recordCipher(lock, key)(plain, 0, plain.length);
    return digest(algorithm, plain.subarray(0, 16)).equals(plain.subarray(16)) ? key : undefined;
  };
}
