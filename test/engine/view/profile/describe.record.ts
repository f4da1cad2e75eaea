// Not part of `npm test`: scripts/record.mjs runs this to write what Python Polars gives.
import { writeFileSync } from 'node:fs';
import { test } from 'vitest';
import { python } from '../../language/recording/python.ts';
import { EVERY_TYPE, FIGURES_FILE } from './every-type.ts';

// Polars' own quartiles and spread are floats, which round 64-bit integers. So a quartile is taken as the cell at its
// nearest rank, and integers are counted from their least.
const SCRIPT = `import polars as pl
from datetime import date

def spelt(value):
    if value is None: return "-"
    if value != value: return "NaN"
    return str(value).lower() if isinstance(value, bool) else str(value)

for column in ${EVERY_TYPE}:
    cells, dtype = column.rename("cells").drop_nulls(), column.dtype
    has = len(cells) > 0 and not dtype.is_nested()
    ranks = [pl.int_range(len(cells), eager=True).quantile(share) for share in (0.25, 0.5, 0.75)]
    is_ranked = has and (dtype.is_numeric() or dtype.is_temporal())
    figures = [
        cells.min() if has else None,
        *(cells.sort()[int(rank)] if is_ranked else None for rank in ranks),
        cells.max() if has else None,
        cells.mean() if has else None,
        (cells - cells.min() if dtype.is_integer() else cells).std() if has and dtype.is_numeric() else None,
    ]
    distinct = column.rename("cells").n_unique()
    print(*map(spelt, [column.name, len(cells), column.null_count(), distinct, *figures]), sep=" | ")
`;

test('the figures of every type', () => writeFileSync(FIGURES_FILE, python(['-'], { input: SCRIPT })));
