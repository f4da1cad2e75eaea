export const focusGrid = (): void => document.querySelector<HTMLElement>('[role=grid]')?.focus();

/** The field hands the focus on to its editor, but hears nothing if it takes it back from there. */
export const focusFormula = (): void =>
  document.querySelector<HTMLElement>('[data-formula]:not(:focus-within)')?.focus();

export const focusAddress = (): void => document.querySelector<HTMLElement>('[data-address]')?.focus();

/** The focus is where keys and the clipboard belong to text. */
export const isTyping = (): boolean => document.activeElement?.matches('input, textarea, [data-formula]') ?? false;

export const scrollsByKeyboard = (scroller: HTMLElement): void => void (scroller.tabIndex = 0);
