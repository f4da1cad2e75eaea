export const RECIPE_EXTENSION = 'skim';

export const isRecipePath = (path: string): boolean => path.toLowerCase().endsWith(`.${RECIPE_EXTENSION}`);
