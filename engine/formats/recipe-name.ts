import { isUrl } from '../store/remote/address.ts';

export const RECIPE_EXTENSION = 'skim';

export const isRecipePath = (path: string): boolean =>
  !isUrl(path) && path.toLowerCase().endsWith(`.${RECIPE_EXTENSION}`);
