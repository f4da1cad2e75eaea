import { isNumeric, type Cell } from '../engine/model/column.ts';
import { FIGURES, shortFigure, type Figure, type Profile } from '../engine/model/profile.ts';
import { cellJson, formatCsv, type HeadFormat } from './print-head.ts';
import { formatTable } from './table.ts';
import { terminalWidth } from './terminal.ts';
import { typeName } from '../engine/model/dtype.ts';

const USUAL_ROOM = 120;
const COUNTS = ['count', 'nulls', 'distinct'] as const;
const HEADINGS = ['name', 'type', ...COUNTS, ...FIGURES];

const rowOf = (profile: Profile): Cell[] => [
  profile.name,
  typeName(profile.dtype),
  ...COUNTS.map((name) => String(profile[name])),
  ...FIGURES.map((name) => profile[name]),
];

function profileJson(profile: Profile): string {
  const { name, dtype, kind, count, nulls, distinct } = profile;
  const isFloat = (figure: Figure) =>
    (figure === 'mean' || figure === 'std') && (isNumeric(kind) || kind === 'boolean');
  const figures = FIGURES.map(
    (figure) => `,"${figure}":${cellJson(profile[figure], { kind: isFloat(figure) ? 'float' : kind })}`,
  );
  return `${JSON.stringify({ name, type: typeName(dtype), kind, count, nulls, distinct }).slice(0, -1)}${figures.join('')}}`;
}

/** A column for each column, as in Polars. Those that do not fit the terminal follow in further tables. */
async function profileTables(profiles: Profile[]): Promise<string> {
  const room = terminalWidth() ?? USUAL_ROOM;
  const statistics = { name: '', kind: 'text' } as const;
  const tables: string[] = [];
  for (let first = 0, count; first < profiles.length; first += count) {
    let table = '';
    for (count = 0; first + count < profiles.length; count++) {
      const shown = profiles.slice(first, first + count + 1);
      const rows = [
        ...COUNTS.map((name) => [name, ...shown.map((profile) => String(profile[name]))]),
        ...FIGURES.map((name) => [name, ...shown.map((profile) => shortFigure(profile, name) ?? '')]),
      ];
      const wider = await formatTable([statistics, ...shown], rows, count === 0 ? room : undefined);
      // The third line is the rule, which is as long as the table is wide.
      if (count > 0 && (wider.split('\n')[2]?.length ?? 0) > room) break;
      table = wider;
    }
    tables.push(table);
  }
  return tables.join('\n');
}

export async function formatProfiles(profiles: Profile[], format: HeadFormat): Promise<string> {
  if (format === 'json') return `{"columns":[${profiles.map(profileJson).join(',')}]}\n`;
  return format === 'csv' ? formatCsv([HEADINGS, ...profiles.map(rowOf)]) : profileTables(profiles);
}
