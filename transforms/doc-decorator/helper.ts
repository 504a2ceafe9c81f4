import type { Helper } from "classport";

export const docHelper = (sharedIn: string | undefined): Helper => ({
  name: "_doc",
  sharedIn,
  source: (name) => `def ${name}(text=None, update=None):
\t"""Set the docstring of what this decorates, or update it if it has one."""
\tdef decorate(target):
\t\tif update is None:
\t\t\ttarget.__doc__ = text
\t\telif target.__doc__ is not None:
\t\t\ttarget.__doc__ = update(target.__doc__)
\t\treturn target
\treturn decorate`,
});
