// What stands in the four places after an estimate of R.

import { CHANGE } from "./change.ts";
import type { Section } from "./places.ts";
import { TAKE_AWAY } from "./take-away.ts";
import { TRUST } from "./trust.ts";
import { WORKING } from "./working.ts";

export const SECTIONS: Section[] = [...TRUST, ...WORKING, ...CHANGE, ...TAKE_AWAY];
