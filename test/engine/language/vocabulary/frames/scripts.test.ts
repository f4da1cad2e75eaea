// Each script in scripts/ runs after tables.py. What follows it is what Python Polars gave to scripts/record.mjs.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sampleOf } from '../../../../effort.ts';
import { scratch } from '../../../../scratch.ts';
import { readCases, refusalOf } from '../../recording/cases.ts';
import { shown } from './shown.ts';

const tables = readFileSync(new URL('tables.py', import.meta.url), 'utf8');

for (const file of readdirSync(new URL('scripts', import.meta.url))) {
  describe(file, () => {
    for (const [script, recorded] of sampleOf(readCases(new URL(`scripts/${file}`, import.meta.url)), 2)) {
      test(script, async () => {
        const [{ folder }, before] = [scratch(), process.cwd()];
        // Paths show in some results as they were written.
        process.chdir(folder);
        onTestFinished(() => process.chdir(before));
        const result = await shown(tables + script, folder).catch(refusalOf);
        expect(result.trimEnd()).toBe(recorded);
      });
    }
  });
}
