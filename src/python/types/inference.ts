import { entry } from "../lexer/maps.ts";
import { libraryClass } from "../library/classes.ts";
import { sharedLookup, soleBinding } from "../names/lookup.ts";
import type { Binding } from "../names/scope.ts";
import { definitionOf, isBuiltin, meaning, resolve, type Value } from "../names/values.ts";
import type { Attribute, Binary, Call, Expression, MethodCall, Name, Subscript } from "../syntax/expression.ts";
import { plainArguments, textOf } from "../syntax/expression-queries.ts";
import { canFallThrough, isGenerator } from "../syntax/functions.ts";
import { isComparison } from "../syntax/precedence.ts";
import type { Statement } from "../syntax/statement.ts";
import type { SyntaxOf } from "../syntax/statement-syntax.ts";
import { isBinaryFile } from "./binary-files.ts";
import { classAround, classOf, classOfValue } from "./classes.ts";
import { instanceValues, methodKind, parameterName } from "./instances.ts";
import type { Module } from "./module.ts";
import { supplier, unknownAncestor } from "./mro.ts";
import { itemSources, iterableBehind, soleOrigin } from "./origins.ts";
import {
  CONSTANTS,
  FUNCTION_RESULTS,
  INSTANCE_RESULTS,
  KEEP_TYPE,
  METHOD_RESULTS,
  operatorResult,
  STRINGS,
} from "./results.ts";
import { argumentsPassedFor, attributeSources, type Reach, type Sources, valueAssignedTo } from "./sources.ts";
import { asStructCall, fieldBehind, isStringField } from "./structs.ts";
import { familyOf, identityOf } from "./subclasses.ts";
import {
  atMost,
  type Builtin,
  builtinType,
  type Certainty,
  hasOptions,
  isLikely,
  NOTHING,
  seemsToBe,
  type Type,
  UNKNOWN,
  union,
  withoutNone,
} from "./type.ts";

const LITERALS: Partial<Record<Expression["kind"], Builtin>> = {
  tuple: "tuple",
  list: "list",
  set: "set",
  dict: "dict",
  lambda: "function",
};

/** Past this a question is answered with what is known so far. Each starts afresh, so no answer depends on another. */
const MOST_STEPS = 300;

const DEEPEST = 40;

const certaintyOf = (types: readonly Type[]): Certainty => union(types).certainty;

/** Works out one question about a value. */
class Inference {
  private steps = 0;
  private readonly underWay = new Set<unknown>();

  constructor(private readonly reach: Reach) {}

  of(node: Expression | Statement | undefined): Type {
    return node
      ? this.guarded(node, () => ("module" in node ? this.ofUpdate(node) : this.ofExpression(node)))
      : UNKNOWN;
  }

  /** What looping over a value gives. */
  itemsOf(node: Expression): Type {
    // The node itself is the key of another question, and every name has the same list of children.
    return this.guarded(node.outer, () => {
      const { values, certainty } = itemSources(node);
      if (values.length > 0) return atMost(certainty, union(values.map((it) => this.of(it))));
      const origin = soleOrigin(node);
      const callee = origin.kind === "call" ? origin.callee : undefined;
      if (["builtins.range", "builtins.xrange", "itertools.count"].includes(meaning(callee) ?? ""))
        return atMost(origin === node ? "proved" : "likely", builtinType("int"));
      const binding = soleBinding(origin);
      const passed =
        binding?.kind === "parameter" ? argumentsPassedFor(binding.statement, binding.name, this.reach) : undefined;
      const given = passed?.values.map((it) => (it && !("module" in it) ? this.itemsOf(it) : UNKNOWN)) ?? [];
      if (passed && given.some(hasOptions)) return atMost("likely", atMost(passed.certainty, union(given)));
      const isSplit = callee?.kind === "attribute" && ["split", "splitlines"].includes(callee.name);
      const type = this.of(isSplit ? callee.object : node);
      return seemsToBe(type, ...STRINGS) ? withoutNone(type) : UNKNOWN;
    });
  }

  private guarded(key: unknown, work: () => Type): Type {
    if (this.underWay.has(key)) return NOTHING;
    if (++this.steps > MOST_STEPS || this.underWay.size > DEEPEST) return UNKNOWN;
    this.underWay.add(key);
    const type = work();
    this.underWay.delete(key);
    return type;
  }

  private ofSources({ values, certainty }: Sources): Type {
    return values.length === 0 ? UNKNOWN : atMost(certainty, union(values.map((value) => this.of(value))));
  }

  private ofUpdate(statement: Statement): Type {
    const { target, operator, value } = statement.syntax as SyntaxOf<"update">;
    return this.ofOperation(target, operator, value);
  }

  private ofExpression(node: Expression): Type {
    switch (node.kind) {
      case "number":
        return builtinType(node.form === "long" ? "int" : node.form);
      case "string":
        if (node.form === "bytes") return builtinType("bytes");
        return builtinType(node.isUnicode || node.statement.module.hasFuture("unicode_literals") ? "unicode" : "str");
      case "comprehension":
        return builtinType(
          node.form === "braces" ? (node.value ? "dict" : "set") : node.form === "list" ? "list" : "iterator",
        );
      case "conditional":
        return union(node.branches.map((branch) => this.of(branch)));
      case "unary":
        if (node.operator === "not" || node.operator === "`")
          return builtinType(node.operator === "not" ? "bool" : "str");
        return ["-", "+", "~"].includes(node.operator) ? this.numeric([node.operand]) : UNKNOWN;
      case "binary":
        return this.ofBinary(node);
      case "name":
      case "attribute":
        return this.ofReference(node);
      case "call":
        return this.ofCall(node);
      case "subscript":
        return this.ofSubscript(node);
      default:
        return LITERALS[node.kind] ? builtinType(LITERALS[node.kind] as Builtin) : UNKNOWN;
    }
  }

  /** The type of a result that is like its operands, where those are builtin. */
  private numeric(operands: readonly Expression[]): Type {
    const type = withoutNone(union(operands.map((it) => this.of(it))));
    return type.instances.length > 0 ? atMost("partial", type) : type;
  }

  private ofBinary({ left, operator, right }: Binary): Type {
    if (operator === ":=") return this.of(right);
    if (operator === "or") return union([withoutNone(this.of(left)), this.of(right)]);
    if (operator === "and") return union([this.of(left), this.of(right)]);
    if (!isComparison(operator)) return this.ofOperation(left, operator, right);
    // A rich comparison can return anything.
    return atMost(/in|is/.test(operator) ? "proved" : "likely", builtinType("bool"));
  }

  private ofOperation(left: Expression, operator: string, right: Expression): Type {
    const one = withoutNone(this.of(left));
    if (operator === "%" && seemsToBe(one, ...STRINGS)) return one;
    const other = withoutNone(this.of(right));
    const objects = [...one.instances, ...other.instances];
    if (objects.length > 0) return { ...UNKNOWN, instances: objects };
    const { module } = left.statement;
    const isTrueDivision = operator === "/" && (module.origin === 3 || module.hasFuture("division"));
    // A negative power of an integer is a float.
    const mayBeFloat = operator === "**" && right.kind !== "number";
    const certainty = certaintyOf([one, other, mayBeFloat ? atMost("likely", NOTHING) : NOTHING]);
    if (isTrueDivision || (mayBeFloat && right.kind === "unary")) return atMost(certainty, builtinType("float"));
    if (hasOptions(one) && hasOptions(other)) {
      const results = one.builtins.flatMap((a) => other.builtins.flatMap((b) => operatorResult(a, operator, b) ?? []));
      const hasFloat = [one, other].some((it) => isLikely(it, "float"));
      if (results.length === 0) return UNKNOWN;
      return atMost(hasFloat && certainty === "partial" ? "likely" : certainty, builtinType(...new Set(results)));
    }
    const known = hasOptions(one) ? one : other;
    // In a cycle such as `total += 1`, an integer leaves the type as the other assignments make it.
    if (certainty !== "partial") return seemsToBe(known, "int", "bool") ? atMost(certainty, NOTHING) : known;
    if (["<<", ">>", "&", "|", "^"].includes(operator) && seemsToBe(known, "int"))
      return atMost("likely", builtinType("int"));
    return seemsToBe(known, "float", ...STRINGS, "list", "tuple") ? atMost("likely", known) : UNKNOWN;
  }

  private ofReference(node: Name | Attribute): Type {
    const value = resolve(node);
    const cls = classOfValue(value, 2);
    if (cls) return { ...NOTHING, classes: [cls] };
    if (value?.kind === "definition") return value.statement.decorators.length > 0 ? UNKNOWN : builtinType("function");
    if (value?.kind === "external")
      return CONSTANTS.has(value.name) ? builtinType(CONSTANTS.get(value.name) as Builtin) : UNKNOWN;
    if (node.kind === "attribute")
      return value?.kind === "expression" ? atMost("likely", this.of(value.expression)) : this.ofAttribute(node);
    const bindings = sharedLookup(node);
    if (bindings.length === 0) return UNKNOWN;
    const type = union(bindings.map((binding) => this.ofBinding(binding, node, value)));
    // Another module can assign to a global between the assignment and a function's use of it.
    const isShared = node.statement.owner && bindings.some((it) => !it.statement.owner && it.kind !== "parameter");
    const isAssigned = isShared && this.mayBeAssigned(node.statement.module, node.id);
    return isAssigned || node.statement.owner?.mentions("exec") ? atMost("likely", type) : type;
  }

  private mayBeAssigned({ project }: Module, name: string): boolean {
    return this.reach === "module" || !project.tracing("assigned", name)[Symbol.iterator]().next().done;
  }

  private ofBinding(binding: Binding, name: Name, value: Value | undefined): Type {
    const { kind, statement, token } = binding;
    if (kind === "assign") return this.of(statement.value);
    if (kind === "import") return value?.kind === "expression" ? atMost("likely", this.of(value.expression)) : UNKNOWN;
    if (kind === "parameter") return this.guarded(binding, () => this.ofParameter(binding, name));
    const target = kind === "other" ? statement.module.expressionAt(token) : undefined;
    if (target?.kind !== "name") return UNKNOWN;
    const iterable = iterableBehind(target);
    if (iterable) return this.itemsOf(iterable);
    const source = target.parent && (iterableBehind(target.parent) ?? statement.value);
    const callee = source?.kind === "call" ? meaning(source.callee) : undefined;
    if (callee === "builtins.enumerate" && target.parent?.children[0] === target) return builtinType("int");
    if (callee === "builtins.divmod" && source?.kind === "call") return this.numeric(source.args);
    if (isStringField(fieldBehind(target))) return builtinType("bytes");
    const { syntax } = statement;
    if (syntax.kind === "except" && syntax.type && syntax.target === target) {
      const caught = syntax.type.kind === "tuple" ? syntax.type.children : [syntax.type];
      return { ...NOTHING, instances: caught.map((it) => classOf(it, 2)) };
    }
    if (syntax.kind !== "with") return this.of(valueAssignedTo(target));
    const context = this.of(syntax.items.find((item) => item.target === target)?.context);
    return seemsToBe(context, "file") ? context : UNKNOWN;
  }

  private ofParameter({ statement, name: id }: Binding, name: Name): Type {
    const cls = classAround(statement);
    if (cls && parameterName(statement, 0) === id && methodKind(statement) !== "static")
      return { ...NOTHING, [methodKind(statement) === "class" ? "classes" : "instances"]: [cls] };
    const kind = statement.parameters.find((it) => it.name === name.id)?.kind;
    if (kind === "*" || kind === "**") return builtinType(kind === "*" ? "tuple" : "dict");
    return this.ofSources(argumentsPassedFor(statement, id, this.reach));
  }

  private ofAttribute({ object, name }: Attribute): Type {
    if (name === "__dict__") return atMost("likely", builtinType("dict"));
    if (name === "__name__") return atMost("likely", builtinType("str"));
    const owner = withoutNone(this.of(object));
    if (name === "__class__")
      return {
        ...UNKNOWN,
        classes: owner.instances,
        certainty: owner.instances.length > 0 ? owner.certainty : "partial",
      };
    const types = owner.instances.map((cls) => {
      if (cls.kind !== "source") return UNKNOWN;
      const found = supplier(cls, name, 2);
      const getter = found?.kind === "source" ? found.method(name) : undefined;
      if (getter && isBuiltin(getter.decorators[0]?.value, "property"))
        return atMost("likely", this.returnedBy(getter));
      return this.guarded(`${identityOf(cls)} ${name}`, () => this.ofSources(attributeSources(cls, name, this.reach)));
    });
    const isWhole = types.length > 0 && owner.builtins.length + owner.classes.length === 0;
    return atMost(isWhole ? owner.certainty : "partial", union(types));
  }

  private ofSubscript({ object, indices }: Subscript): Type {
    const type = withoutNone(this.of(object));
    if (seemsToBe(type, ...STRINGS)) return type;
    if (indices[0]?.kind === "slice") return seemsToBe(type, "list", "tuple") ? type : UNKNOWN;
    const origin = soleOrigin(object);
    if (origin.kind === "call" && isBuiltin(origin.callee, "divmod")) return this.numeric(origin.args);
    if (origin.kind === "dict")
      return atMost("partial", union(origin.entries.slice(0, 8).map((it) => this.of(it.value))));
    return seemsToBe(type, "list", "tuple") ? atMost("likely", this.itemsOf(object)) : UNKNOWN;
  }

  private returnedBy(definition: Statement): Type {
    const isWrapped = definition.decorators.some(
      ({ value }) => !["property", "staticmethod", "classmethod"].some((name) => isBuiltin(value, name)),
    );
    if (isGenerator(definition)) return isWrapped ? UNKNOWN : builtinType("iterator");
    return this.guarded(definition.parameters, () => {
      const results = definition.ownStatements
        .filter(({ kind }) => kind === "return")
        .map(({ value }) => (value ? this.of(value) : builtinType("None")));
      const type = union(canFallThrough(definition) ? [...results, builtinType("None")] : results);
      return isWrapped ? atMost("partial", type) : type;
    });
  }

  private ofCall(call: Call): Type {
    const { callee, args } = call;
    const name = meaning(callee) ?? "";
    const known = FUNCTION_RESULTS.get(name);
    if (known) return builtinType(known);
    const instance = INSTANCE_RESULTS.has(name) && libraryClass(INSTANCE_RESULTS.get(name) as string, 2);
    if (instance) return { ...NOTHING, instances: [instance] };
    const given = plainArguments(call) ?? [];
    if (name === "builtins.abs" || (/^builtins\.(min|max|pow)$/.test(name) && given.length > 1))
      return this.numeric(args);
    if (/^builtins\.(min|max|sum|next)$/.test(name) && given.length === 1) return this.itemsOf(given[0] as Expression);
    if (name === "builtins.getattr" && given[2]) return atMost("partial", this.of(given[2]));
    const definition = definitionOf(callee);
    if (definition?.kind === "def") return this.returnedBy(definition);
    if (!name && asStructCall(call)?.name === "pack") return atMost("likely", builtinType("bytes"));
    const made = this.of(callee);
    if (made.classes.length > 0 && name !== "builtins.super" && name !== "builtins.type") {
      const isPlain = made.classes.every((cls) => supplier(cls, "__new__", 2)?.kind !== "source");
      return atMost(isPlain ? made.certainty : "likely", { ...NOTHING, instances: made.classes });
    }
    const isOfModule =
      callee.kind === "attribute" &&
      (name !== "" || resolve(callee.object)?.kind === "module") &&
      !CONSTANTS.has(meaning(callee.object) ?? "");
    return callee.kind === "attribute" && !isOfModule ? this.ofMethodCall(call as MethodCall) : UNKNOWN;
  }

  private ofMethodCall({ callee: { object, name }, args }: MethodCall): Type {
    const owner = withoutNone(this.of(object));
    const results = owner.instances.map((cls) => {
      if (cls.kind !== "source") return this.ofBuiltinMethod(UNKNOWN, name, args, object);
      const found = [
        ...new Set((this.reach === "module" ? [cls] : familyOf(cls)).map((member) => supplier(member, name, 2))),
      ];
      const types = found.map((it) => {
        const method = it?.kind === "source" ? it.method(name) : undefined;
        return method ? this.returnedBy(method) : this.ofBuiltinMethod(UNKNOWN, name, args, object);
      });
      const isReplaced = this.mayBeAssigned(cls.module, name) || instanceValues(cls, name).length > 0;
      return atMost(isReplaced || unknownAncestor(cls) ? "likely" : "proved", union(types));
    });
    if (results.length > 0 && owner.builtins.length === 0) return atMost(owner.certainty, union(results));
    return union([...results, this.ofBuiltinMethod({ ...owner, instances: [] }, name, args, object)]);
  }

  private ofBuiltinMethod(owner: Type, name: string, args: readonly Expression[], object: Expression): Type {
    const isKnown = owner.certainty !== "partial" && owner.builtins.length > 0;
    if (KEEP_TYPE.has(name)) return owner.builtins.length > 0 || owner.certainty === "proved" ? owner : UNKNOWN;
    if (name === "get" && args.length <= 2) return atMost("partial", args[1] ? this.of(args[1]) : builtinType("None"));
    if (["read", "readline"].includes(name) && isBinaryFile(object)) return atMost("likely", builtinType("bytes"));
    if (
      args[0]?.kind === "string" &&
      /^(hex|base.?64|rot.?13|string.escape)/.test(args[0].content) &&
      (name === "encode" || name === "decode")
    )
      return atMost("likely", builtinType(name === "decode" && /^(hex|base)/.test(args[0].content) ? "bytes" : "str"));
    // Many objects have an encode() of their own, which is given the value and not the name of a codec.
    const takesCodec = args[0] && (args[0].kind === "string" || /enc|charset|codec/i.test(textOf(args[0])));
    if (/^(en|de)code$/.test(name) && !isKnown && !takesCodec) return UNKNOWN;
    const result = METHOD_RESULTS.get(name);
    return result ? atMost(isKnown ? owner.certainty : "likely", builtinType(result)) : UNKNOWN;
  }
}

const knownTypes = (): Map<Expression, Type> => new Map();

const finished = (type: Type): Type => (hasOptions(type) ? type : UNKNOWN);

/** What an expression may be, on the version that the code runs on today. */
export const typeOf = (node: Expression): Type =>
  entry(node.statement.module.once(knownTypes), node, () => finished(new Inference("project").of(node)));

const knownNearbyTypes = (): Map<Expression, Type> => new Map();

/** The same without a search of the project, for questions that are asked of many expressions. It proves less. */
export const nearbyTypeOf = (node: Expression): Type =>
  entry(node.statement.module.once(knownNearbyTypes), node, () => finished(new Inference("module").of(node)));

/** What the items of an expression may be. */
export const itemTypeOf = (node: Expression): Type => finished(new Inference("project").itemsOf(node));

/** Whether what `receiverOf` sees close by also holds for the whole project. */
export function isReceiverProved(node: Expression): boolean {
  if (node.kind === "call" && isBuiltin(node.callee, "super")) return true;
  if (node.kind === "call" && isBuiltin(node.callee, "type") && node.args[0]) return isReceiverProved(node.args[0]);
  const { builtins, instances, classes, certainty } = withoutNone(typeOf(node));
  return certainty === "proved" && builtins.length + instances.length + classes.length === 1;
}
