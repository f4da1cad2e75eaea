# The 22 queries of TPC-H, with the specification's validation parameters. `table(name)` gives a LazyFrame.
from datetime import date, timedelta

import polars as pl

lineitem, orders, customer = table("lineitem"), table("orders"), table("customer")
part, partsupp, supplier = table("part"), table("partsupp"), table("supplier")
nation, region = table("nation"), table("region")

revenue = pl.col("l_extendedprice") * (1 - pl.col("l_discount"))


def in_year(column: str, year: int) -> pl.Expr:
    return pl.col(column).is_between(date(year, 1, 1), date(year + 1, 1, 1), closed="left")


def q1():
    return (
        lineitem.filter(pl.col("l_shipdate") <= date(1998, 12, 1) - timedelta(days=90))
        .group_by("l_returnflag", "l_linestatus")
        .agg(
            pl.sum("l_quantity").alias("sum_qty"),
            pl.sum("l_extendedprice").alias("sum_base_price"),
            revenue.sum().alias("sum_disc_price"),
            (revenue * (1.0 + pl.col("l_tax"))).sum().alias("sum_charge"),
            pl.mean("l_quantity").alias("avg_qty"),
            pl.mean("l_extendedprice").alias("avg_price"),
            pl.mean("l_discount").alias("avg_disc"),
            pl.len().alias("count_order"),
        )
        .sort("l_returnflag", "l_linestatus")
    )


def q2():
    offers = (
        part.join(partsupp, left_on="p_partkey", right_on="ps_partkey")
        .join(supplier, left_on="ps_suppkey", right_on="s_suppkey")
        .join(nation, left_on="s_nationkey", right_on="n_nationkey")
        .join(region, left_on="n_regionkey", right_on="r_regionkey")
        .filter(pl.col("p_size") == 15, pl.col("p_type").str.ends_with("BRASS"), r_name="EUROPE")
    )
    return (
        offers.group_by("p_partkey")
        .agg(pl.min("ps_supplycost"))
        .join(offers, on=["p_partkey", "ps_supplycost"])
        .select("s_acctbal", "s_name", "n_name", "p_partkey", "p_mfgr", "s_address", "s_phone", "s_comment")
        .sort(by=["s_acctbal", "n_name", "s_name", "p_partkey"], descending=[True, False, False, False])
        .head(100)
    )


def q3():
    day = date(1995, 3, 15)
    return (
        customer.filter(pl.col("c_mktsegment") == "BUILDING")
        .join(orders, left_on="c_custkey", right_on="o_custkey")
        .join(lineitem, left_on="o_orderkey", right_on="l_orderkey")
        .filter(pl.col("o_orderdate") < day)
        .filter(pl.col("l_shipdate") > day)
        .group_by("o_orderkey", "o_orderdate", "o_shippriority")
        .agg(revenue=revenue.sum())
        .select(pl.col("o_orderkey").alias("l_orderkey"), "revenue", "o_orderdate", "o_shippriority")
        .sort(["revenue", "o_orderdate"], descending=[True, False])
        .limit(10)
    )


def q4():
    late = lineitem.filter(pl.col("l_commitdate") < pl.col("l_receiptdate"))
    return (
        orders.join(late, left_on="o_orderkey", right_on="l_orderkey", how="semi")
        .filter(pl.col("o_orderdate").is_between(pl.date(1993, 7, 1), pl.date(1993, 10, 1), closed="left"))
        .group_by("o_orderpriority")
        .len(name="order_count")
        .sort("o_orderpriority")
    )


def q5():
    return (
        region.join(nation, left_on="r_regionkey", right_on="n_regionkey")
        .join(customer, left_on="n_nationkey", right_on="c_nationkey")
        .join(orders, left_on="c_custkey", right_on="o_custkey")
        .join(lineitem, left_on="o_orderkey", right_on="l_orderkey")
        .join(supplier, left_on=["l_suppkey", "n_nationkey"], right_on=["s_suppkey", "s_nationkey"])
        .filter((pl.col("r_name") == "ASIA") & in_year("o_orderdate", 1994))
        .with_columns(revenue.alias("revenue"))
        .group_by("n_name")
        .agg(pl.sum("revenue"))
        .sort("revenue", descending=True)
    )


def q6():
    return lineitem.filter(
        in_year("l_shipdate", 1994), pl.col("l_discount").is_between(0.05, 0.07), pl.col("l_quantity") < 24
    ).select((pl.col("l_extendedprice") * pl.col("l_discount")).sum().alias("revenue"))


def q7():
    def shipped(seller, buyer):
        return (
            customer.join(nation.filter(pl.col("n_name") == buyer), left_on="c_nationkey", right_on="n_nationkey")
            .join(orders, left_on="c_custkey", right_on="o_custkey")
            .rename({"n_name": "cust_nation"})
            .join(lineitem, left_on="o_orderkey", right_on="l_orderkey")
            .join(supplier, left_on="l_suppkey", right_on="s_suppkey")
            .join(nation.filter(pl.col("n_name") == seller), left_on="s_nationkey", right_on="n_nationkey")
            .rename({"n_name": "supp_nation"})
        )

    return (
        pl.concat([shipped("FRANCE", "GERMANY"), shipped("GERMANY", "FRANCE")])
        .filter(pl.col("l_shipdate").is_between(date(1995, 1, 1), date(1996, 12, 31)))
        .with_columns(volume=revenue, l_year=pl.col("l_shipdate").dt.year())
        .group_by("supp_nation", "cust_nation", "l_year")
        .agg(pl.sum("volume").alias("revenue"))
        .sort(by=["supp_nation", "cust_nation", "l_year"])
    )


def q8():
    return (
        part.join(lineitem, left_on="p_partkey", right_on="l_partkey")
        .join(supplier, left_on="l_suppkey", right_on="s_suppkey")
        .join(orders, left_on="l_orderkey", right_on="o_orderkey")
        .join(customer, left_on="o_custkey", right_on="c_custkey")
        .join(nation.select("n_nationkey", "n_regionkey"), left_on="c_nationkey", right_on="n_nationkey")
        .join(region, left_on="n_regionkey", right_on="r_regionkey")
        .filter(pl.col("r_name") == "AMERICA")
        .join(nation.select("n_nationkey", "n_name"), left_on="s_nationkey", right_on="n_nationkey")
        .filter(pl.col("o_orderdate").is_between(date(1995, 1, 1), date(1996, 12, 31)))
        .filter(pl.col("p_type") == "ECONOMY ANODIZED STEEL")
        .select(pl.col("o_orderdate").dt.year().alias("o_year"), revenue.alias("volume"), "n_name")
        .with_columns(pl.when(pl.col("n_name") == "BRAZIL").then(pl.col("volume")).otherwise(0).alias("own"))
        .group_by("o_year")
        .agg((pl.sum("own") / pl.sum("volume")).round(2).alias("mkt_share"))
        .sort("o_year")
    )


def q9():
    return (
        part.filter(pl.col("p_name").str.contains("green"))
        .join(partsupp, left_on="p_partkey", right_on="ps_partkey")
        .join(supplier, left_on="ps_suppkey", right_on="s_suppkey")
        .join(lineitem, left_on=["p_partkey", "ps_suppkey"], right_on=["l_partkey", "l_suppkey"])
        .join(orders, left_on="l_orderkey", right_on="o_orderkey")
        .join(nation, left_on="s_nationkey", right_on="n_nationkey")
        .group_by(pl.col("n_name").alias("nation"), o_year=pl.col("o_orderdate").dt.year())
        .agg((revenue - pl.col("ps_supplycost") * pl.col("l_quantity")).sum().alias("sum_profit"))
        .sort(by=["nation", "o_year"], descending=[False, True])
    )


def q10():
    keys = ["c_custkey", "c_name", "c_acctbal", "c_phone", "n_name", "c_address", "c_comment"]
    return (
        customer.join(orders, left_on="c_custkey", right_on="o_custkey")
        .join(lineitem, left_on="o_orderkey", right_on="l_orderkey")
        .join(nation, left_on="c_nationkey", right_on="n_nationkey")
        .filter(pl.col("o_orderdate").is_between(date(1993, 10, 1), date(1994, 1, 1), closed="left"))
        .filter(pl.col("l_returnflag") == "R")
        .group_by(keys)
        .agg(revenue.sum().alias("revenue"))
        .top_k(20, by="revenue")
        .sort("revenue", descending=True)
    )


def q11():
    stock = (
        partsupp.join(supplier, left_on="ps_suppkey", right_on="s_suppkey")
        .join(nation, left_on="s_nationkey", right_on="n_nationkey")
        .filter(pl.col("n_name") == "GERMANY")
    )
    value = (pl.col("ps_supplycost") * pl.col("ps_availqty")).sum()
    return (
        stock.group_by("ps_partkey")
        .agg(value.alias("value"))
        .join(stock.select((value * 0.0001).alias("least")), how="cross")
        .filter(pl.col("value") > pl.col("least"))
        .select("ps_partkey", "value")
        .sort("value", "ps_partkey", descending=[True, False])
    )


def q12():
    urgent = pl.col("o_orderpriority").is_in(["1-URGENT", "2-HIGH"])
    return (
        orders.join(lineitem, left_on="o_orderkey", right_on="l_orderkey")
        .filter(pl.col("l_shipmode").is_in(["MAIL", "SHIP"]))
        .filter(pl.col("l_commitdate") < pl.col("l_receiptdate"), pl.col("l_shipdate") < pl.col("l_commitdate"))
        .filter(in_year("l_receiptdate", 1994))
        .with_columns(
            pl.when(urgent).then(1).otherwise(0).alias("high_line_count"),
            pl.when(urgent.not_()).then(1).otherwise(0).alias("low_line_count"),
        )
        .group_by("l_shipmode")
        .agg(pl.col("high_line_count", "low_line_count").sum())
        .sort("l_shipmode")
    )


def q13():
    plain = orders.filter(~pl.col("o_comment").str.contains("special.*requests"))
    return (
        customer.join(plain, left_on="c_custkey", right_on="o_custkey", how="left")
        .group_by("c_custkey")
        .agg(pl.col("o_orderkey").count().alias("c_count"))
        .group_by("c_count")
        .len()
        .select("c_count", pl.col("len").alias("custdist"))
        .sort(by=["custdist", "c_count"], descending=True)
    )


def q14():
    promoted = pl.when(pl.col("p_type").str.starts_with("PROMO")).then(revenue).otherwise(0)
    return (
        lineitem.join(part, left_on="l_partkey", right_on="p_partkey")
        .filter(pl.col("l_shipdate").is_between(date(1995, 9, 1), date(1995, 10, 1), closed="left"))
        .select((100.00 * promoted.sum() / revenue.sum()).round(2).alias("promo_revenue"))
    )


def q15():
    totals = (
        lineitem.filter(pl.col("l_shipdate").is_between(date(1996, 1, 1), date(1996, 4, 1), closed="left"))
        .group_by("l_suppkey")
        .agg(revenue.sum().alias("total_revenue"))
    )
    return (
        supplier.join(totals, left_on="s_suppkey", right_on="l_suppkey")
        .filter(pl.col("total_revenue") == pl.col("total_revenue").max())
        .select("s_suppkey", "s_name", "s_address", "s_phone", "total_revenue")
        .sort("s_suppkey")
    )


def q16():
    blamed = supplier.filter(pl.col("s_comment").str.contains("Customer.*Complaints"))
    return (
        part.join(partsupp, left_on="p_partkey", right_on="ps_partkey")
        .filter(pl.col("p_brand") != "Brand#45")
        .filter(pl.col("p_type").str.contains("^MEDIUM POLISHED").not_())
        .filter(pl.col("p_size").is_in([49, 14, 23, 45, 19, 3, 36, 9]))
        .join(blamed, left_on="ps_suppkey", right_on="s_suppkey", how="anti")
        .group_by("p_brand", "p_type", "p_size")
        .agg(pl.col("ps_suppkey").n_unique().alias("supplier_cnt"))
        .sort(by=["supplier_cnt", "p_brand", "p_type", "p_size"], descending=[True, False, False, False])
    )


def q17():
    lines = part.filter(p_brand="Brand#23", p_container="MED BOX").join(
        lineitem, how="left", left_on="p_partkey", right_on="l_partkey"
    )
    return (
        lines.group_by("p_partkey")
        .agg((0.2 * pl.col("l_quantity").mean()).alias("few"))
        .join(lines, on="p_partkey")
        .filter(pl.col("l_quantity") < pl.col("few"))
        .select((pl.col("l_extendedprice").sum() / 7.0).alias("avg_yearly"))
    )


def q18():
    large = lineitem.group_by("l_orderkey").agg(pl.col("l_quantity").sum()).filter(pl.col("l_quantity") > 300)
    return (
        orders.join(large, left_on="o_orderkey", right_on="l_orderkey", how="semi")
        .join(lineitem, left_on="o_orderkey", right_on="l_orderkey")
        .join(customer, left_on="o_custkey", right_on="c_custkey")
        .group_by("c_name", "o_custkey", "o_orderkey", "o_orderdate", "o_totalprice")
        .agg(pl.col("l_quantity").sum().alias("quantity"))
        .sort(by=["o_totalprice", "o_orderdate"], descending=[True, False])
        .head(100)
    )


def q19():
    kinds = [
        ("Brand#12", ["SM CASE", "SM BOX", "SM PACK", "SM PKG"], 1, 5),
        ("Brand#23", ["MED BAG", "MED BOX", "MED PKG", "MED PACK"], 10, 10),
        ("Brand#34", ["LG CASE", "LG BOX", "LG PACK", "LG PKG"], 20, 15),
    ]
    wanted = pl.any_horizontal(
        (pl.col("p_brand") == brand)
        & pl.col("p_container").is_in(containers)
        & pl.col("l_quantity").is_between(least, least + 10)
        & pl.col("p_size").is_between(1, size)
        for brand, containers, least, size in kinds
    )
    return (
        part.join(lineitem, left_on="p_partkey", right_on="l_partkey")
        .filter(pl.col("l_shipmode").is_in(["AIR", "AIR REG"]), pl.col("l_shipinstruct") == "DELIVER IN PERSON", wanted)
        .select(revenue.sum().alias("revenue"))
    )


def q20():
    halves = (
        lineitem.filter(in_year("l_shipdate", 1994))
        .group_by("l_partkey", "l_suppkey")
        .agg((pl.col("l_quantity").sum() * 0.5).alias("half"))
    )
    return (
        part.filter(pl.col("p_name").str.starts_with("forest"))
        .select(pl.col("p_partkey").unique())
        .join(partsupp, left_on="p_partkey", right_on="ps_partkey")
        .join(halves, left_on=["ps_suppkey", "p_partkey"], right_on=["l_suppkey", "l_partkey"])
        .filter(pl.col("ps_availqty") > pl.col("half"))
        .select(pl.col("ps_suppkey").unique())
        .join(supplier, left_on="ps_suppkey", right_on="s_suppkey")
        .join(nation.filter(pl.col("n_name") == "CANADA"), left_on="s_nationkey", right_on="n_nationkey")
        .select("s_name", "s_address")
        .sort("s_name")
    )


def q21():
    suppliers = pl.col("l_suppkey").n_unique().over("l_orderkey")
    return (
        lineitem.filter(suppliers > 1)
        .filter(pl.col("l_receiptdate") > pl.col("l_commitdate"))
        .filter(suppliers == 1)
        .join(supplier, left_on="l_suppkey", right_on="s_suppkey")
        .join(nation, left_on="s_nationkey", right_on="n_nationkey")
        .join(orders, left_on="l_orderkey", right_on="o_orderkey")
        .filter(pl.col("n_name") == "SAUDI ARABIA", pl.col("o_orderstatus") == "F")
        .group_by("s_name")
        .agg(pl.len().alias("numwait"))
        .sort(by=["numwait", "s_name"], descending=[True, False])
        .head(100)
    )


def q22():
    chosen = customer.with_columns(pl.col("c_phone").str.slice(0, 2).alias("cntrycode")).filter(
        pl.col("cntrycode").is_in(["13", "31", "23", "29", "30", "18", "17"])
    )
    usual = chosen.filter(pl.col("c_acctbal") > 0.0).select(pl.col("c_acctbal").mean().alias("usual"))
    buyers = orders.select(pl.col("o_custkey").unique()).with_columns(pl.col("o_custkey").alias("c_custkey"))
    return (
        chosen.join(buyers, on="c_custkey", how="left")
        .filter(pl.col("o_custkey").is_null())
        .join(usual, how="cross")
        .filter(pl.col("c_acctbal") > pl.col("usual"))
        .group_by("cntrycode")
        .agg(pl.col("c_acctbal").count().alias("numcust"), pl.col("c_acctbal").sum().alias("totacctbal"))
        .sort("cntrycode")
    )
