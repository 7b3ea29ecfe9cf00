import { unsafeCSS } from "lit";
import exercise from "./exercise.css";

export const EXERCISE_STYLE = unsafeCSS(exercise);
