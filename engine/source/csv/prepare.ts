import type { Prepare } from '../table.ts';

export const prepareText: Prepare = async () => {
  throw new Error('not built yet');
};
