import { withBytes } from '../../store/with-bytes.ts';
import { GRID_OPTIONS, type Format, type WithPolars } from '../format.ts';
import type { ReadWorkbook } from './read/workbook.ts';

interface Traits
  extends Pick<Format, 'name' | 'label' | 'endings' | 'fileTypes' | 'sniff'>, Pick<WithPolars, 'python' | 'write'> {
  outputs?: Format['outputs'];
  read: ReadWorkbook;
}

/** The descriptor of a format whose files are sheets of cells. */
export const workbookFormat = ({ read, python, write, ...traits }: Traits): Format => ({
  noun: 'a workbook',
  outputs: [],
  options: [...GRID_OPTIONS, 'skip_totals', 'range'],
  hasSheets: true,
  ...traits,
  async open(bytes) {
    const [{ bookOf }, workbook] = await Promise.all([import('./read/book.ts'), read(bytes)]);
    return bookOf(workbook);
  },
  sheetView: {
    shows: 'cells',
    async head(bytes, { sheet }) {
      const [{ headOfSheet }, workbook] = await Promise.all([import('./view/view.ts'), read(bytes)]);
      return headOfSheet(workbook, sheet);
    },
    async store({ path, name, sheet }, folder, work) {
      const { storeSheet } = await import('./view/view.ts');
      return withBytes(path, name, async (bytes) => storeSheet(await read(bytes), sheet, folder, work));
    },
  },
  withPolars: {
    prepare: async (origin, work) =>
      (await import('./prepare/prepare.ts')).prepareSheet(traits.name, read, origin, work),
    python,
    write,
  },
});
