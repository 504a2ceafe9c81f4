import { type Call, type Expression, enclosingClass, insert, isStarred, meaning, review } from "classport";
import { isVersioned, type Verdict } from "classport/internal";

const CHOOSE_TEXT = ["universal_newlines", "text", "encoding", "errors"];

/** Code that converts or packs data knows that it has bytes. */
const SIGNS_OF_BYTES =
  "encode decode unicode struct pickle cPickle marshal zlib gzip tarfile hashlib base64 BytesIO".split(" ");

/** The pipes of a process carried native strings, and carry bytes unless they are asked for text. */
export function pipedProcess(call: Call): Verdict {
  const { args, statement } = call;
  const keywords = args.filter((it) => it.kind === "keyword");
  const isPiped = keywords.some(({ value }) => meaning(value) === "subprocess.PIPE");
  const isChosen =
    keywords.some(({ name }) => CHOOSE_TEXT.includes(name)) || args.some((it) => isStarred(it) && it.operator === "**");
  if (!isPiped || isChosen || isVersioned(call)) return undefined;
  // A process that an object keeps is read by its other methods.
  const isKept = statement.targets.some(({ kind }) => kind === "attribute");
  const users = (isKept && enclosingClass(statement)?.statement) || statement.owner || statement.module;
  return (
    !SIGNS_OF_BYTES.some((word) => users.mentions(word)) &&
    review(
      call.callee,
      "The pipes of a process carry bytes on Python 3, and the edit asks for text. Decline it if they carry binary data.",
      insert((args.at(-1) as Expression).outer.end, ", text=True"),
    )
  );
}
