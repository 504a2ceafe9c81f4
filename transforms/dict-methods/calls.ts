import {
  type Attribute,
  builtin,
  type Code,
  callOf,
  code,
  type Edit,
  instanceValues,
  isTarget,
  meaning,
  methodOfSelf,
  plainArguments,
  receiverOf,
  replace,
  resolutionOrder,
  resolve,
  review,
  safe,
  supplier,
  supplierThrough,
} from "classport";
import {
  familyOf,
  isProved,
  isReceiverProved,
  isVersioned,
  type MethodCall,
  typeOf,
  usageOf,
  type Verdict,
} from "classport/internal";
import { inCallOf, needsList } from "../shared/laziness.ts";

/** Whose method an attribute is: a builtin dictionary's for sure, perhaps, or the project's own. */
type Owner = "proved" | "unknown" | "project";

function ownerOf({ object, name }: Attribute): Owner {
  const type = typeOf(object);
  if (isProved(type, "dict")) return "proved";
  const receiver = receiverOf(object);
  const classes = receiver
    ? [receiver.cls]
    : type.builtins.some((it) => it !== "None") || type.certainty === "partial"
      ? []
      : type.instances;
  const found = classes.map((cls) => (receiver ? supplierThrough(receiver, name, 2) : supplier(cls, name, 2)));
  if (found.length > 0 && found.every((it) => it?.kind === "source")) return "project";
  // A module's function, such as six.iteritems, is no method.
  const value = resolve(object);
  if (value?.kind === "module" || meaning(object) === "six" || meaning(object) === "future.utils") return "project";
  const cls = receiver?.cls;
  if (
    cls?.kind === "source" &&
    !found[0] &&
    (instanceValues(cls, name).length > 0 || familyOf(cls).some((it) => it.defines(name)))
  )
    return "project";
  const isOverridden =
    cls?.kind === "source" && receiver?.kind === "instance" && familyOf(cls).some((it) => it.defines(name));
  return found[0]?.kind === "library" && found[0].name === "dict" && !isOverridden && isReceiverProved(object)
    ? "proved"
    : "unknown";
}

function findingFor(node: Attribute, message: string, edit: Edit): Verdict {
  const owner = isTarget(node) || isVersioned(node) ? "project" : ownerOf(node);
  if (owner === "project") return undefined;
  return owner === "proved"
    ? safe(node.nameSpan, message, edit)
    : review(node.nameSpan, `${message} Check that the object is a dictionary, or acts like one.`, edit);
}

/** The standard class whose method must be named, as the object's own class has another under the new name. */
function bypassedBase({ object, name }: Attribute, successor: string): Code | undefined {
  const receiver = receiverOf(object);
  const found = receiver?.kind === "instance" ? supplier(receiver.cls, name, 2) : undefined;
  if (!receiver || found?.kind !== "library" || supplier(receiver.cls, successor, 2)?.kind !== "source")
    return undefined;
  if (found.name === "dict") return builtin("dict");
  return methodOfSelf(object)?.name === successor ? "super" : undefined;
}

const isUnbound = ({ object }: Attribute): boolean => (receiverOf(object)?.kind ?? "instance") !== "instance";

export function hasKey(node: Attribute): Verdict {
  const call = callOf(node);
  const [key, more] = (call && plainArguments(call)) ?? [];
  const message = "Python 3's dictionaries have no has_key().";
  // A dictionary's takes nothing but the key.
  if (call && !isUnbound(node) && (more || call.args.some(({ kind }) => kind === "keyword"))) return undefined;
  if (!call || !key || isUnbound(node)) return findingFor(node, message, replace(node.nameSpan, "__contains__"));
  const base = bypassedBase(node, "__contains__");
  if (base)
    return findingFor(
      node,
      message,
      replace(
        call,
        base === "super" ? code`super().__contains__(${key})` : code`${base}.__contains__(${node.object}, ${key})`,
      ),
    );
  const negation = call.parent?.kind === "unary" && call.parent.operator === "not" ? call.parent : undefined;
  return findingFor(
    node,
    message,
    replace(negation ?? call, code`${key} ${negation ? "not in" : "in"} ${node.object}`),
  );
}

export function iterMethod(node: Attribute): Verdict {
  const name = node.name.slice("iter".length);
  const call = callOf(node);
  const message = `Python 3's dictionaries have no ${node.name}().`;
  if (!call)
    return findingFor(node, `${message} ${name}() gives a view, which is no iterator.`, replace(node.nameSpan, name));
  if (call.args.length > (isUnbound(node) ? 1 : 0)) return undefined;
  const base = bypassedBase(node, name);
  const renamed = base
    ? replace(call, base === "super" ? `super().${name}()` : code`${base}.${name}(${node.object})`)
    : replace(node.nameSpan, name);
  // The result must not look like a list that needs to be made one on the next run.
  const usage = usageOf(call);
  const wrapper =
    usage === "advanced" || usage === "kept" || usage === "member"
      ? "iter"
      : needsList(call, "view", [node.object]) && "list";
  return findingFor(node, message, [renamed, wrapper && inCallOf(wrapper, call)]);
}

export const viewMethod = (node: Attribute): Verdict =>
  findingFor(
    node,
    `Python 3's ${node.name.slice("view".length)}() is Python 2's ${node.name}().`,
    replace(node.nameSpan, node.name.slice("view".length)),
  );

export function listCall(call: MethodCall): Verdict {
  const { callee, args } = call;
  if (args.length > (isUnbound(callee) ? 1 : 0) || !needsList(call, "view", [args[0] ?? callee.object]))
    return undefined;
  const type = typeOf(callee.object);
  const isOther =
    type.instances.length > 0 &&
    type.instances.every(
      (it) =>
        it.kind === "library" &&
        !/dict|mapping/i.test(
          resolutionOrder(it, 2)
            .map(({ name }) => name)
            .join(),
        ),
    );
  return (
    !isOther &&
    findingFor(callee, `${callee.name}() gives a view on Python 3, and this needs a list.`, inCallOf("list", call))
  );
}
