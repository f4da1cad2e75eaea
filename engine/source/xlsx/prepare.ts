import type { Prepare } from '../table.ts';

export const prepareSheet: Prepare = async () => {
  throw new Error('not built yet');
};
