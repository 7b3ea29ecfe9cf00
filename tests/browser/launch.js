import { chromium } from "playwright-core";
import { findChromium } from "../../scripts/toolchain.js";

export const launchChromium = ({ args = [], ...options } = {}) =>
  chromium.launch({
    ...options,
    executablePath: findChromium(),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-quic", ...args],
  });
