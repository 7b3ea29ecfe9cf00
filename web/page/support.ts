// Runs before anything else, in any browser that can parse ES2015, and says so plainly if the rest cannot run.

/** A module with one function that returns a SIMD constant from inside a `try` block. */
const PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 11, 1, 9, 0, 6, 64, 11, 65, 0, 253, 15, 11,
];

const TAGS = ["page", "frame", "calculator", "study", "lesson", "exercise"].map((name) => `stress-strength-${name}`);

/** Each with a test, which may also throw. */
const NEEDS: [string, () => unknown][] = [
  ["WebAssembly", () => WebAssembly.validate],
  ["WebAssembly with SIMD and exceptions", () => WebAssembly.validate(new Uint8Array(PROBE))],
  ["Web Workers", () => Worker],
  ["compression streams", () => DecompressionStream],
  ["web components", () => customElements && ResizeObserver && IntersectionObserver],
  // The pattern throws where lookbehind is unknown.
  [
    "JavaScript of 2023",
    () => [[].findLast, Object.hasOwn, AbortSignal.prototype.throwIfAborted, /(?<!a)b/].every(Boolean),
  ],
];

function lacks([, test]: (typeof NEEDS)[number]): boolean {
  try {
    return !test();
  } catch {
    return true;
  }
}

/** Whether the calculator can run. If not, each of its elements says what is missing. */
export function supported(): boolean {
  const missing = NEEDS.find(lacks);
  if (!missing) return true;
  const advice = "Please use a current Chrome, Edge, Firefox or Safari.";
  const text = `This calculator needs ${missing[0]}, which this browser lacks or has switched off. ${advice}`;
  const tell = () => {
    for (const element of Array.from(document.querySelectorAll(TAGS.join()))) {
      if (element.textContent === text) continue;
      element.setAttribute("role", "alert");
      element.textContent = text;
    }
  };
  tell();
  new MutationObserver(tell).observe(document.documentElement, { childList: true, subtree: true });
  return false;
}
