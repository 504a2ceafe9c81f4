import { type Answer, unlessNo } from "../answers.ts";
import { libraryClass } from "../library/classes.ts";
import { entryOf } from "../library/table.ts";
import type { Expression } from "../syntax/expression.ts";
import { textOf } from "../syntax/expression-queries.ts";
import { type Place, placeAt } from "../syntax/place.ts";
import { typeOf } from "./queries.ts";
import { type Builtin, isOfType, type Type, type Value } from "./type.ts";

/** Something that an edit counts on, and whether the code proves it. */
export interface Proof {
  /** Completes "Check that ...". */
  readonly claim: string;
  readonly isProved: boolean;
  /** Where the claim comes from, and what keeps it from being proved. */
  readonly places: readonly Place[];
}

const LONGEST_QUOTE = 40;

/** An expression as a message quotes it. */
export function inBackticks(node: Expression): string {
  const text = textOf(node).replace(/\s+/g, " ");
  return `\`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 3)}...` : text}\``;
}

/** A claim about an expression that holds if it is true of each value that the flow found. */
export function proofOf(
  node: Expression,
  claim: string,
  holds: (value: Value) => boolean,
  type: Type = typeOf(node),
): Proof {
  const { values, doubt } = type;
  const isElsewhere = ({ at }: Value): boolean => ("module" in at ? at : at.statement) !== node.statement;
  const contrary = values.find((it) => it.kind !== "unknown" && !holds(it));
  const witness = values.find((it) => it.kind !== "unknown" && holds(it));
  const places = [
    witness && isElsewhere(witness) && placeAt(witness.at, "makes such a value"),
    contrary && isElsewhere(contrary) ? placeAt(contrary.at, "makes another kind of value") : witness && doubt,
  ];
  const isBorneOut = values.length > 0 && values.every((it) => it.kind !== "unknown" && holds(it));
  return {
    claim,
    isProved: isBorneOut && !doubt,
    places: places.filter((it) => !!it),
  };
}

/** That an expression is of some builtin types. None is left aside, as nothing can be done with it on either version. */
export const isA = (node: Expression, noun: string, ...types: readonly Builtin[]): Proof =>
  proofOf(node, `${inBackticks(node)} is ${noun}`, (it) => isOfType(it, ...types), typeOf(node).withoutNone());

const isKnownName = (dotted: string): boolean =>
  entryOf(dotted)?.returns !== undefined || libraryClass(dotted, 2) !== undefined;

/** That it is of none of these types. */
export const isNever = (node: Expression, noun: string, ...types: readonly Builtin[]): Proof =>
  proofOf(
    node,
    `${inBackticks(node)} is never ${noun}`,
    (it) => (it.kind !== "external" || isKnownName(it.name)) && !isOfType(it, ...types),
  );

export const isFunction = (node: Expression, claim = `${inBackticks(node)} is a function`): Proof =>
  proofOf(node, claim, ({ kind }) => kind === "function", typeOf(node).withoutNone());

/** A claim that holds if a search was complete and found nothing. */
export function absenceOf(answer: Answer<unknown>, claim: string): Proof {
  const place = unlessNo(answer);
  return { claim, isProved: !place, places: place ? [place] : [] };
}
