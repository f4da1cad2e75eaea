// The stores' listings and errors are flat XML, in which no element holds another of its own name.
import { unescapeXml } from '../xml-text.ts';

export const elementsIn = (xml: string, name: string): string[] =>
  Array.from(xml.matchAll(new RegExp(`<${name}(?: [^>]*)?(?<!/)>([^]*?)</${name}>`, 'g')), ([, inner = '']) => inner);

export function textIn(xml: string, name: string): string | undefined {
  const [inner] = elementsIn(xml, name);
  return inner ? unescapeXml(inner) : undefined;
}

export const escapeXml = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
