// Families side by side, as a paper sets out its real data.
import { type ByVariable, type Entry, variablesOf } from "../request/variables.ts";
import type { FamilyFit, FamilyFits, Test, VariableFits } from "../result.ts";
import { counted, grouped } from "../text.ts";
import { figure, pValueText } from "./format.ts";
import { nameInSentence } from "./members.ts";
import { numeric, type Table, tableOf } from "./table.ts";

export const fitsByVariable = (fits: FamilyFits): Entry<VariableFits>[] => variablesOf<ByVariable<VariableFits>>(fits);

function remarkOn(own: FamilyFit): string {
  if (own.unavailable) return `no fit: ${own.unavailable}`;
  return [
    own.estimatedEnd && "an estimated end flatters AIC and BIC",
    own.failed && `${grouped(own.failed)} simulated data sets had no fit`,
  ]
    .filter(Boolean)
    .join("; ");
}

const criterion = (value?: number) => numeric(value, value?.toFixed(2));
const testCells = ({ statistic, pValue }: Test = {}) => [
  numeric(statistic, figure(statistic, 3)),
  numeric(pValue, pValueText(pValue)),
];

/** A family takes a row for each parameter, and its figures stand in the first. */
export function familyFitsTable(entry: Entry<VariableFits>): Table {
  const { families, observed, unit } = entry.variable;
  const rows = families.flatMap((own) => {
    const [first = [undefined, undefined, undefined], ...rest] = Object.entries(own.parameters ?? {}).map(
      ([name, value]) => [
        name,
        numeric(value),
        numeric(own.standardErrors?.[name], figure(own.standardErrors?.[name], 3)),
      ],
    );
    const figures = [
      ...[own.logLikelihood, own.aic, own.bic].map(criterion),
      ...testCells(own.kolmogorovSmirnov),
      ...testCells(own.andersonDarling),
    ];
    return [[own.name, ...first, ...figures, remarkOn(own)], ...rest.map((cells) => [undefined, ...cells])];
  });
  const draws = families.find(({ replicates }) => replicates)?.replicates;
  const title = [
    `Families fitted to ${nameInSentence(entry)}${unit ? ` in ${unit}` : ""}`,
    `from ${counted(observed, "observed value")}`,
    draws && `with p-values from ${grouped(draws)} simulated data sets`,
  ];
  const columns = [
    "Family",
    "Parameter",
    "Estimate",
    "SE",
    "log L",
    "AIC",
    "BIC",
    "KS",
    "KS p",
    "AD",
    "AD p",
    "Remark",
  ];
  return tableOf(title.filter(Boolean).join(", "), columns, rows);
}

export const familyFitsTables = (fits: FamilyFits): Table[] => fitsByVariable(fits).map(familyFitsTable);
