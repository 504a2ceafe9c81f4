import { entry } from "../collections.ts";

// The small language in which the table says what a call gives:
//
//   int, file, None      a builtin type; `str` is a native string, which is text on Python 3
//   binary, encoded      bytes on Python 3: data that never was text, and text that has been encoded
//   ascii                bytes on Python 3 that hold only ASCII, as base 64 does
//   list[a], dict[a,b]   a container; a tuple with one parameter has any length
//   re.Match[a]          an instance of a standard class, with what it holds
//   $0, $*, self         an argument, all arguments, the object whose method it is
//   items(a), values(a)  what a loop over it gives, and what a subscript does
//   content(a)           what is read from a file
//   number(a)            the widest of some numbers
//   optional($1)         the argument, or None where it is left out
//   fields(a)            the tuple that a format of `struct` describes; `format(self)` is that of a Struct
//   joined(a)            a new string that is made of others
//   a|b, ?               either, and anything

export interface Shape {
  /** `|` for a choice among its parameters. */
  readonly name: string;
  readonly parameters: readonly Shape[];
}

function parse(tokens: string[]): Shape {
  const options: Shape[] = [];
  do {
    const name = tokens.pop() as string;
    const parameters: Shape[] = [];
    if (tokens.at(-1) === "[" || tokens.at(-1) === "(")
      while (/[[(,]/.test(tokens.pop() as string)) parameters.push(parse(tokens));
    options.push({ name, parameters });
  } while (tokens.at(-1) === "|" && tokens.pop());
  return options.length === 1 ? (options[0] as Shape) : { name: "|", parameters: options };
}

const parsed = new Map<string, Shape>();

export const shapeOfResult = (text: string): Shape =>
  entry(parsed, text, () => parse((text.match(/[\w.$*?]+|\S/g) as string[]).reverse()));

export const optionsOf = (shape: Shape): readonly Shape[] => (shape.name === "|" ? shape.parameters : [shape]);
