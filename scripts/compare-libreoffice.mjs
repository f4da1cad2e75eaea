// Has LibreOffice compute the cases of the spreadsheet functions, keeps its answers, and compares ours with them.
// SOFFICE names the program, where `soffice` is not on the PATH.
import { startVitest } from 'vitest/node';
import { root } from './run.mjs';

const folder = 'test/engine/language/spreadsheet';
const options = { root, watch: false, testTimeout: 600_000 };

await startVitest('test', [], { ...options, include: [`${folder}/libreoffice.compare.ts`], update: true });
await startVitest('test', [`${folder}/answers.test.ts`, `${folder}/ranges.test.ts`], options);
