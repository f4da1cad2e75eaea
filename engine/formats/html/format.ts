import { ProblemError } from '../../model/problem.ts';
import { workbookFormat } from '../workbook/describe.ts';
import { asAscii, markupAt } from '../workbook/markup.ts';

const PAGE =
  /^(?:\s|<\?xml[^>]*>)*<(!--|!doctype html|(html|head|body|meta|title|link|style|script|table|div|form|span|center|font|h\d|p|b|br)[\s/>])/i;
/** A page with no table this far is left to the text reader, which offers its lines. */
const TABLE_WITHIN = 2 ** 23;
const CHUNK = 2 ** 18;
const PASSWORD_FIELD = /<input\s[^<>]*type=["']?password/i;
/** A file that is named as a web page may have a sign-in box beside real tables, so it is not refused for one. */
const NAMED_AS_PAGE = /^[^.]*$|\.([sx]?html?|php|aspx?|jsp|cfm|cgi|do)$/i;

/** The tables of a web page. Banks and report servers save such pages under the name of an .xls file. */
export const html = workbookFormat({
  name: 'html',
  label: 'HTML',
  noun: 'a web page',
  endings: [],
  fileTypes: [],
  isText: true,
  options: ['encoding'],
  async sniff(start, bytes) {
    if (!PAGE.test(await markupAt(start, bytes))) return false;
    // A server may send a sign-in page in place of the file, and that page may be laid out with a table.
    if (!NAMED_AS_PAGE.test(bytes.name) && PASSWORD_FIELD.test(asAscii(await bytes.read(0, CHUNK))))
      throw new ProblemError({ kind: 'sign-in-page', file: bytes.name });
    for (let at = 0; at < Math.min(bytes.size, TABLE_WITHIN); at += CHUNK) {
      if (/<table[\s>]/i.test(asAscii(await bytes.read(at, CHUNK + 16)))) return true;
    }
    return false;
  },
  read: async (bytes, options) => (await import('./workbook.ts')).readHtml(bytes, options),
});
