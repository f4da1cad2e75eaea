export const focusGrid = (): void => document.querySelector<HTMLElement>('[role=grid]')?.focus();

export const focusFormula = (): void => document.querySelector<HTMLElement>('[data-formula]')?.focus();

/** The focus is where keys and the clipboard belong to text. */
export const isTyping = (): boolean => document.activeElement?.matches('input, textarea, [data-formula]') ?? false;
