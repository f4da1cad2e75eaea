import type { Vocabulary } from '../../registry.ts';
import { cells } from './cells.ts';
import { combine } from './combine.ts';
import { config } from './config.ts';
import { conform } from './conform.ts';
import { create } from './create.ts';
import { describe } from './describe.ts';
import { groupBy } from './group-by.ts';
import { joins } from './joins.ts';
import { memoryFile } from './memory-file.ts';
import { missing } from './missing.ts';
import { order } from './order.ts';
import { partitions } from './partitions.ts';
import { printing } from './printing.ts';
import { readCsv } from './read-csv.ts';
import { readDatabase } from './read-database.ts';
import { readExcel } from './read-excel.ts';
import { readFiles } from './read-files.ts';
import { reprs } from './reprs.ts';
import { reshape } from './reshape.ts';
import { rows } from './rows.ts';
import { serializing } from './serializing.ts';
import { seriesMethods } from './series-methods.ts';
import { series } from './series.ts';
import { shape } from './shape.ts';
import { sql } from './sql.ts';
import { statistics } from './statistics.ts';
import { syntax } from './syntax.ts';
import { targets } from './targets.ts';
import { testing } from './testing.ts';
import { verbs } from './verbs.ts';
import { write } from './write.ts';

export const FRAMES: Vocabulary[] = [
  cells,
  combine,
  config,
  conform,
  create,
  describe,
  groupBy,
  joins,
  memoryFile,
  missing,
  order,
  partitions,
  printing,
  readCsv,
  readDatabase,
  readExcel,
  readFiles,
  reprs,
  reshape,
  rows,
  serializing,
  seriesMethods,
  series,
  shape,
  sql,
  statistics,
  syntax,
  targets,
  testing,
  verbs,
  write,
];
