import type { Code, Helper, TransformOptions } from "classport";
import { helper } from "../../../src/engine/code.ts";
import { COPIES_WORTH_SHARING, homeOfHelpers } from "../../../src/engine/needs.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import type { Module } from "../../../src/python/module.ts";
import { docAssignments } from "./assignments.ts";

export const DOC_HELPER_NAME = "_doc";

const UPDATING: Helper = {
  name: DOC_HELPER_NAME,
  source: (name) => `def ${name}(text=None, update=None):
\t"""Set the docstring of what this decorates, or update it if it has one."""
\tdef decorate(target):
\t\tif update is None:
\t\t\ttarget.__doc__ = text
\t\telif target.__doc__ is not None:
\t\t\ttarget.__doc__ = update(target.__doc__)
\t\treturn target
\treturn decorate`,
};

const PLAIN: Helper = {
  name: DOC_HELPER_NAME,
  larger: UPDATING,
  source: (name) => `def ${name}(text):
\t"""Set the docstring of what this decorates."""
\tdef decorate(target):
\t\ttarget.__doc__ = text
\t\treturn target
\treturn decorate`,
};

export const docHelper = ({ docHelper: sharedIn }: TransformOptions, updates = false): Code =>
  helper({ ...(updates ? UPDATING : PLAIN), sharedIn });

/** The module that could hold the helper for a whole package, if enough of its files need one, or it does already. */
export function sharedHome(module: Module): string | undefined {
  const { project } = module;
  // A script that is run from its own folder cannot import its package.
  const home = module.specialStrings("__main__").length > 0 ? undefined : homeOfHelpers(module);
  const isUser = (it: Module): boolean =>
    homeOfHelpers(it) === home && whereReadable(() => docAssignments(it)).length > 0;
  const isWorthIt = (): boolean =>
    [...project.tracing("assigned", "__doc__")].filter(isUser).length >= COPIES_WORTH_SHARING;
  return home && (project.find(module, home) || project.fact(`${home} is worth making`, isWorthIt)) ? home : undefined;
}
