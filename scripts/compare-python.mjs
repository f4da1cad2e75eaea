// Runs printed recipes, formulas and TPC-H in real Python Polars, and compares the results with ours.
// PYTHON names an interpreter that has polars, numpy and fastexcel. An argument picks tests by name.
import { startVitest } from 'vitest/node';
import { root } from './run.mjs';

await startVitest('test', [], {
  root,
  watch: false,
  include: ['test/engine/language/python.compare.ts', 'test/engine/language/tpch/tpch.compare.ts'],
  testNamePattern: process.argv[2],
  testTimeout: 600_000,
});
