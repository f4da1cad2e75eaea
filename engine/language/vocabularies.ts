import { BUILTINS } from './builtins/index.ts';
import { RANGES } from './ranges/index.ts';
import type { Vocabulary } from './registry.ts';
import { SPREADSHEET } from './spreadsheet/index.ts';
import { EXPRESSIONS } from './vocabulary/expressions/index.ts';
import { FRAMES } from './vocabulary/frames/index.ts';
import { openFile } from './vocabulary/frames/open-file.ts';
import { paths } from './vocabulary/frames/paths.ts';
import { LLM } from './vocabulary/llm/index.ts';

export const VOCABULARIES: readonly Vocabulary[] = [
  ...SPREADSHEET,
  ...RANGES,
  ...EXPRESSIONS,
  ...FRAMES,
  paths,
  openFile,
  LLM,
  ...BUILTINS,
];
