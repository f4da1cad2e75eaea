// The stores' listings, receipts and errors.

export class XmlElement {
  readonly name: string;
  readonly attributes: NodeJS.Dict<string>;
  readonly children: XmlElement[] = [];
  text = '';

  constructor(name: string, attributes: NodeJS.Dict<string> = {}) {
    this.name = name;
    this.attributes = attributes;
  }

  /** The elements of this name at any depth, in the document's order. */
  all(name: string): XmlElement[] {
    return this.children.flatMap((child) => (child.name === name ? child : child.all(name)));
  }

  /** The text of the first element of this name, unless it is empty. */
  textOf(name: string): string | undefined {
    return this.all(name)[0]?.text || undefined;
  }
}

/** A document that breaks off comes back empty, so half a listing cannot pass for a whole one. */
export async function parseXml(text: string): Promise<XmlElement> {
  const { Parser } = await import('htmlparser2');
  const document = new XmlElement('');
  const open: XmlElement[] = [];
  const current = () => open.at(-1) ?? document;
  function onopentag(name: string, attributes: NodeJS.Dict<string>): void {
    const element = new XmlElement(name, attributes);
    current().children.push(element);
    open.push(element);
  }
  const ontext = (part: string) => (current().text += part);
  // Not `end`, which would close whatever is still open.
  new Parser({ onopentag, ontext, onclosetag: () => open.pop() }, { xmlMode: true }).write(text);
  return open.length === 0 ? document : new XmlElement('');
}

export const escapeXml = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
