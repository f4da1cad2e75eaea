import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { inspectSource } from '../../../engine/formats/open.ts';
import { saveStream } from '../../../engine/store/saved-stream.ts';
import { scratch } from '../../scratch.ts';
import { prepare, sample } from './reading.ts';

const glance = (path) => inspectSource({ files: [path], options: {} }, async ({ format }) => format?.name);
const formatOf = (content) => glance(scratch({ file: content }).path('file'));

test.each([
  ['parquet', readFileSync(sample('pyarrow.parquet'))],
  ['arrow', readFileSync(sample('pyarrow.arrow'))],
  ['arrow', readFileSync(sample('dictionaries.arrows'))],
  ['ndjson', '{"a":1}\n{"a":2}\n'],
  ['ndjson', '\ufeff{"a":1}\r\n{"a":2}'],
  ['ndjson', '{"a":1}\n{"a":\n'],
  ['ndjson', '[1,2]\n[3,4]\n'],
  ['ndjson', '{\n  "a": 1\n}\n'],
  ['ndjson', gzipSync('{"a":1}\n{"a":2}\n')],
  ['json', '  [{"a":1}]'],
  ['json', '[1, 2]'],
  ['json', '[{"a":1},{"a"'],
  ['json', '[{"a": oops}]'],
  ['json', Buffer.from('\ufeff[{"a":1}]', 'utf16le')],
  ['json', gzipSync('[{"a":1}]')],
  ['csv', '[id],[name]\n1,a\n'],
  ['csv', '[1],b\n[2],c\n'],
  ['csv', '[1]\t2\n[2]\t3\n'],
  ['csv', '{"a":1},x\n{"a":2},y\n'],
  ['csv', '{3F2504E0-4F89-11D3},1\n'],
  ['csv', '[2024-04-25 10:00:00] started\n'],
  ['csv', '[INFO] started\n'],
  ['csv', '[1] first\n[2] second\n'],
  ['csv', '[    0.000000] Linux version\n'],
  ['csv', '{"config":1}\nstarted\nstopped\n'],
  ['csv', 'PAR1,PAR2\n1,PAR1'],
  ['csv', 'ARROW1,b\n1,2\n'],
  ['csv', gzipSync('a,b\n1,2\n')],
])('%# is told to be %s from its content', async (format, content) => {
  expect(await formatOf(content)).toBe(format);
});

test.each(['pyarrow.parquet', 'pyarrow.arrow', 'dictionaries.arrows'])('%s is said to be cut off', async (name) => {
  const folder = scratch({ part: readFileSync(sample(name)).subarray(0, -30) });
  await expect(prepare(folder.path('part'))).rejects.toThrow('“part” is cut off');
});

test.skipIf(process.platform === 'win32')(
  'a pipe is refused without being opened, and skipped in a folder',
  async () => {
    const folder = scratch({ 'a.csv': 'a\n1\n' });
    execFileSync('mkfifo', [folder.path('pipe.csv')]);
    await expect(glance(folder.path('pipe.csv'))).rejects.toThrow('is a pipe or a device');
    await expect(prepare([folder.path('a.csv'), folder.path('pipe.csv')])).rejects.toThrow('is a pipe or a device');
    expect((await prepare(folder.folder)).notices).toMatchObject([{ kind: 'skipped-files', files: ['pipe.csv'] }]);
  },
);

test('a stream is saved under the name that messages use, and removed', async () => {
  const { path, remove } = await saveStream(Readable.from([Buffer.from('a,'), Buffer.from('b')]));
  expect([basename(path), readFileSync(path, 'utf8')]).toEqual(['standard input', 'a,b']);
  remove();
  expect(existsSync(path)).toBe(false);
});
