import { BUILTINS } from '../builtins/index.ts';
import type { Vocabulary } from '../registry.ts';
import { EXPRESSIONS } from './expressions/index.ts';
import { FRAMES } from './frames/index.ts';

export const VOCABULARIES: readonly Vocabulary[] = [...BUILTINS, ...EXPRESSIONS, ...FRAMES];
