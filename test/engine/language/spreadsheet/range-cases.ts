// Formulas that read whole columns, on the tables below. LibreOffice's answers are in range-answers.jsonl.
import type { Answer, Input } from './cases.ts';

const day = (text: string) => new Date(`2024-${text}T00:00Z`);

export const TABLES: Record<'df' | 'Prices', Record<string, Input[]>> = {
  df: {
    id: [1n, 2n, 3n, 4n, 5n, 6n, 7n, 8n],
    region: ['North', 'north', 'South', null, 'East', 'south', 'NORTH', 'no*th'],
    sku: ['a1', 'B2', 'zz', 'A1', 'c3', 'b2', 'C3', 'a'],
    qty: [3n, 5n, 7n, 2n, null, 5n, -1n, 12n],
    'Unit Price': [0.1, 0.2, 4, 1.5, 2.25, null, 0.30000000000000004, 100],
    day: ['01-31', '02-29', '01-05', '02-29', '03-01', '01-31', '01-31', '12-24'].map(day),
  },
  Prices: {
    sku: ['A1', 'b2', 'B2', 'C3', 'D4'],
    price: [1.5, 2.5, 3.5, 10, 0.25],
    least: [0n, 3n, 5n, 5n, 10n],
    since: ['01-10', '01-31', '02-15', '03-01', '06-01'].map(day),
    maker: ['Acme', 'Bolt', 'acme', 'Cogs', 'Bolt'],
  },
};

export interface RangeCase {
  formula: string;
  /** The same for LibreOffice, where it lacks the function or takes a blank otherwise. */
  as?: string;
  /** The answers, by row from 0, where Excel's documentation or a rule of Skimsheet's overrides LibreOffice. */
  but?: Record<number, Answer>;
}

/** Skimsheet's own rule: a blank is unknown, not 0. */
const NO_QTY = { 4: null };
/** Skimsheet's own rule: a cell that is a criterion is a value, and no pattern. */
const LITERAL = 'SUMPRODUCT(([region]=[@region])*([@region]<>"")*';

const PLAIN = `
SUMIF([region],"north",[qty])
SUMIF([qty],">3")
SUMIF([qty],5,[Unit Price])
SUMIF([region],"<>north",[qty])
SUMIF([region],"*th",[Unit Price])
SUMIF([region],"no~*th",[qty])
SUMIF([region],"west",[qty])
SUMIF([sku],[@sku],[qty])
SUMIF([sku],"<>"&[@sku],[Unit Price])
SUMIF([sku],[@sku]&"*",[qty])
SUMIF([day],"<="&[@day],[Unit Price])
SUMIF([day],">"&[@day],[qty])
SUMIF([qty],">"&AVERAGE([qty]))
SUMIFS([qty],[day],">="&DATE(2024,2,1),[day],"<"&DATE(2024,3,1))
SUMIFS([qty],[sku],[@sku],[day],"<="&[@day])
SUMIFS([Unit Price],[day],">="&[@day]-29,[day],"<="&[@day])
SUMIFS([qty],[id],">"&[@id],[id],"<"&6)
SUMIFS([qty],[id],">"&[@id],[id],"<"&(9-[@id]))
SUMIFS([qty],[sku],"<>"&[@sku],[day],"<>"&[@day],[id],"<"&[@id])
SUMIFS(Prices[price],Prices[sku],[@sku])
SUMIFS(Prices[price],Prices[since],"<="&[@day],Prices[maker],"acme")
SUMIF(Prices[maker],"b*",Prices[least])
COUNTIF([region],"n?rth")
COUNTIF([region],"<>*o*")
COUNTIF([region],"<>")
COUNTIF([region],"=")
COUNTIF([region],">m")
COUNTIF([qty],"<>5")
COUNTIF([qty],"5")
COUNTIF([qty],"<2.5")
COUNTIF([qty],"many")
COUNTIF([Unit Price],0.3)
COUNTIF([day],">=2024-02-29")
COUNTIF([day],[@day])
COUNTIF([@sku],"a*")
COUNTIF([sku],"<"&[@sku])
COUNTIF(Prices[sku],[@sku])
COUNTIF(Prices[least],">"&MAX([id]))
COUNTIFS([sku],[@sku],[id],"<="&[@id])
COUNTIFS([sku],[@sku],[day],[@day])
COUNTBLANK([region])
COUNTBLANK([@[region]:[qty]])
AVERAGEIF([region],"north",[Unit Price])
AVERAGEIF([region],"west",[qty])
AVERAGEIFS([qty],[sku],[@sku])
AVERAGEIFS([Unit Price],[id],"<"&[@id])
AVERAGEIFS([qty],[sku],"<>"&[@sku])
MAXIFS([qty],[region],"North")
MAXIFS([qty],[region],"west")
MAXIFS([day],[sku],[@sku])
MAXIFS([Unit Price],[id],"<"&[@id])
MINIFS([qty],[sku],[@sku],[day],">="&[@day])
MINIFS(Prices[price],Prices[sku],[@sku])
SUMPRODUCT([qty],[Unit Price])
SUMPRODUCT(([region]="north")*[qty])
SUMPRODUCT(--([qty]>3))
SUMPRODUCT(([sku]=[@sku])*[qty]*[Unit Price])
SUMPRODUCT(--([sku]=[@sku]),--([@id]>=[id]),[qty])
SUMPRODUCT(([region]=[@region])*1)
SUMPRODUCT(1/COUNTIF([sku],[sku]))
SUMPRODUCT(Prices[price],Prices[least])
SUMPRODUCT((Prices[sku]=[@sku])*Prices[price])
[@id]/SUM(Prices[price])+MAX(Prices[least])
IF(COUNTIF(Prices[sku],"d4")>0,[@id],0)
SUM([@id]*2)
SUM([@[qty]:[Unit Price]])
VLOOKUP([@sku],Prices[[sku]:[maker]],2,FALSE)
VLOOKUP([@sku],Prices[[sku]:[maker]],5,0)
VLOOKUP("c*",Prices[[sku]:[price]],2,FALSE)
VLOOKUP([@id],Prices[[least]:[maker]],3)
VLOOKUP([@day],Prices[[since]:[maker]],2,TRUE)
VLOOKUP(4,Prices[[least]:[maker]],3)
VLOOKUP([@sku],[[sku]:[day]],4,FALSE)
IFERROR(VLOOKUP([@sku],Prices[[sku]:[price]],2,FALSE),0)*[@id]
VLOOKUP(VLOOKUP([@sku],Prices[[sku]:[least]],3,FALSE),[[id]:[sku]],3,FALSE)
LOOKUP([@day],Prices[since],Prices[price])
MATCH([@sku],Prices[sku],0)
MATCH([@id],Prices[least])
MATCH(5,[qty],0)
MATCH("s*",[region],0)
INDEX(Prices[maker],MATCH([@sku],Prices[sku],0))
INDEX(Prices[maker],MATCH([@sku],[sku],0))
INDEX(Prices[[sku]:[maker]],[@id],2)
INDEX([sku],9-[@id])
INDEX([sku],MATCH(MAX([qty]),[qty],0))
INDEX(Prices[sku],2)
INDEX([sku],ROWS([sku]))
ROW()
RANK(5,[qty],1)
RANK.EQ([@day],[day],1)
RANK.AVG([@day],[day])
LARGE([qty],3)
LARGE([qty],8)
LARGE(Prices[price],[@id])
SMALL([Unit Price],[@id])
SMALL([day],2)
PERCENTILE([qty],0.75)
PERCENTILE.INC([Unit Price],[@id]/7)
PERCENTILE.EXC([qty],0.3)
PERCENTILE.EXC([qty],0.1)
QUARTILE([Unit Price],1)
QUARTILE.INC(Prices[price],[@id]-1)
QUARTILE.EXC([qty],3)
STDEV.S([qty])
STDEV.P([qty])
STDEVP(Prices[price])
VAR([qty])
VAR.S([Unit Price])
VAR.P([qty])
VARP([id])`;

export const RANGE_CASES: RangeCase[] = [
  ...PLAIN.trim()
    .split('\n')
    .map((formula) => ({ formula })),
  { formula: 'SUMIFS([qty],[region],[@region])', as: `${LITERAL}[qty])` },
  { formula: 'COUNTIF([region],"="&[@region])', as: 'SUMPRODUCT(--([region]=[@region]))' },
  { formula: 'COUNTIF([region],"<>"&[@region])', as: 'SUMPRODUCT(--([region]<>[@region]))' },
  // In Excel a wildcard matches only text, and a value that is not in the range has no rank.
  { formula: 'COUNTIF([qty],"*")', as: 'SUMPRODUCT(--ISTEXT([qty]))' },
  { formula: 'RANK([@id],[qty])', as: 'IF(COUNTIF([qty],[@id]),RANK([@id],[qty]),NA())' },
  {
    formula: 'RANK.AVG([@id],Prices[least])',
    as: 'IF(COUNTIF(Prices[least],[@id]),RANK.AVG([@id],Prices[least]),NA())',
  },
  { formula: 'RANK.EQ([@qty],[qty])', but: NO_QTY },
  { formula: 'LET(t,[@qty]*2,u,t+1,t*u)', as: '[@qty]*2*([@qty]*2+1)', but: NO_QTY },
  { formula: 'XLOOKUP([@sku],Prices[sku],Prices[price])', as: 'VLOOKUP([@sku],Prices[[sku]:[price]],2,0)' },
  {
    formula: 'XLOOKUP([@sku],Prices[sku],Prices[maker],"none")',
    as: 'IFERROR(VLOOKUP([@sku],Prices[[sku]:[maker]],5,0),"none")',
  },
  {
    formula: 'XLOOKUP([@sku],Prices[sku],Prices[price],,0,-1)',
    as: 'IF(COUNTIF(Prices[sku],[@sku]),INDEX(Prices[price],SUMPRODUCT(MAX((Prices[sku]=[@sku])*(ROW(Prices[sku])-1)))),NA())',
  },
  {
    formula: 'XLOOKUP([@id],[qty],[sku],"none",-1)',
    as: 'INDEX([sku],MATCH(MAXIFS([qty],[qty],"<="&[@id]),[qty],0))',
  },
  {
    formula: 'XLOOKUP([@day],Prices[since],Prices[maker],"none",1)',
    as: 'IFERROR(INDEX(Prices[maker],MATCH(MINIFS(Prices[since],Prices[since],">="&[@day]),Prices[since],0)),"none")',
  },
  { formula: 'XLOOKUP(6,[qty],[sku],,1)', as: 'INDEX([sku],MATCH(7,[qty],0))' },
  { formula: 'XLOOKUP("s*",[region],[id],0,2)', as: 'MATCH("s*",[region],0)' },
  { formula: 'XLOOKUP("no*th",[region],[id])', as: 'MATCH("no~*th",[region],0)' },
  {
    formula: 'XLOOKUP(1,(Prices[sku]=[@sku])*(Prices[least]=[@qty]),Prices[price],0)',
    as: 'SUMPRODUCT((Prices[sku]=[@sku])*(Prices[least]=[@qty])*Prices[price])',
  },
  { formula: 'XMATCH([@sku],Prices[sku])', as: 'MATCH([@sku],Prices[sku],0)' },
];
