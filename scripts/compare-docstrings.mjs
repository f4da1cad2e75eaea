// Runs the examples in the docstrings of the installed Python Polars, in Python and in Skimsheet.
// It prints each mismatch, and the share that passes.
// PYTHON names an interpreter that has polars and numpy. An argument picks examples by name.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startVitest } from 'vitest/node';
import { outputOf, root, run, stop } from './run.mjs';

const python = process.env.PYTHON ?? 'python3';
const here = 'test/engine/language/docstrings';

const examples =
  outputOf(python, [`${here}/examples.py`, process.argv[2] ?? '']) ?? stop(`${python} could not import polars.`);
const folder = mkdtempSync(join(tmpdir(), 'skimsheet-docstrings-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
writeFileSync(join(folder, 'examples.json'), examples);

const answered = () => readdirSync(folder).filter((name) => /^\d+\.json$/.test(name)).length;

// One process answers them all, unless Polars aborts it.
while (answered() < JSON.parse(examples).length) {
  const before = answered();
  await startVitest('test', [], {
    root,
    watch: false,
    include: [`${here}/answer.compare.ts`],
    env: { DOCSTRINGS: folder },
    reporters: ['dot'],
    testTimeout: 1_800_000,
  });
  if (answered() === before) stop('No example could be run here.');
}
process.exitCode = run(python, [`${here}/judge.py`, folder]) ? 0 : 1;
