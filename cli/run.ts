import { readFile } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { fileError } from '../engine/store/bytes.ts';
import { isUrl } from '../engine/store/remote/address.ts';
import { defineCommand } from './command.ts';
import { UsageError } from './flags.ts';
import { isStandardInput, isStream, withInputs } from './inputs.ts';
import { LLM_GROUP } from './llm.ts';
import { PASSWORD_FLAGS } from './password.ts';
import { targetAt } from './storage.ts';
import { WRITE_FLAGS, type Output } from './write-flags.ts';

export const run = defineCommand<Output>({
  usage: 'run SCRIPT.py',
  summary: 'Run a Python Polars script, and write the frame of its last expression',
  examples: ['skimsheet run report.py', 'skimsheet run report.py -o report.parquet'],
  groups: { Reading: PASSWORD_FLAGS, Writing: WRITE_FLAGS, 'LLM columns': LLM_GROUP },
  defaults: () => ({ options: {} }),
  async run(names, output) {
    if (names.length !== 1) throw new UsageError('Name one script to run, or - for standard input.');
    if (output.script)
      throw new UsageError(`--format ${output.script} applies to export, since a script is Python already.`);
    if (names.some(isUrl)) throw new UsageError('A script must be a file on this machine.');
    output.path &&= await targetAt(output.path);
    await withInputs(names, async ([path = '']) => {
      const name = basename(path);
      const saved = await readFile(path, 'utf8').catch((error: unknown) => Promise.reject(fileError(error, name)));
      const script = saved.replace(/^\ufeff/, '');
      const { runInChild } = await import('./in-child.ts');
      const [given = ''] = names;
      const origin = { path: (await isStream(given)) ? undefined : resolve(path), tookInput: isStandardInput(given) };
      await runInChild('run', { script, origin, output }, { name, script });
    });
  },
});
