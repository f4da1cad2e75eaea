/** The encodings that are detected and offered: our name for each, what people call it, and the detector's name. */
export const ENCODINGS: [name: string, label: string, detected: string][] = [
  ['utf8', 'UTF-8', 'utf-8'],
  ['utf-16le', 'UTF-16 LE', 'utf-16-le'],
  ['utf-16be', 'UTF-16 BE', 'utf-16-be'],
  ['windows-1252', 'Western', 'Windows-1252'],
  ['windows-1250', 'Central European', 'Windows-1250'],
  ['iso-8859-2', 'Central European', 'ISO-8859-2'],
  ['windows-1257', 'Baltic', 'Windows-1257'],
  ['windows-1254', 'Turkish', 'Windows-1254'],
  ['windows-1251', 'Cyrillic', 'Windows-1251'],
  ['koi8-r', 'Cyrillic', 'KOI8-R'],
  ['windows-1253', 'Greek', 'Windows-1253'],
  ['windows-1255', 'Hebrew', 'Windows-1255'],
  ['windows-1256', 'Arabic', 'Windows-1256'],
  ['windows-874', 'Thai', 'CP874'],
  ['shift_jis', 'Japanese', 'CP932'],
  ['euc-jp', 'Japanese', 'EUC-JP'],
  ['gbk', 'Simplified Chinese', 'GB18030'],
  ['big5', 'Traditional Chinese', 'Big5'],
  ['euc-kr', 'Korean', 'CP949'],
  ['macintosh', 'Old Mac', 'MacRoman'],
  ['cp850', 'Western DOS', 'cp850'],
  ['cp866', 'Cyrillic DOS', 'IBM866'],
];

/** As “Western (windows-1252)”. */
export function encodingInWords(encoding: string): string {
  const label = ENCODINGS.find(([name]) => name === encoding)?.[1];
  return label?.startsWith('UTF') ? label : label ? `${label} (${encoding})` : encoding;
}

/** Some of a file's words, as one encoding reads them. */
export interface EncodingPreview {
  encoding: string;
  text: string;
}
