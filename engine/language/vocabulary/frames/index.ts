import type { Vocabulary } from '../../registry.ts';
import { create } from './create.ts';
import { groupBy } from './group-by.ts';
import { memoryFile } from './memory-file.ts';
import { order } from './order.ts';
import { partitions } from './partitions.ts';
import { readCsv } from './read-csv.ts';
import { rows } from './rows.ts';
import { verbs } from './verbs.ts';

export const FRAMES: Vocabulary[] = [create, groupBy, memoryFile, order, partitions, readCsv, rows, verbs];
