const MB = 1024 ** 2;

/** The bounds on what is read. A file beyond one is refused as soon as that shows. */
export const LIMITS = {
  fileBytes: 1024 * MB,
  /** Tables and market data are held in memory whole. */
  tableFileBytes: 16 * MB,
  /** In one sheet of mortality tables, which may have a table for each year of three centuries. */
  tableRows: 100_000,
  tableCells: 1_000_000,
  marketDataCells: 2_000_000,
  /** Funds or series of yields in one file. */
  marketSeries: 5000,
  /** Rows of data; titles and totals have `headerSearchRows` more. */
  rows: 5_000_000,
  headerSearchRows: 100,
  columns: 1000,
  /** Excel's own limit. */
  cellCharacters: 32_767,
  rowCharacters: MB,
  xlsxParts: 2000,
  xlsxExpandedBytes: 2048 * MB,
  /** Real sheets shrink about tenfold. */
  xlsxExpansionRatio: 200,
  /** Every part but the sheets is held in memory; the largest is the workbook's shared text. */
  xlsxHeldPartBytes: 256 * MB,
  xmlDepth: 32,
  xmlElements: 500_000,
} as const;
