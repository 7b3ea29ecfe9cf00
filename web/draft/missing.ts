import { InputError } from "stress-strength";

/** The form is not wrong, but waits for this. */
export class Missing extends InputError {}
