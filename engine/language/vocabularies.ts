import { BUILTINS } from './builtins/index.ts';
import { RANGES } from './ranges/index.ts';
import type { Vocabulary } from './registry.ts';
import { SPREADSHEET } from './spreadsheet/index.ts';
import { EXPRESSIONS } from './vocabulary/expressions/index.ts';
import { FRAMES } from './vocabulary/frames/index.ts';
import { LLM } from './vocabulary/llm/index.ts';

export const VOCABULARIES: readonly Vocabulary[] = [
  ...SPREADSHEET,
  ...RANGES,
  ...EXPRESSIONS,
  ...FRAMES,
  LLM,
  ...BUILTINS,
];
