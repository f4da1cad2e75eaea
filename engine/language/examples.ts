import { VOCABULARIES } from './vocabularies.ts';

/** The tables that the examples of the registry's entries are about. */
export const SAMPLE = `df = pl.DataFrame({
    "name": ["Ines", "Omar Roux", "Yuki", "tariq"],
    "region": ["north", "south", "north", "east"],
    "qty": [2, 1, None, 12],
    "price": [19.5, 240.0, 4.25, 3.75],
    "paid": [True, False, True, True],
    "code": ["INV-2024-007", "inv-2023-112", "CRN-2024-9", "INV-2024-010"],
    "day": [date(2024, 1, 15), date(2024, 1, 31), date(2024, 2, 29), date(2024, 3, 4)],
    "at": [datetime(2024, 1, 15, 9, 30), datetime(2024, 1, 31, 14), datetime(2024, 2, 29, 23, 59, 59),
           datetime(2024, 3, 4, 8, 15, 30, 250000)],
    "clock": [time(9, 30), time(14), time(23, 59, 59), time(8, 15, 30)],
    "wait": [timedelta(minutes=90), timedelta(days=2), timedelta(seconds=45), timedelta(hours=26)],
    "tags": [["new", "gift"], ["bulk"], ["gift", "gift", "rush"], ["new"]],
    "scores": [[3, 5], [4, 1], [2, 2], [5, 4]],
    "point": [{"x": 1, "y": 2.5}, {"x": 0, "y": -1.0}, {"x": 3, "y": 4.0}, {"x": 2, "y": 0.5}],
})
other = pl.DataFrame({
    "region": ["north", "south", "west"],
    "manager": ["Ana", "Ben", "Cho"],
    "since": [date(2023, 6, 1), date(2024, 1, 20), date(2024, 3, 1)],
})`;

/** Every entry with its path. The examples of expressions and spreadsheet functions are formulas; others are scripts. */
export const allEntries = () =>
  VOCABULARIES.flatMap(({ name: vocabulary, entries }) =>
    Object.entries(entries).flatMap(([owner, named]) =>
      Object.entries(named).map(([name, entry]) => ({
        vocabulary,
        owner,
        name,
        entry,
        isFormula: /^(Expr|excel)\b/.test(owner),
      })),
    ),
  );
