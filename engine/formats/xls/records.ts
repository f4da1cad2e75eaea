// An .xls file is a run of records, each a type, a length and that many bytes. These are the types that are read.
import { Fields } from '../workbook/binary/fields.ts';

export const HEADER = 4;

export const EOF = 0x0a;
export const EXTERN_SHEET = 0x17;
export const NAME = 0x18;
export const NOTE = 0x1c;
export const DATE_MODE = 0x22;
export const EXTERN_NAME = 0x23;
export const FILE_PASS = 0x2f;
export const FONT = 0x31;
export const CONTINUE = 0x3c;
export const WINDOW1 = 0x3d;
export const PANE = 0x41;
export const CODE_PAGE = 0x42;
export const DEFAULT_COLUMN_WIDTH = 0x55;
export const OBJECT = 0x5d;
export const COLUMN_INFO = 0x7d;
export const BOUND_SHEET = 0x85;
export const PALETTE = 0x92;
export const STANDARD_WIDTH = 0x99;
export const MUL_RK = 0xbd;
export const MUL_BLANK = 0xbe;
export const RICH_LABEL = 0xd6;
export const XF = 0xe0;
export const MERGED_CELLS = 0xe5;
export const DRAWING = 0xec;
export const SST = 0xfc;
export const LABEL_SST = 0xfd;
export const SUP_BOOK = 0x1ae;
export const TEXT_OBJECT = 0x1b6;
export const BLANK = 0x201;
export const NUMBER = 0x203;
export const LABEL = 0x204;
export const BOOL_ERROR = 0x205;
export const STRING = 0x207;
export const ROW = 0x208;
export const ARRAY = 0x221;
export const DEFAULT_ROW_HEIGHT = 0x225;
export const WINDOW2 = 0x23e;
export const RK = 0x27e;
export const FORMAT = 0x41e;
export const SHARED_FORMULA = 0x4bc;

/** Excel 2 numbered these otherwise, and Excel 3 and 4 the styles. */
export const OLD = {
  BLANK: 1,
  INTEGER: 2,
  NUMBER: 3,
  LABEL: 4,
  BOOL_ERROR: 5,
  STRING: 7,
  FORMAT: 0x1e,
  XF3: 0x243,
  XF4: 0x443,
};

export const isBof = (type: number): boolean => type === 0x809 || type === 0x409 || type === 0x209 || type === 0x09;
export const isFormula = (type: number): boolean => type === 0x06 || type === 0x206 || type === 0x406;

export const typeAt = (stream: Buffer, at: number): number =>
  (stream[at] as number) | ((stream[at + 1] as number) << 8);

/** Where the record after this one starts. */
export const nextAt = (stream: Buffer, at: number): number => at + HEADER + typeAt(stream, at + 2);

export const fieldsAt = (stream: Buffer, at: number): Fields =>
  new Fields(stream, at + HEADER, Math.min(stream.length, nextAt(stream, at)));
