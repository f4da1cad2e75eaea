import { expect, test } from 'vitest';
import { StateFile } from '../../main/state-file.ts';
import { scratch } from '../scratch.ts';

test('a version 1 state opens, and what it does not know survives a save', async () => {
  const saved = { version: 1, settings: { headRows: 50, later: 1 }, recent: ['/data/2024/a.csv'], more: [2] };
  const { folder, read } = scratch({ 'state.json': JSON.stringify(saved) });
  const store = await StateFile.load(folder);
  expect(store.settings).toEqual({ headRows: 50 });
  expect(store.recent).toEqual([{ id: 0, name: 'a.csv', folder: '2024' }]);
  await store.saveSettings({ headRows: 20 });
  expect(JSON.parse(read('state.json'))).toEqual({ ...saved, settings: { headRows: 20, later: 1 } });
});

test('the latest ten files are remembered, once each', async () => {
  const { folder } = scratch({ 'state.json': '{"cut off' });
  const store = await StateFile.load(folder);
  for (const name of 'abcdefghijklc') store.remember(`/data/${name}`);
  await store.saved();
  expect((await StateFile.load(folder)).recent.map(({ name }) => name).join('')).toBe('clkjihgfed');
});
