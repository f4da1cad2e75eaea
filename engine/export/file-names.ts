const MOST_BYTES = 120;
const UNSAFE = /[\p{Cc}\p{Cf}\p{Cs}\p{Cn}<>:"/\\|?*]/gu;
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

function safeStem(value: string | null): string {
  if (value === null) return 'null';
  let stem = '';
  for (const char of value.normalize().replace(UNSAFE, '_')) {
    if (Buffer.byteLength(stem + char) > MOST_BYTES) break;
    stem += char;
  }
  // A leading dot hides a file, a leading dash reads as a flag, and Windows drops dots and spaces at the end.
  stem = stem.replace(/^[-.\s]+|[.\s]+$/g, (edge) => '_'.repeat(edge.length));
  return DEVICE.test(stem) ? `_${stem}` : stem || 'empty';
}

/** Names files after values: safely on every system, and apart even where the disk ignores case. */
export function fileNamer(): (value: string | null, ending: string) => string {
  const taken = new Set<string>();
  return (value, ending) => {
    const stem = safeStem(value);
    for (let copy = 1; ; copy++) {
      const name = `${stem}${copy > 1 ? ` (${copy})` : ''}${ending}`;
      const folded = name.toLowerCase().toUpperCase().normalize();
      if (taken.has(folded)) continue;
      taken.add(folded);
      return name;
    }
  };
}
