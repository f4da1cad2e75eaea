import { expect, test } from 'vitest';
import { scratch } from '../scratch.ts';

/** Loaded into both processes, it notes for each chunk whether V8 took its bytecode. */
const SPY = `
const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(code, options) {
    super(code, options);
    const line = require('node:path').basename(options.filename) + ' ' + this.cachedDataRejected + '\\n';
    require('node:fs').appendFileSync('chunks.txt', line);
  }
};`;

test('the command and its child load every chunk from bytecode', async () => {
  const { cli, read } = scratch({ 'spy.cjs': SPY, 'a.csv': 'n\n1\n' });
  const env = { NODE_OPTIONS: '--require ./spy.cjs' };
  expect(await cli(['export', 'a.csv', '--with', 'm = n + 1'], { env })).toMatchObject({ stdout: 'n,m\n1,2\n' });
  const chunks = read('chunks.txt').trim().split('\n');
  expect(chunks).toEqual(expect.arrayContaining(['cli-command.cjs false', 'cli-tasks.cjs false']));
  expect(chunks.filter((line) => !line.endsWith(' false'))).toEqual([]);
});

test('a command that turns out to need no child still ends', async () => {
  const { cli } = scratch();
  expect(await cli(['export', '--no-such-flag'])).toMatchObject({ status: 2 });
  expect(await cli(['run', '--help'])).toMatchObject({ status: 0 });
});
