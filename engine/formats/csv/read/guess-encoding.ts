// chardet wants prose, and a table often has only a few names, so it gets a vote beside a check of each reading.
import iconv from 'iconv-lite';

const WESTERN = 'windows-1252';

/** The letters beyond ASCII of the languages that each Latin encoding serves. */
const ALPHABETS: Record<string, string[]> = {
  [WESTERN]: ['äöüßé', 'àâçéèêëîïôùûüœ', 'áéíóúñü', 'áàâãçéêíóôõú', 'àèéìòù', 'åäöé', 'æøåé'],
  'windows-1250': ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíľĺňóôŕšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'],
  'windows-1254': ['çğıİöşüâî'],
  'windows-1257': ['ąčęėįšųūž', 'āčēģīķļņšūž'],
  macintosh: ['äöüßéàâçèêëîïôùûáíóúñåæø'],
  cp850: ['äöüßéàâçèêëîïôùûáíóúñåæø'],
};

/** The commonest letters of other scripts, which make up about two thirds of their text. */
const SCRIPTS: Record<string, string> = {
  'windows-1251': 'оеаинтсрвлкі',
  'koi8-r': 'оеаинтсрвлк',
  'windows-1253': 'αοιετσνηρςάίκ',
  'windows-1255': 'יוהלרתבמאשנ',
  'windows-1256': 'اليمونرتبةدع',
  'windows-874': 'านรอกเงมยลวี่้ัสด',
  cp866: 'оеаинтсрвлк',
};

/** The byte pairs of everyday characters. Where ranges overlap, the narrower comes first. */
const PAIRS: Record<string, RegExp> = {
  shift_jis: /^[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc]/,
  'euc-kr': /^[\xa1\xb0-\xc8][\xa1-\xfe]/,
  gbk: /^[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/,
  'euc-jp': /^[\xa1-\xa5\xb0-\xcf][\xa1-\xfe]/,
  big5: /^[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/,
};

const CHARDET_NAMES: Record<string, string> = {
  gb18030: 'gbk',
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
};
const FOREIGN = /[\x80-\uffff]/g;

const share = <T>(items: T[], test: (item: T) => boolean): number => items.filter(test).length / (items.length || 1);

/** Each character beyond ASCII, between its neighbours. */
const inContext = (text: string): string[] =>
  [...text.matchAll(FOREIGN)].map(({ index }) => (text[index - 1] ?? ' ') + text[index] + (text[index + 1] ?? ' '));

const MISCASED = /^\p{Ll}\p{Lu}|^\p{Lu}{2}\p{Ll}|^\p{Lu}[^\P{Ll}ß]\p{Lu}/u;

function suitsLatin(around: string): boolean {
  if (/^.[^\P{L}ƒµªºˆ]/su.test(around)) return /[a-z]|^\P{L}.\P{L}/isu.test(around) && !MISCASED.test(around);
  if (/^.[€£¥¢°§©®™±×÷½¼¾µªº«»“”„‘…•·\u00a0]/s.test(around))
    return !/^\p{L}[^\u00a0°…·]\p{L}|^\p{L}[£¥¼½¾]/u.test(around);
  return /^.[’–—´]|^[^\p{L}][¿¡]\p{L}|^[\dm][²³]\P{L}/su.test(around);
}

function coverage(text: string, encoding: string): number {
  const letters = text.match(/[^\P{L}a-zA-Z]/gu) ?? [];
  const covered = (alphabet: string) =>
    share(letters, (letter) => alphabet.includes(letter) || alphabet.includes(letter.toLowerCase()));
  return Math.max(...(ALPHABETS[encoding] ?? []).map(covered));
}

function latinScore(text: string, encoding: string, western: string): number {
  const plausible = share(inContext(text), suitsLatin);
  if (encoding === WESTERN) return plausible + 0.1 * coverage(text, encoding);
  // One odd letter is more likely a foreign name in a Western list.
  const differing = new Set([...text].filter((letter, at) => letter !== western[at])).size;
  const covered = coverage(text, encoding);
  return plausible + 0.1 * (differing > 1 && covered > 0.97 ? covered : covered / 10) - 0.012;
}

function scriptScore(text: string, common: string): number {
  const all = inContext(text);
  const plausible = share(all, (around) => /^[^a-z][\p{L}\p{M}№«»–—][^a-z]/isu.test(around) && !MISCASED.test(around));
  const frequent = share(all, (around) => common.includes((around[1] as string).toLowerCase()));
  return plausible * (0.4 + Math.min(frequent, 0.7)) * (0.9 + 0.1 * share(all, (around) => /^.\P{Lu}/su.test(around)));
}

function pairScore(bytes: Buffer, encoding: string, everyday: RegExp): number {
  const pairs = bytes.toString('latin1').match(/[\x80-\xff].?/gs) ?? [];
  const text = iconv.decode(bytes, encoding);
  const halfWidth = encoding === 'shift_jis' && /[ｦ-ﾝ]{2}[ﾞﾟ]/.test(text) && !text.includes('\ufffd');
  const tooFewForKorean = encoding === 'euc-kr' && pairs.length < 5;
  const score = halfWidth ? 0.95 : share(pairs, (pair) => everyday.test(pair)) - (tooFewForKorean ? 0.01 : 0);
  return score + 0.08 - 3 * share(text.match(FOREIGN) ?? [], (character) => character === '\ufffd');
}

/** The likeliest encoding of bytes that are not UTF-8. */
export async function guessEncoding(chunk: Buffer): Promise<string> {
  const telling = chunk
    .toString('latin1')
    .split(/[\t\r\n,;"]/)
    .filter((cell) => /[\x80-\xff]/.test(cell));
  const bytes = Buffer.from([...new Set(telling)].join(' ').slice(0, 4096), 'latin1');
  const western = iconv.decode(bytes, WESTERN);
  const scores = Object.keys(ALPHABETS).map((name) => ({
    name,
    score: latinScore(iconv.decode(bytes, name), name, western),
  }));

  if (!scores.some(({ name, score }) => name.startsWith('windows') && score >= 0.97)) {
    const votes = (await import('chardet')).analyse(bytes);
    const vote = (encoding: string): number =>
      (votes.find(({ name }) => (CHARDET_NAMES[name.toLowerCase()] ?? name.toLowerCase()) === encoding)?.confidence ??
        0) / 1000;
    for (const [name, pair] of Object.entries(PAIRS))
      scores.push({ name, score: pairScore(bytes, name, pair) + vote(name) });
    for (const [name, common] of Object.entries(SCRIPTS)) {
      scores.push({ name, score: scriptScore(iconv.decode(bytes, name), common) + vote(name) });
    }
  }
  const best = scores.reduce((leader, next) => (next.score > leader.score ? next : leader));
  return best.score > 0.6 ? best.name : WESTERN;
}
