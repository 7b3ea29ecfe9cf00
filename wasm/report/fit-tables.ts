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

/** The estimates, with a row for each parameter; and how well each family fits. */
export function familyFitTables(entry: Entry<VariableFits>): [Table, Table] {
  const { families, observed, unit } = entry.variable;
  const estimates = families.flatMap(({ name, parameters = {}, standardErrors = {} }) =>
    Object.entries(parameters).map(([key, value], i) => [
      // A file names the family in every row.
      i === 0 ? name : { value: name, text: "" },
      key,
      numeric(value),
      numeric(standardErrors[key], figure(standardErrors[key], 3)),
    ]),
  );
  const figures = families.map((own) => [
    own.name,
    ...[own.logLikelihood, own.aic, own.bic].map(criterion),
    ...testCells(own.kolmogorovSmirnov),
    ...testCells(own.andersonDarling),
    remarkOn(own),
  ]);
  const of = nameInSentence(entry);
  const draws = families.find(({ replicates }) => replicates)?.replicates;
  const tested = draws ? `, with p-values from ${grouped(draws)} simulated data sets` : "";
  return [
    tableOf(
      `Families fitted to ${of}${unit ? ` in ${unit}` : ""}, from ${counted(observed, "observed value")}`,
      ["Family", "Parameter", "Estimate", "Standard error"],
      estimates,
    ),
    tableOf(
      `Goodness of fit to ${of}${tested}`,
      ["Family", "log L", "AIC", "BIC", "KS", "KS p", "AD", "AD p", "Remark"],
      figures,
    ),
  ];
}

export const familyFitsTables = (fits: FamilyFits): Table[] =>
  fitsByVariable(fits)
    .flatMap(familyFitTables)
    .filter(({ rows }) => rows.length > 0);
