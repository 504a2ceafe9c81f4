import type { Builtin } from "../flow/type.ts";

// How a row says what changed under the same name. rows/changed.ts has the rows. Their examples must give another result
// on Python 3 than on 2.7, and the same again after the row's edit.

/** An argument that shows that a call meets the change. With neither `is` nor `reads`, it only has to be given. */
export interface ArgumentTest {
  /** `*` is any of the positional ones. */
  readonly position?: number | "*";
  readonly keyword?: string;
  readonly is?: readonly (Builtin | "exception" | "headers")[] | undefined;
  /** What its source text, or that of the literal which it holds, has to match. */
  readonly reads?: RegExp | undefined;
}

/** What the code around a call shows. transforms/port/changed-behaviour/circumstances.ts looks for each. */
export type Circumstance = "unflushed write" | "polled pipe" | "passed descriptor" | "loop over the file";

export type Remedy =
  | { readonly kind: "drop" }
  /** The call opens a binary file, and a wrapper makes text of it. */
  | { readonly kind: "write through" }
  /** The argument is passed by this keyword. */
  | { readonly kind: "name"; readonly keyword: string }
  /** `$0` is the argument, and `<os.sep>` a name to import. */
  | { readonly kind: "convert"; readonly pattern: string }
  /** `$0` is the call, and `$1` its first argument. */
  | { readonly kind: "convert result"; readonly pattern: string }
  /** Keywords with their values, each of which is added unless the call has it. */
  | { readonly kind: "add"; readonly keywords: Readonly<Record<string, string>> };

export interface ChangedRow {
  /** A module, or the class whose methods these are. */
  readonly owner: string;
  /** Separated by spaces. `$name` stands for each in the other fields. */
  readonly names: string;
  /** The version that changed it, where that is later than 3.7. Code for Python 3 meets these too. */
  readonly since?: string;
  /** Whether the old call still runs on Python 3, and does something else. Otherwise it raises. */
  readonly isSilent?: boolean;
  readonly given?: ArgumentTest;
  /** An argument that keeps the change away. */
  readonly unless?: ArgumentTest;
  /** A use of the result that keeps the change away, as an operator. */
  readonly unlessOperand?: string;
  /** Methods that keep the change away, where the same function calls one. */
  readonly unlessBeside?: string;
  /** The change matters only in a module that also uses one of these names of the owner. */
  readonly beside?: string;
  /** The change matters only in a module whose source holds this text. */
  readonly besideText?: string;
  /** The change matters only where the code shows this. */
  readonly circumstance?: Circumstance;
  /** The error that it raised, and the one that it raises now. The change matters under a handler of the first. */
  readonly errors?: { readonly before: string; readonly now: string };
  readonly says: string;
  readonly remedy?: Remedy;
  /** Python 2 programs, whose last line is an expression. */
  readonly examples: readonly string[];
}
