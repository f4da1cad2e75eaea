import { withBytes } from '../../store/with-bytes.ts';
import { GRID_OPTIONS, type Format, type WithPolars } from '../format.ts';
import type { WorkbookReader } from './read/workbook.ts';

interface Traits
  extends
    Pick<Format, 'name' | 'label' | 'endings' | 'fileTypes' | 'sniff'>,
    Partial<Pick<Format, 'noun' | 'outputs' | 'isText'>>,
    Omit<WorkbookReader, 'name'> {
  /** Read options beyond those of every workbook. */
  options?: Format['options'];
  alsoWithPolars?: Pick<WithPolars, 'write'>;
}

/** The descriptor of a format whose files are sheets of cells. */
export const workbookFormat = ({ read, lockOf, alsoWithPolars, options = [], ...traits }: Traits): Format => ({
  noun: 'a workbook',
  outputs: [],
  options: [...GRID_OPTIONS, 'range', 'all_sheets', ...options],
  hasSheets: true,
  ...traits,
  async open(bytes, options) {
    const [{ bookOf }, workbook] = await Promise.all([import('./read/book.ts'), read(bytes, options)]);
    return bookOf(workbook);
  },
  sheetView: {
    shows: 'cells',
    async head(bytes, { sheet, options }) {
      const [{ headOfSheet }, workbook] = await Promise.all([import('./view/view.ts'), read(bytes, options)]);
      return headOfSheet(workbook, sheet);
    },
    async store({ path, name, sheet, options }, folder, work) {
      const { storeSheet } = await import('./view/view.ts');
      return withBytes(path, name, async (bytes) => storeSheet(await read(bytes, options), sheet, folder, work));
    },
  },
  withPolars: {
    prepare: async (origin, work) =>
      (await import('./prepare/prepare.ts')).prepareSheet({ name: traits.name, read, lockOf }, origin, work),
    python: async (source) =>
      (await import('./python/sheet.ts')).sheetInPython({ name: traits.name, read, lockOf }, source),
    ...alsoWithPolars,
  },
});
