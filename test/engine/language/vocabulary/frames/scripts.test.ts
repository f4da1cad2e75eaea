// Each script in scripts/ runs after tables.py. What follows it is what Python Polars gave to scripts/record.mjs.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ProblemError } from '../../../../../engine/model/problem.ts';
import { scratch } from '../../../../scratch.ts';
import { readCases, REFUSED } from '../../recording/cases.ts';
import { shown } from './shown.ts';

const tables = readFileSync(new URL('tables.py', import.meta.url), 'utf8');

for (const file of readdirSync(new URL('scripts', import.meta.url))) {
  describe(file, () => {
    for (const [script, recorded] of readCases(new URL(`scripts/${file}`, import.meta.url))) {
      test(script, async () => {
        const [{ folder }, before] = [scratch(), process.cwd()];
        // Paths show in some results as they were written.
        process.chdir(folder);
        onTestFinished(() => process.chdir(before));
        const result = shown(tables + script, folder);
        if (recorded !== REFUSED) return expect((await result).trimEnd()).toBe(recorded);
        await expect(result).rejects.toBeInstanceOf(ProblemError);
        await expect(result).rejects.not.toMatchObject({
          problem: { kind: expect.stringMatching(/^(syntax|unknown-name|unknown-attribute|unexpected)$/) },
        });
      });
    }
  });
}
