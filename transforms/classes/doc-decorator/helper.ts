import type { Code, Helper, TransformOptions } from "classport";
import { helper } from "../../../src/engine/code.ts";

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
