import { expect, test } from 'vitest';
import { fileName } from '../../../../engine/store/remote/address.ts';
import { seal } from '../../../../engine/store/remote/seal.ts';

test.each([
  'postgres://ana:secret@127.0.0.1:9/shop',
  'postgresql+psycopg2://ana:sec@ret@127.0.0.1:9/shop?sslmode=require',
  'postgresql://ana@127.0.0.1:9/shop?password=sec@ret&sslmode=disable',
  'postgresql://ana:12/secret@127.0.0.1:9/shop',
  'postgresql://ana:12?secret@127.0.0.1:9/shop',
  'postgresql://ana:12#secret@127.0.0.1:9/shop',
  'postgresql://ana:12?sslmode=secret@127.0.0.1:9/shop',
  'postgresql://ana@127.0.0.1:9/shop?password=sec&ret',
])('neither the address nor the refusal of %s holds its password', (typed) => {
  let said: string;
  try {
    said = seal(typed);
  } catch (error) {
    said = String(error);
  }
  expect(said).toMatch(/^postgresql:\/\/ana@127.0.0.1:9\/shop|URL cannot be used/);
  expect(said).not.toMatch(/sec|ret\b|12[/?#]/);
  expect(fileName(typed)).toBe('shop');
});
