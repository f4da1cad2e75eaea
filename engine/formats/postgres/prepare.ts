import { prepareRelation } from '../database/prepare.ts';
import type { Prepare } from '../table.ts';
import { postgresAt } from './connect.ts';

export const preparePostgres: Prepare = ({ path, sheet, options }, work) =>
  prepareRelation({ format: 'postgres', connector: postgresAt(path), sheet, options }, work);
