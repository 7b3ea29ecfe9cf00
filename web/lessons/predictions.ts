// The reader's predictions, kept for as long as the tab is, so that a reload does not ask again. Each is the words of
// the choice that was made, or no words if the reader asked just to be shown.

const keyOf = (lesson: string) => `stress-strength:prediction:${lesson}`;

/** For where a sandbox, a quota or the reader's settings forbid storage. */
const unstored = new Map<string, string | undefined>();

export function predictionOf(lesson: string): string | undefined {
  try {
    return unstored.get(lesson) ?? sessionStorage.getItem(keyOf(lesson)) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Without a choice, it forgets. */
export function keepPrediction(lesson: string, choice?: string): void {
  try {
    unstored.delete(lesson);
    if (choice === undefined) sessionStorage.removeItem(keyOf(lesson));
    else sessionStorage.setItem(keyOf(lesson), choice);
  } catch {
    unstored.set(lesson, choice);
  }
}
