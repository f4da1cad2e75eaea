// Writes the results that `npm test` expects, from Python Polars and LibreOffice. An argument picks recordings by name.
// PYTHON names Python 3.12 or later with polars, numpy, fastexcel and xlsxwriter, and SOFFICE names
// LibreOffice where `soffice` is not on the PATH.
import { startVitest } from 'vitest/node';
import { root } from './run.mjs';

await startVitest('test', [], {
  root,
  watch: false,
  include: ['test/**/*.record.ts'],
  testNamePattern: process.argv[2],
  testTimeout: 600_000,
});
