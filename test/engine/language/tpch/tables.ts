// TPC-H's eight tables. Each column has fewer values than the specification gives it, so that few rows answer every query.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

type Row = Record<string, string | number>;

const REGIONS = ['AFRICA', 'AMERICA', 'ASIA', 'EUROPE', 'MIDDLE EAST'];
const NATIONS = { BRAZIL: 1, CANADA: 1, FRANCE: 3, GERMANY: 3, INDIA: 2, JAPAN: 2, 'SAUDI ARABIA': 4, KENYA: 0 };
const TYPES = ['ECONOMY ANODIZED STEEL', 'PROMO PLATED BRASS', 'MEDIUM POLISHED BRASS', 'PROMO BRUSHED TIN'];
const COLOURS = ['forest', 'green', 'ivory', 'navy'];
const PRIORITIES = ['1-URGENT', '2-HIGH', '3-MEDIUM', '4-NOT SPECIFIED', '5-LOW'];
/** The specification's current date, in days from the first order. */
const TODAY = 1263;

const day = (days: number) => new Date(Date.UTC(1992, 0, 1 + days)).toISOString().slice(0, 10);

function tablesOf(orderCount: number): Record<string, Row[]> {
  let seed = 1;
  const between = (least: number, most: number) => least + ((seed = (seed * 48271) % 2147483647) % (most - least + 1));
  const oneOf = <T>(...choices: T[]) => choices[between(0, choices.length - 1)] as T;
  const money = (least: number, most: number) => (between(least * 100, most * 100) / 100).toFixed(2);
  const rows = (count: number, row: (key: number) => Row) => Array.from({ length: count }, (_, at) => row(at + 1));
  const [parts, suppliers, customers] = [orderCount / 10, orderCount / 50, orderCount / 10];
  const supplierOf = (part: number, nth: number) => ((part + nth * 5) % suppliers) + 1;
  const party = (kind: string, key: number, comment: string): Row => ({
    name: `${kind}#${String(key).padStart(9, '0')}`,
    address: `${between(1, 999)} Dock Road`,
    nationkey: key % 8,
    phone: `${oneOf(13, 17, 20, 23, 31)}-${between(100, 999)}-${between(100, 999)}-${between(1000, 9999)}`,
    acctbal: money(-999, 9999),
    comment,
  });

  const lineitem: Row[] = [];
  const orders = rows(orderCount, (orderkey) => {
    const [ordered, isLarge] = [between(0, 2400), orderkey % 97 === 0];
    const lines = rows(isLarge ? 7 : between(1, 7), (linenumber) => {
      const [partkey, quantity, shipped] = [
        between(1, parts),
        between(isLarge ? 38 : 1, 50),
        ordered + between(1, 121),
      ];
      const received = shipped + between(1, 30);
      return {
        ...{ orderkey, partkey, suppkey: supplierOf(partkey, between(0, 3)), linenumber, quantity },
        ...{ extendedprice: money(900 * quantity, 2000 * quantity), discount: money(0, 0.1), tax: money(0, 0.08) },
        ...{ returnflag: received > TODAY ? 'N' : oneOf('R', 'A'), linestatus: shipped > TODAY ? 'O' : 'F' },
        ...{ shipdate: day(shipped), commitdate: day(ordered + between(30, 90)), receiptdate: day(received) },
        ...{ shipinstruct: oneOf('DELIVER IN PERSON', 'NONE'), shipmode: oneOf('AIR', 'MAIL', 'SHIP', 'RAIL') },
      };
    });
    lineitem.push(...lines);
    const [status = '', other] = new Set(lines.map(({ linestatus }) => linestatus));
    return {
      // A third of the customers order nothing.
      ...{ orderkey, custkey: between(1, Math.floor((customers * 2) / 3)), orderstatus: other ? 'P' : status },
      ...{ totalprice: money(1000, 500_000), orderdate: day(ordered), orderpriority: oneOf(...PRIORITIES) },
      ...{ shippriority: 0, comment: oneOf('special packing requests', 'no remarks', 'requests nothing special') },
    };
  });
  return {
    'r region': REGIONS.map((name, regionkey) => ({ regionkey, name })),
    'n nation': Object.entries(NATIONS).map(([name, regionkey], nationkey) => ({ nationkey, name, regionkey })),
    's supplier': rows(suppliers, (suppkey) => ({
      suppkey,
      ...party('Supplier', suppkey, suppkey % 7 ? 'reliable' : 'Customer has Complaints'),
    })),
    'c customer': rows(customers, (custkey) => ({
      ...{ custkey, ...party('Customer', custkey, 'pays on time'), mktsegment: oneOf('BUILDING', 'MACHINERY') },
    })),
    'p part': rows(parts, (partkey) => ({
      ...{ partkey, name: `${oneOf(...COLOURS)} ${oneOf(...COLOURS)}`, mfgr: `Manufacturer#${between(1, 5)}` },
      ...{ brand: `Brand#${oneOf(12, 23, 34, 45)}`, type: oneOf(...TYPES), size: oneOf(3, 9, 15, 40) },
      container: oneOf('SM CASE', 'MED BOX', 'LG PACK'),
    })),
    'ps partsupp': rows(parts * 4, (key) => ({
      ...{ partkey: Math.ceil(key / 4), suppkey: supplierOf(Math.ceil(key / 4), key % 4) },
      ...{ availqty: between(1, 99), supplycost: money(1, 1000) },
    })),
    'o orders': orders,
    'l lineitem': lineitem,
  };
}

/** Writes a CSV for each table, and gives their names. `orders` is a multiple of 50, from 1,000. */
export function writeTables(folder: string, orders: number): string[] {
  return Object.entries(tablesOf(orders)).map(([title, rows]) => {
    const [prefix, name = ''] = title.split(' ');
    const header = Object.keys(rows[0] ?? {}).map((column) => `${prefix}_${column}`);
    writeFileSync(join(folder, `${name}.csv`), [header, ...rows.map(Object.values), []].join('\n'));
    return name;
  });
}
