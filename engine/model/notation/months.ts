// The names of the months. Those of other languages come from `Intl`, and Polars is given the English ones in their place.
import type { Rewrite } from './numbers.ts';

export const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

/**
 * No two of these languages use one name for different months. Croatian is left out: its `listopad` is October, and the
 * Polish one November.
 */
const LANGUAGES = 'en-GB de de-AT fr es it pt nl sv da nb fi pl cs sk hu ro tr ru uk bg el id et lt lv sl'.split(' ');

const englishMonth = (lower: string): number =>
  MONTHS.findIndex((month) => lower === month || lower === month.slice(0, 3)) + 1;

function namesIn(language: string): Map<string, number> {
  const names = new Map<string, number>();
  // Many languages decline a month that follows a day.
  for (const day of [undefined, 'numeric'] as const) {
    for (const month of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(language, { day, month, timeZone: 'UTC' });
      MONTHS.forEach((_, at) => {
        const part = format.formatToParts(Date.UTC(2001, at)).find(({ type }) => type === 'month');
        const name = part?.value.toLowerCase().replace(/\.$/, '') ?? '';
        if (/^\p{L}{3,}$/u.test(name) && !englishMonth(name)) names.set(name, at + 1);
      });
    }
  }
  // Windows and Excel shorten March so.
  return language === 'de' ? names.set('mrz', 3) : names;
}

const known = new Map<string, Map<string, number>>();

/** A language takes a few milliseconds to load. */
function namesOf(language: string): Map<string, number> {
  if (!known.has(language)) known.set(language, namesIn(language));
  return known.get(language) as Map<string, number>;
}

export const isEnglishMonth = (name: string): boolean => englishMonth(name.toLowerCase()) > 0;

/** From 1, or 0 for a word that is no month. */
export function monthOf(name: string): number {
  const lower = name.toLowerCase();
  const english = englishMonth(lower);
  const language = english ? undefined : LANGUAGES.find((each) => namesOf(each).has(lower));
  return language ? (namesOf(language).get(lower) as number) : english;
}

/** The languages that have most of these names, which are not English. */
export function languagesOf(names: readonly string[]): string[] {
  if (names.length === 0) return [];
  const counts = LANGUAGES.map((language) => names.filter((name) => namesOf(language).has(name.toLowerCase())).length);
  const most = Math.max(1, ...counts);
  return LANGUAGES.filter((_, at) => counts[at] === most);
}

export const monthNamesIn = (languages: readonly string[] = []): string[] =>
  languages.flatMap((language) => [...namesOf(language).keys()]);

/** The rewrites from these month names to the English ones. */
export const monthRewrites = (names: readonly string[] = []): Rewrite[] =>
  MONTHS.flatMap((english, at): Rewrite[] => {
    const own = [...new Set(names)].filter((name) => monthOf(name) === at + 1);
    const pattern = String.raw`(?i)(^|\P{L})(?:${own.join('|')})(\P{L})`;
    return own.length > 0 ? [[pattern, `\${1}${english.slice(0, 3)}\${2}`]] : [];
  });
