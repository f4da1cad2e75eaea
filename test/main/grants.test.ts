import { rmSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Grants } from '../../main/grants.ts';
import { scratch } from '../scratch.ts';

function granting() {
  const changed = vi.fn();
  const grants = new Grants(changed);
  onTestFinished(() => grants.releaseAll());
  return { grants, changed, folder: scratch({ 'parts/a.csv': 'a\n1\n' }) };
}

test('a handle serves only the purpose that it was granted for', async () => {
  const { grants, folder } = granting();
  const source = await grants.allowReading(folder.path('parts/a.csv'));
  const target = grants.allowWriting({ path: folder.path('out.csv'), overwrite: false });
  expect(() => grants.claimTarget(source)).toThrow('refused');
  expect(() => grants.pathOf(target)).toThrow('refused');
  expect(grants.claimTarget(target).path).toBe(folder.path('out.csv'));
  expect(() => grants.claimTarget(target)).toThrow('refused');
  grants.release([source]);
  await expect(grants.locate(source)).rejects.toThrow('refused');
});

test('a file that changes and then vanishes is told of each time', async () => {
  const { grants, changed, folder } = granting();
  const file = await grants.allowReading(folder.path('parts/a.csv'));
  folder.write('parts/a.csv', 'a\n');
  await vi.waitFor(() => expect(changed.mock.calls).toEqual([[file, false]]), 30_000);
  rmSync(folder.path('parts/a.csv'));
  await expect(grants.locate(file)).rejects.toThrow('“a.csv” does not exist.');
  expect(changed).toHaveBeenLastCalledWith(file, true);
});

test('a change to a file inside an open folder is noticed', async () => {
  const { grants, changed, folder } = granting();
  const parts = await grants.allowReading(folder.path('parts'));
  folder.write('parts/a.csv', 'a\n1\n2\n');
  await vi.waitFor(() => expect(changed).toHaveBeenCalledWith(parts, false), 30_000);
});
