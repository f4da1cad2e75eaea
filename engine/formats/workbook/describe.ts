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
  options: [...GRID_OPTIONS, 'skip_totals'],
  hasSheets: true,
  ...traits,
  async open(bytes) {
    const [{ bookOf }, workbook] = await Promise.all([import('./read/book.ts'), read(bytes)]);
    return bookOf(workbook);
  },
  withPolars: {
    prepare: async (origin, work) =>
      (await import('./prepare/prepare.ts')).prepareSheet(traits.name, read, origin, work),
    python,
    write,
  },
});
