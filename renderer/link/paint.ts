/** A hidden window paints no frames, and its work must start all the same. */
const LONGEST_WAIT_MS = 250;

/** Resolves once what is in the DOM now has reached the screen. */
export const afterPaint = (): Promise<void> =>
  new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, LONGEST_WAIT_MS);
  });
