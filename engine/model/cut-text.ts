/** At most `length` UTF-16 units of a text, and then `…`. A surrogate pair is never split. */
export const cutTo = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
