type Parts = typeof import('./parts.ts');

let parts = $state.raw<Parts>();

/** Undefined until a sheet is first shown as one, so that a table opens without this code. */
export const sheetParts = (): Parts | undefined => parts;

export const loadSheetParts = async (): Promise<Parts> => (parts ??= await import('./parts.ts'));
