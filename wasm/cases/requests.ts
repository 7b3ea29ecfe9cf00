import { withPools } from "../questions/allowable.ts";
import { type CasesRequest, requestOfCase } from "../request/cases.ts";

/** Each case's own request, with the other conditions if its allowable pools them. An unreadable case has none. */
export const requestsOfCases = (request: CasesRequest): { name: string; request?: object }[] =>
  withPools(
    request.cases.map((own) => ({
      name: own.name,
      request: own.unreadable === undefined ? requestOfCase(request, own) : undefined,
    })),
  );
