// The first rows of an Arrow file or stream.
import type { Bytes } from '../../../store/bytes.ts';
import type { Book } from '../../book.ts';
import { SCHEMA_IN } from '../../columnar/arrow-schema.ts';
import { tableAt } from '../../../store/flatbuffer.ts';
import { footerOf } from '../../columnar/footer.ts';
import { arrowFields, type ArrowField } from '../../columnar/head/arrow-fields.ts';
import { columnarBook, FirstRows } from '../../columnar/head/book.ts';
import { needsPolars } from '../../columnar/head/cells.ts';
import { MOST_BYTES, partOf } from '../../columnar/head/unpack.ts';
import { CONTINUES, decodeMessage, MAGIC, PREFIX_BYTES, type ArrowMessage } from '../message.ts';
import { Batch, type Values } from './batch.ts';

/** Where a footer lists its dictionaries and its batches, and the size of an item there. */
const [DICTIONARIES, BATCHES, BLOCK_BYTES] = [2, 3, 24];

interface Message extends ArrowMessage {
  header: Buffer;
  body: Bytes;
  end: number;
}

/** Undefined at the end-of-stream marker. */
async function messageAt(bytes: Bytes, at: number): Promise<Message | undefined> {
  const prefix = await bytes.read(at, PREFIX_BYTES);
  const length = prefix.readUInt32LE(4);
  if (prefix.readInt32LE() !== CONTINUES || length > MOST_BYTES) throw needsPolars();
  if (length === 0) return undefined;
  const header = await bytes.read(at + PREFIX_BYTES, length);
  const [message, start] = [decodeMessage(header), at + PREFIX_BYTES + length];
  return { ...message, header, body: partOf(bytes, start, message.bodyLength), end: start + message.bodyLength };
}

async function openStream(bytes: Bytes) {
  const schema = await messageAt(bytes, 0);
  if (!schema?.isSchema) throw needsPolars();
  async function* messages(at: number) {
    while (at < bytes.size) {
      const message = await messageAt(bytes, at);
      at = message?.end ?? at + PREFIX_BYTES;
      if (message) yield message;
    }
  }
  return { fields: arrowFields(schema.header, SCHEMA_IN.message), messages: messages(schema.end) };
}

async function openFile(bytes: Bytes) {
  const { footer } = await footerOf(bytes, 'Arrow', MAGIC);
  async function* messages() {
    for (const list of [DICTIONARIES, BATCHES])
      for (const block of tableAt(footer, 0).items(list, BLOCK_BYTES))
        yield (await messageAt(bytes, Number(footer.readBigInt64LE(block)))) as Message;
  }
  return { fields: arrowFields(footer, SCHEMA_IN.footer), messages: messages() };
}

const withChildren = (field: ArrowField): ArrowField[] => [field, ...field.children.flatMap(withChildren)];

async function firstRows(bytes: Bytes, rows: number): Promise<FirstRows> {
  const isFile = (await bytes.read(0, MAGIC.length)).toString('latin1') === MAGIC;
  const { fields, messages } = await (isFile ? openFile : openStream)(bytes);
  const [first, all] = [new FirstRows(fields), fields.flatMap(withChildren)];
  const dictionaries = new Map<bigint, Values>();
  for await (const { header, body, isSchema, dictionary } of messages) {
    if (isSchema || dictionary?.isDelta) throw needsPolars();
    const content = tableAt(header, 0).place(2) ?? -1;
    if (dictionary) {
      const field = all.find((each) => each.dictionary?.id === dictionary.id) as ArrowField;
      const words = new Batch(header, tableAt(header, content).place(1) ?? -1, body);
      dictionaries.set(dictionary.id, words.column({ ...field, dictionary: undefined }, dictionaries));
      continue;
    }
    const batch = new Batch(header, content, body);
    const count = Math.min(batch.rows, rows - first.rows.length);
    const fill = first.extend(count);
    for (const [at, field] of fields.entries()) fill(at, await batch.column(field, dictionaries)(count));
    first.complete = count === batch.rows;
    if (!first.complete) break;
  }
  // A later 24:00:00 would make the whole column one of durations.
  if (!first.complete && all.some(({ dtype }) => dtype === 'Time')) throw needsPolars();
  return first;
}

export const openArrowBook = (bytes: Bytes): Book => columnarBook(bytes, firstRows);
