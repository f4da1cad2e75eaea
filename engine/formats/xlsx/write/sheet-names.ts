const LONGEST = 31;
/** Excel keeps this name for itself. */
const RESERVED = 'history';

/** Cuts between characters, and takes off the apostrophes and spaces that may not stand at the ends. */
const cut = (name: string, length: number): string =>
  name
    .replace(/^[\s']+/, '')
    .slice(0, length)
    .replace(/\p{Cs}/gu, '')
    .replace(/[\s']+$/, '');

/** Gives each sheet a name that Excel accepts, and that differs from the earlier ones in more than its case. */
export function sheetNamer(): (wanted?: string) => string {
  const taken = new Set<string>();
  return (wanted = '') => {
    const plain = cut(wanted.replace(/[\\/?*:[\]\p{Cc}\ufffe\uffff]/gu, '_'), LONGEST);
    for (let number = 1; ; number++) {
      const suffix = number > 1 ? ` (${number})` : '';
      const name = plain ? cut(plain, LONGEST - suffix.length) + suffix : `Sheet${number}`;
      const key = name.toUpperCase().toLowerCase();
      if (key === RESERVED || taken.has(key)) continue;
      taken.add(key);
      return name;
    }
  };
}
