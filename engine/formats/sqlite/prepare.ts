import { prepareRelation } from '../database/prepare.ts';
import type { Prepare } from '../table.ts';
import { sqliteAt } from './connect.ts';
import { identityWithLog } from './read-only.ts';

export const prepareSqlite: Prepare = async (file, work) => {
  const stored = { identity: await identityWithLog(file), file };
  return prepareRelation({ ...file, format: 'sqlite', connector: sqliteAt(file), stored }, work);
};
