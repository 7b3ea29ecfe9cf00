/** Past these, input is refused at once. The core checks the limits that depend on the model. */
export const LIMITS = {
  valuesPerSide: 2_000_000,
  samplesPerSide: 10_000,
  replicates: 1_000_000,
  runs: 100_000_000,
  formulaCharacters: 1000,
  familyParameters: 8,
  nameCharacters: 80,
  gridCells: 1000,
  linexConstants: 20,
  workers: 256,
  shards: 100_000,
  fileBytes: 100_000_000,
  unpackedBytes: 250_000_000,
  tableCells: 20_000_000,
  tableRows: 4_100_000,
  tableColumns: 1000,
} as const;
