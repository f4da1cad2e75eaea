// The files were packed by the zstd, xz and bzip2 commands.
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { readHead } from '../../../../engine/formats/open.ts';
import { unpacked, type Packing } from '../../../../engine/store/packed/packing.ts';
import { cases } from '../../../effort.ts';
import { mutations, refusedAs } from '../../../mutations.ts';
import { scratch } from '../../../scratch.ts';
import { bytesOf } from '../../formats/csv/reading.ts';
import { pythonFor, read } from '../../formats/reading.ts';

const sample = (name: string) => readFileSync(new URL(`files/${name}`, import.meta.url));
const FIRST = 'id,name\n0,row 0\n1,row 1\n2,row 2\n';
const REST = `3,row 3\n4,row 4\n${'5,again\n'.repeat(300)}${Array.from({ length: 40_000 }, (_, at) => `${at % 10},row ${at % 7}\n`).join('')}`;

const PACKINGS: [Packing, string][] = [
  ['zstd', 'zst'],
  ['xz', 'xz'],
  ['bzip2', 'bz2'],
];

describe.each(PACKINGS)('%s', (packing, ending) => {
  const [first, empty, rest] = ['first.csv', 'empty', 'rest.csv'].map((name) => sample(`${name}.${ending}`));
  const all = Buffer.concat([first, empty, rest]);
  const textOf = async (packed: Buffer) => String(await buffer(unpacked(bytesOf(packed), packing)));

  test('every frame or stream is read, whatever the file is called', async () => {
    expect(await textOf(all)).toBe(FIRST + REST);
    const { write } = scratch();
    expect((await read(write('download', all))).table.rows).toBe(40_305);
    expect((await readHead({ files: [write('b', all)], options: {} }, 4))?.rows.at(-1)).toEqual(['3', 'row 3']);
    expect((await read(write('json', sample(`a.json.${ending}`)))).rows).toEqual([['1'], ['2']]);
  });

  test('a reader may hold two at once', async () => {
    const held = unpacked(bytesOf(rest), packing);
    const { value } = await held.next();
    expect(await textOf(first)).toBe(FIRST);
    expect(`${value}${await buffer(held)}`).toBe(REST);
  });

  test('a file that is cut anywhere is refused', async () => {
    const two = Buffer.concat([first, first]);
    for (let length = 10; length < two.length; length++) {
      if (length !== first.length) await expect(textOf(two.subarray(0, length))).rejects.toThrow('is cut off');
    }
  });

  test('damage gives the right text or a refusal', async () => {
    for (const damaged of mutations(rest, cases(150)))
      expect([undefined, REST]).toContain(
        await textOf(damaged).catch(refusedAs('damaged-packing', 'unsupported-file')),
      );
    await expect(textOf(Buffer.concat([first, Buffer.from('more, and not packed\n')]))).rejects.toThrow(packing);
  });

  test('Python is printed only where Polars can unpack the file', async () => {
    const script = pythonFor({ files: [scratch().write(`a.csv.${ending}`, all)], options: {} });
    if (packing === 'zstd') expect(await script).toContain('pl.scan_csv');
    else await expect(script).rejects.toThrow(`${packing} file, which Polars cannot unpack`);
  });
});

test('what stands between frames or streams is skipped', async () => {
  const skipped = Buffer.from('502a4d18020000000102', 'hex');
  const { write } = scratch();
  const zstd = Buffer.concat([skipped, sample('first.csv.zst'), skipped, sample('rest.csv.zst')]);
  const xz = Buffer.concat([sample('first.csv.xz'), Buffer.alloc(8), sample('rest.csv.xz'), Buffer.alloc(4)]);
  for (const packed of [zstd, xz]) expect((await read(write('a', packed))).table.rows).toBe(40_305);
});

test('the limits are stated', async () => {
  const drain = async (hex: string) => {
    for await (const chunk of unpacked(bytesOf(Buffer.from(hex, 'hex')), 'zstd')) void chunk;
  };
  // Each block repeats one byte 131,072 times.
  await expect(drain(`28b52ffd0038${'02001061'.repeat(3000)}`)).rejects.toThrow('more than 250 times its size');
  await expect(drain('28b52ffd00a003001061')).rejects.toThrow('window of more than 128 MB');
  await expect(drain('28b52ffd01380703001061')).rejects.toThrow('zstd dictionary');
});
