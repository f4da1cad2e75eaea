// How a join pairs rows by their nearest values. Each table has the columns `row`, `at` and the keys, without nulls.
export const NEAREST_DEFINITIONS: [name: string, code: string][] = [
  [
    'nearest_rows',
    `def nearest_rows(own, other, keys, within):
    """For each row, the "match" with its keys whose "at" is nearest."""
    other = other.group_by(*keys, "at").agg(match=pl.col("row").min())
    found = own.sort("at").join_asof(
        other.sort("at"), on="at", by=keys or None, strategy="nearest", tolerance=within,
        check_sortedness=False,
    )
    return found.select("row", "match").drop_nulls()`,
  ],
  [
    'nearest_pairs',
    `def nearest_pairs(own, other, keys, within):
    """Pairs rows that have the same keys and an "at" nearby, and uses each row once."""
    side, at, nth = pl.col("side"), pl.col("at"), pl.col("nth")

    def changes(*names):
        return pl.any_horizontal([pl.col(name).ne_missing(pl.col(name).shift()) for name in names])

    def since(is_first):
        return pl.col("n") - pl.when(is_first).then("n").forward_fill()

    both = pl.concat([own.with_columns(side=1), other.with_columns(side=-1)], how="vertical_relaxed")
    both = both.sort(*keys, "at", "side", "row").with_row_index("n")
    # Equal rows take turns with those of the other table.
    both = both.select("row", "side", "at", key=changes(*keys).cum_sum() if keys else 0, turn=since(changes(*keys, "at", "side")))
    both = both.sort("key", "at", "turn", "side").drop("turn").with_row_index("place")
    # As with brackets, a row can pair only with a neighbour of the same depth.
    both = both.with_columns(depth=side.cum_sum() + (side < 0)).sort("depth", "place")
    both = both.with_columns(gap=at.diff(), first=changes("key", "depth") | (at.diff() > within))
    both = both.filter(~(pl.col("first") & pl.col("first").shift(-1, fill_value=True))).with_row_index("n")
    both = both.select("row", "side", "place", "gap", chain=pl.col("first").cum_sum(), nth=since("first"))
    # Of a chain with an odd number of rows, the one that leaves the least distance is left over.
    is_even = nth % 2 == 0
    cost = pl.when(nth == 0).then(0).when(is_even).then(-pl.col("gap")).otherwise("gap").cum_sum()
    both = both.with_columns(cost=pl.when(is_even).then(cost), last=nth.max().over("chain"))
    both = both.with_columns(spare=pl.when(pl.col("cost") == pl.col("cost").min().over("chain")).then(nth))
    both = both.filter((pl.col("last") % 2 == 1) | (nth != pl.col("spare").max().over("chain")))
    # The rest pair off in order.
    both = both.sort("place")
    return both.select(pl.col("row").filter(side > 0), match=pl.col("row").filter(side < 0))`,
  ],
];
