// A bundle of its own, which loads when a formula is first typeset.
export { default as temml } from "temml";
