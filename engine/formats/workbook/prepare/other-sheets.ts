import type { Problem } from '../../../model/problem.ts';
import { SheetScan } from '../read/scan.ts';
import type { Workbook, Worksheet } from '../read/workbook.ts';

const SURELY_FILLED = 2 ** 16;

async function isEmpty({ part }: Worksheet): Promise<boolean> {
  if (!part || part.size > SURELY_FILLED) return false;
  const scanner = new SheetScan({ cell: () => true });
  // A damaged sheet reports its problem when it is asked for.
  return part.scan(scanner).then(
    () => !scanner.done,
    () => false,
  );
}

/** Where no sheet was named and several hold something, the choice of one is a guess. */
export async function otherSheets({ sheets, active }: Workbook): Promise<Problem[]> {
  const others: string[] = [];
  for (const [at, sheet] of sheets.entries()) {
    if (at !== active && !sheet.hidden && !(await isEmpty(sheet))) others.push(sheet.name);
  }
  return others.length > 0 ? [{ kind: 'other-sheets', sheet: sheets[active]?.name ?? '', others }] : [];
}
