// The entry of dist/element.js, which holds everything.
import "./calculator/calculator.ts";
import "./exercise/element.ts";
import "./lessons/element.ts";
import "./study/study.ts";
import "./page/frame.ts";
import "./page/page.ts";
