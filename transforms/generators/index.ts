import { defineTransform, enclosingClass, rule, type Statement } from "classport";
import { pageOf } from "../../src/engine/page.ts";
import type { Verdict } from "../../src/engine/rules.ts";
import { generatorsIn, stopsInGenerator } from "../shared/generators.ts";
import page from "./README.md";

/** next-method has the generators in the classes of Python 2. */
const findingsFor = (generator: Statement): Verdict =>
  (generator.module.origin === 3 || !enclosingClass(generator)) && stopsInGenerator(generator);

export default defineTransform({ ...pageOf(page), rules: [rule(generatorsIn, findingsFor)] });
