import type { Vocabulary } from '../../registry.ts';
import { basics } from './basics.ts';

export const EXPRESSIONS: Vocabulary[] = [basics];
