// A planned test in words: its size, the rule by which it passes, and how likely that is.
import type { SpecimenPlanRequest, TrialsPlanRequest } from "../../request/questions.ts";
import type { EventRequest } from "../../request/types.ts";
import type { Chance, Plan, SpecimenPlan, TrialsPlan } from "../../result.ts";
import { counted, grouped, inWords } from "../../text.ts";
import { spokenReliability } from "../billion.ts";
import { conditionText } from "../condition.ts";
import { reliabilityCell } from "../estimate-tables.ts";
import { familyInSentence } from "../families.ts";
import { figure, levelText, percent } from "../format.ts";
import { isSide, membersOf, nameInSentence } from "../members.ts";
import { sideClauses, sideText } from "../model-text.ts";
import { amount, inUnit, memberTitle, oneLine } from "../subject.ts";
import { chanceCell, numeric, type Table, tableOf, whole } from "../table.ts";
import { overloadText, trialsAssumptions } from "./trials.ts";
import { sentences, type Words } from "./words.ts";

const spoken = ({ reliability, failureProbability }: Chance) => spokenReliability(reliability, failureProbability);

/** Never rounded to a certainty. */
const chanceText = (chance: number) => (chance > 0.995 ? "over 99%" : chance < 0.005 ? "under 1%" : percent(chance, 0));

const percentCell = (chance?: number) => numeric(chance, percent(chance));

export function operatingTable({ curve }: Plan): Table {
  const every = curve.length > 20 ? 5 : 1;
  const rows = curve
    .filter((_, i) => i % every === 0)
    .map((own) => [
      reliabilityCell(own.reliability, own.failureProbability),
      chanceCell(own.failureProbability),
      percentCell(own.chance),
    ]);
  return tableOf("The chance of passing, at each true R", ["True R", "Failure probability", "Chance of passing"], rows);
}

export function optionsTable({ power = 0.8 }: TrialsPlanRequest, { options }: TrialsPlan): Table {
  const rows = options.map(({ failures, trials, likelyToPass, power: atGuess }) => [
    whole(failures),
    numeric(trials, grouped(trials)),
    reliabilityCell(likelyToPass.reliability, likelyToPass.failureProbability),
    percentCell(atGuess),
  ]);
  const columns = [
    "Failures allowed",
    "Trials",
    `True R that passes ${levelText(power)} of the time`,
    "Chance of passing at the guess",
  ];
  return tableOf("Plans that show the same", columns, rows);
}

export function trialsPlanWords(request: TrialsPlanRequest, plan: TrialsPlan): Words {
  const { target, level = 0.95, power = 0.8, overload } = request;
  const { trials, failures, guess, withoutOverload } = plan;
  const rule = failures === 0 ? "none fails" : `no more than ${grouped(failures)} ${failures === 1 ? "fails" : "fail"}`;
  return {
    caption: "The test",
    figure: counted(trials, "trial"),
    remark: failures === 0 ? "with no failure" : `with at most ${counted(failures, "failure")}`,
    lines: sentences([
      `Test ${counted(trials, "unit")}${overloadText(overload)}. If ${rule}, that shows R ≥ ${target} with ` +
        `${levelText(level)} confidence.`,
      guess
        ? `If the true R is ${spoken(guess)}, as guessed, the chance of passing is ${chanceText(plan.power ?? 0)}.`
        : `A design that only just meets the target will seldom pass. To pass ${levelText(power)} of the time, ` +
          `its true R must be ${spoken(plan.likelyToPass)}.`,
      withoutOverload && `At the service load it would take ${counted(withoutOverload, "trial")}.`,
    ]),
    method: sentences([
      `It is the fewest trials that a design with R = ${target} would pass with a chance of at most ` +
        `${levelText(1 - level)}, by the binomial distribution.`,
      guess &&
        request.failures === undefined &&
        `It allows as few failures as give the guess a chance of ${levelText(power)} to pass.`,
      overload && `A unit passes the overload with the chance R to the power ${overload.factor}^${overload.shape}.`,
    ]),
    assumptions: trialsAssumptions(overload),
    tables: [optionsTable(request, plan), operatingTable(plan)],
  };
}

function ruleText({ target, level = 0.95 }: SpecimenPlanRequest, plan: SpecimenPlan): string {
  const { acceptance, acceptanceFactor } = plan;
  const shows = `R ≥ ${target} with ${levelText(level)} confidence`;
  if (!acceptance) return `Accept if the analysis of those values, with the same model, shows ${shows}.`;
  const { limit, mean, logarithms } = acceptance;
  // A limit that was converted has more digits than anyone would write.
  const written = amount(Number(figure(limit, 7, mean === "above" ? "up" : "down")), plan);
  const [of, beyond] = logarithms ? ["the mean of their logarithms", "the logarithm of "] : ["their mean", ""];
  const factor = `${figure(acceptanceFactor, 4, "up")} ${logarithms ? "of the logarithms' " : ""}standard deviations`;
  return `Accept if ${of} lies at least ${factor} ${mean} ${beyond}${written}. That shows ${shows}.`;
}

function guessTexts(request: SpecimenPlanRequest, { tested }: SpecimenPlan): string[] {
  return membersOf(request).map((member) => {
    const { key, field, variable } = member;
    if (!tested.includes(key)) return `${memberTitle(member)} is taken as known: ${sideText(request, field)}.`;
    const { moments, truth, tolerance, fixed, family, truthFamily } = variable;
    const guessed = moments ?? truth;
    const [guess = ""] = sideClauses({ family, fixed: guessed ?? fixed, tolerance });
    const rest = sideClauses({ ...variable, moments: undefined, tolerance: undefined, fixed: guessed && fixed }, field);
    const law = [familyInSentence(truthFamily ?? family), `guessed to have ${guess.replace(/^known /, "")}`, ...rest];
    const unit = oneLine(variable.unit ?? request.unit);
    return `${memberTitle(member)}${unit && `, ${inUnit(unit)},`} is ${law.join(", ")}.`;
  });
}

export function specimenPlanWords(request: SpecimenPlanRequest, plan: SpecimenPlan): Words {
  const { size, guess, power, simulation, successRun } = plan;
  const tested = membersOf(request).filter(({ key }) => plan.tested.includes(key));
  const names = inWords(tested.map(nameInSentence));
  const error = simulation ? `, give or take ${percent(Math.max(simulation.powerError, 0.01), 0)}` : "";
  const specimens = tested.length === 1 && tested.every(isSide) && tested[0]?.key === "strength";
  return {
    caption: "The test",
    figure: counted(size, specimens ? "specimen" : "value"),
    remark: specimens ? "each tested until it breaks" : `of ${tested.length > 1 ? "each of " : ""}${names}`,
    lines: [
      `Measure ${names} ${counted(size, "time")}${tested.length > 1 ? " each" : ""}. ${ruleText(request, plan)}`,
      `If the guess is right, R is ${spoken(guess)}, and the chance of passing is ${chanceText(power)}${error}.`,
      `Trials that only pass or fail need no family, but it would take ${grouped(successRun)} without a failure.`,
    ],
    method: [
      simulation
        ? `The model has no formula, so ${counted(simulation.runs, "test")} of this size were simulated from ` +
          `the guess, and each was analysed as the real one will be.`
        : "The factor and the chance of passing come from the noncentral t distribution, and are exact.",
    ],
    assumptions: sentences([
      !request.strength && `It works if ${conditionText(request as EventRequest)}.`,
      ...guessTexts(request, plan),
      "The family holds also in the tail, and the values will be independent, and not in batches that differ.",
      "A wrong guess changes the chance of passing, but not what a pass shows.",
    ]),
    tables: [operatingTable(plan)],
  };
}
