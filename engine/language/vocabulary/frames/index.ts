import type { Vocabulary } from '../../registry.ts';
import { verbs } from './verbs.ts';

export const FRAMES: Vocabulary[] = [verbs];
