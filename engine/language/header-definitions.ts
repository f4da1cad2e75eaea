// The definitions that take names from the data, so that a printed script finds them anew in each file.
import { numeral } from '../model/problems/wording.ts';
import { MOST_TRANSPOSED } from '../model/steps/reshape.ts';

export const HEADER_DEFINITIONS: [name: string, definition: string][] = [
  [
    'names_from',
    `def names_from(cells):
    """A name for each cell. Blank and repeated ones are named as in a CSV's header."""
    given = ["" if cell is None else str(cell).strip() for cell in cells]
    for at, cell in enumerate(cells):
        if isinstance(cell, float):
            given[at] = given[at].removesuffix(".0")
    reserved, names, repeats = set(given), {}, {}
    for at, own in enumerate(given):
        name = base = own or f"column_{at + 1}"
        while name in names or (name != own and name in reserved):
            name = f"{base}_duplicated_{repeats.get(base, 0)}"
            repeats[base] = repeats.get(base, 0) + 1
        names[name] = at
    return list(names)`,
  ],
  [
    'use_as_header',
    `def use_as_header(df, row):
    """The rows below a row, which is counted from 1 and names the columns."""
    header = df.lazy().slice(row - 1, 1).collect()
    if header.height == 0:
        raise ValueError(f"The table has no row {row} to use as the header.")
    return df.slice(row).rename(dict(zip(header.columns, names_from(header.row(0)))))`,
  ],
  [
    'transposed',
    `def transposed(df, named):
    """A row for each column. If named, the first column names the new ones."""
    table = df.lazy().head(${MOST_TRANSPOSED + 1}).collect()
    if table.height > ${MOST_TRANSPOSED}:
        raise ValueError(
            "Transpose takes at most ${numeral(MOST_TRANSPOSED)} rows, since each becomes a column. "
            "Filter or group the table first."
        )
    if named:
        names = names_from([table.columns[0]] + table.to_series(0).to_list())
        table = table.select(pl.nth(list(range(1, table.width))))
    else:
        names = names_from([None] * (table.height + 1))
    if table.height == 0:
        return pl.LazyFrame({names[0]: table.columns})
    turned = table.transpose(include_header=True, header_name=names[0], column_names=names[1:])
    return turned.lazy()`,
  ],
];
