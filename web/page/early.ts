// Runs beside the page's first drawing, so that a worker is at the first answer meanwhile.
import { warmUp } from "stress-strength";
import { beginAhead } from "../calculator/ahead.ts";
import { EXAMPLES } from "../examples/examples.ts";

if (location.hash === "" && history.state === null) beginAhead(EXAMPLES.connector.request);
// Whatever stops it will stop the first analysis too, which reports it.
else warmUp().catch(() => {});
