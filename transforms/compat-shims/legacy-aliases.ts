import {
  assignedValue,
  classesDefining,
  dropImportIfUnused,
  type Edit,
  type Finding,
  guardedFor,
  isName,
  type Module,
  namesIn,
  parameterName,
  replace,
  type SourceClass,
  type Statement,
  safe,
  textOf,
} from "classport";
import {
  isUsedByName,
  placeOf,
  readsInBody,
  removeWithComments,
  SUCCESSORS,
  soleResult,
  startOfCommented,
  startOfLines,
  statementOf,
} from "classport/internal";

/** `def __nonzero__(self): return type(self).__bool__(self)` and the like. */
function onlyDelegates(method: Statement, name: string): boolean {
  const result = soleResult(method);
  if (result?.kind !== "call" || result.callee.kind !== "attribute" || result.callee.name !== name) return false;
  const parameters = method.parameters.map((parameter) => parameter.name);
  return (
    method.decorators.length === 0 &&
    namesIn(result.callee).some((node) => isName(node, parameterName(method, 0))) &&
    result.args.every((it) => it.kind === "name" && parameters.includes(it.id))
  );
}

/** The `if PY2:` that holds nothing but members for Python 2. */
function python2Block({ parent, owner }: Statement): Statement | undefined {
  if (parent?.kind !== "if" || parent.parent !== owner || parent.next?.kind === "else" || parent.next?.kind === "elif")
    return undefined;
  const bound = (it: Statement): string => (it.kind === "def" ? it.name : it.targets.map(textOf).join());
  const isLegacy = (it: Statement): boolean => (it.kind === "def" || it.kind === "assign") && SUCCESSORS.has(bound(it));
  return parent.body.every((it) => guardedFor(it) === 2 && isLegacy(it)) ? parent : undefined;
}

/** A comment such as `# Python 2` on the line above is about the statement alone. */
function removeNoteAbove(statement: Statement): Edit {
  const note = { start: startOfCommented(statement), end: startOfLines(statement) };
  if (!/^[^\n]*\b(py(thon)? ?2|compat)[^\n]*\n$/i.test(statement.module.textOf(note))) return undefined;
  return (plan) => {
    plan.droppedComments.add(statement.module.text.indexOf("#", note.start));
    plan.splice(note, "");
  };
}

function removal(cls: SourceClass, old: string, name: string): Edit {
  const statement = statementOf(cls, old);
  const reads = readsInBody(cls, old);
  if (
    cls.scope.bindings(old).length !== 1 ||
    cls.scope.bindings(name).length !== 1 ||
    statement.parent !== cls.statement
  )
    return undefined;
  if (statement.kind === "def" && cls.aliasOf(name) === old) {
    const alias = statementOf(cls, name);
    const isPlain = alias.targets.length === 1 && alias.parent === cls.statement && reads.length === 1;
    return isPlain && [replace(statement.nameSpan, name), removeWithComments(alias)];
  }
  const isAlias =
    statement.kind === "def"
      ? onlyDelegates(statement, name)
      : isName(assignedValue(cls.member(old)), name) && statement.targets.length === 1;
  return isAlias && reads.length === 0 && [removeWithComments(statement), removeNoteAbove(statement)];
}

/** In code that runs on Python 3: the second names under which Python 2 found special methods. */
export function* legacyAliases(module: Module): Iterable<Finding> {
  const blocks = new Set<Statement>();
  for (const [old, name] of SUCCESSORS) {
    for (const cls of classesDefining(module, old)) {
      const block = python2Block(statementOf(cls, old));
      if (block) blocks.add(block);
      const edit = !block && cls.defines(name) && removal(cls, old, name);
      // `next` is a public name, and the port keeps it for that reason.
      if (!edit || old === "next" || isUsedByName(cls, old)) continue;
      yield safe(placeOf(cls, old), `Only Python 2 needed ${cls.name}.${old} beside ${name}.`, edit);
    }
  }
  for (const block of blocks) {
    const test = block.expressions.flatMap(namesIn);
    yield safe(
      block.header,
      "Only Python 2 defines these members.",
      removeWithComments(block),
      removeNoteAbove(block),
      test.map(dropImportIfUnused),
    );
  }
}
