// The encryption of .xlsx and .xlsb files: "standard" in Excel 2007 and LibreOffice, and "agile" since Excel 2010.
import { createDecipheriv, hash } from 'node:crypto';
import { takingTurns } from '../turns.ts';
import { counter, cryptoApiHeader, damagedLock, digest, unknownCipher, type Lock, type TryPassword } from './lock.ts';

/** The content is encrypted in pieces of this size, each by itself. */
export const SEGMENT = 4096;

/** The format's own limit. Excel hashes a password 100,000 times. */
const MOST_ROUNDS = 10_000_000;
const STANDARD_ROUNDS = 50_000;
const STANDARD_BITS = new Map([
  [0x660e, 128],
  [0x660f, 192],
  [0x6610, 256],
]);
/** The fixed bytes that are hashed with the password, to derive the key for each of these fields. */
const PURPOSES = {
  encryptedVerifierHashInput: 'fea7d2763b4b9e79',
  encryptedVerifierHashValue: 'd7aa0f6d3061344e',
  encryptedKeyValue: '146e0be7abacd0d6',
};

interface Scheme {
  tryPassword: TryPassword;
  decrypt(key: Buffer, segment: Buffer, index: number): Buffer;
}

const fitted = (bytes: Buffer, length: number): Buffer => Buffer.concat([bytes, Buffer.alloc(length, 0x36)], length);

function decrypt(cipher: string, key: Buffer, iv: Buffer | null, data: Buffer): Buffer {
  // A block that is cut short is left out.
  return createDecipheriv(cipher, key, iv).setAutoPadding(false).update(data);
}

async function stretched(algorithm: string, salt: Buffer, password: string, rounds: number): Promise<Buffer> {
  const state = Buffer.concat([counter(0), digest(algorithm, salt, Buffer.from(password, 'utf16le'))]);
  const turn = takingTurns();
  for (let round = 0; round < rounds; round++) {
    state.writeUInt32LE(round);
    // As text, the hash costs no buffer of its own, which halves the time.
    state.write(hash(algorithm, state, 'binary'), 4, 'binary');
    if (round % 1024 === 0) await turn();
  }
  return state.subarray(4);
}

function standard(lock: Lock): Scheme {
  const { algorithm, salt, check, checkHash } = cryptoApiHeader(lock, 0);
  const bits = STANDARD_BITS.get(algorithm);
  if (!bits) throw unknownCipher(lock, algorithm === 0x6801 ? 'RC4' : `cipher number ${algorithm}`);
  const apply = (key: Buffer, data: Buffer) => decrypt(`aes-${bits}-ecb`, key, null, data);
  return {
    decrypt: apply,
    async tryPassword(password) {
      const last = digest('sha1', await stretched('sha1', salt, password, STANDARD_ROUNDS), counter(0));
      const halves = [0x36, 0x5c].map((pad) =>
        digest('sha1', Buffer.from(Buffer.concat([last], 64).map((byte) => byte ^ pad))),
      );
      const key = Buffer.concat(halves, bits / 8);
      return digest('sha1', apply(key, check)).equals(apply(key, checkHash).subarray(0, 20)) ? key : undefined;
    },
  };
}

/** One of the two elements that each name a cipher and a hash: that of the content, and that of its key. */
function parameters(lock: Lock, element: RegExp) {
  const tag = element.exec(Buffer.from(lock.header).toString('utf8', 8))?.[0];
  if (!tag)
    throw lock.header.length > 0 && Buffer.from(lock.header).includes('certificate')
      ? unknownCipher(lock, 'a certificate')
      : damagedLock(lock);
  const text = (name: string) => new RegExp(`\\s${name}\\s*=\\s*["']([^"']+)`).exec(tag)?.[1] ?? '';
  const [named, hashed, bits] = [text('cipherAlgorithm'), text('hashAlgorithm'), Number(text('keyBits'))];
  const [algorithm, isAes] = [hashed.replace('-', '').toLowerCase(), named === 'AES' && [128, 192, 256].includes(bits)];
  if (!named || !hashed || !(bits > 0 && bits <= 1024 && bits % 8 === 0)) throw damagedLock(lock);
  if (!isAes && !/^(DES|3DES|3DES_112)$/.test(named)) throw unknownCipher(lock, named);
  if (text('cipherChaining') !== 'ChainingModeCBC') throw unknownCipher(lock, `${named} in ${text('cipherChaining')}`);
  if (!/^(md5|sha(1|256|384|512))$/.test(algorithm)) throw unknownCipher(lock, `the hash ${hashed}`);
  const bytes = (name: string) => Buffer.from(text(name), 'base64');
  // Triple DES with one key or two repeated is the shorter cipher.
  const apply = (key: Buffer, iv: Buffer, data: Buffer) =>
    isAes
      ? decrypt(`aes-${bits}-cbc`, fitted(key, bits / 8), fitted(iv, 16), data)
      : decrypt('des-ede3-cbc', Buffer.alloc(24, fitted(key, bits / 8)), fitted(iv, 8), data);
  return { algorithm, salt: bytes('saltValue'), rounds: Number(text('spinCount')), bytes, apply };
}

function agile(lock: Lock): Scheme {
  const content = parameters(lock, /<(\w+:)?keyData\s[^<>]*>/);
  const { algorithm, salt, rounds, bytes, apply } = parameters(
    lock,
    /<(\w+:)?encryptedKey\s(?=[^<>]*spinCount)[^<>]*>/,
  );
  if (!(rounds <= MOST_ROUNDS)) throw damagedLock(lock);
  return {
    decrypt: (key, segment, index) =>
      content.apply(key, digest(content.algorithm, content.salt, counter(index)), segment),
    async tryPassword(password) {
      const last = await stretched(algorithm, salt, password, rounds);
      const open = (name: keyof typeof PURPOSES) =>
        apply(digest(algorithm, last, Buffer.from(PURPOSES[name], 'hex')), salt, bytes(name));
      const expected = digest(algorithm, open('encryptedVerifierHashInput').subarray(0, salt.length));
      return expected.equals(open('encryptedVerifierHashValue').subarray(0, expected.length))
        ? open('encryptedKeyValue')
        : undefined;
    },
  };
}

function schemeOf(lock: Lock): Scheme {
  const minor = lock.header[2];
  if (minor === 3) throw unknownCipher(lock, 'an add-in');
  if (minor !== 2 && minor !== 4) throw damagedLock(lock);
  return (minor === 2 ? standard : agile)(lock);
}

export const packagePasswords = (lock: Lock): TryPassword => schemeOf(lock).tryPassword;

export function packageCipher(lock: Lock, key: Buffer): (segment: Buffer, index: number) => Buffer {
  const scheme = schemeOf(lock);
  return (segment, index) => scheme.decrypt(key, segment, index);
}
