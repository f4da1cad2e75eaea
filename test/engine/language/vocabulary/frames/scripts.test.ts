// Each script in scripts/ runs after tables.py. What follows it is what Python Polars 1.44.2 gave.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ProblemError } from '../../../../../engine/model/problem.ts';
import { scratch } from '../../../../scratch.ts';
import { shown } from './shown.ts';

const read = (name: string) => readFileSync(new URL(name, import.meta.url), 'utf8');
const tables = read('tables.py');

for (const file of readdirSync(new URL('scripts', import.meta.url))) {
  const cases = read(`scripts/${file}`).split(/^>>> /m).slice(1);
  describe(file, () => {
    for (const [script = '', ...lines] of cases.map((text) => text.trimEnd().split('\n'))) {
      test(script, async () => {
        const [{ folder }, before] = [scratch(), process.cwd()];
        // Paths show in some results as they were written.
        process.chdir(folder);
        onTestFinished(() => process.chdir(before));
        const result = shown(tables + script, folder);
        if (lines.join() !== 'an error') return expect((await result).trimEnd()).toBe(lines.join('\n'));
        await expect(result).rejects.toBeInstanceOf(ProblemError);
        await expect(result).rejects.not.toMatchObject({
          problem: { kind: expect.stringMatching(/^(syntax|unknown-name|unknown-attribute|unexpected)$/) },
        });
      });
    }
  });
}
