// classport --transform examples/assert-equals.ts
import { defineTransform, derivesFrom, on, rule } from "classport";

export default defineTransform({
  name: "assert-equals",
  summary: "`assertEquals` becomes `assertEqual` in test cases",
  example: {
    before: "import unittest\nclass T(unittest.TestCase):\n    def test(self): self.assertEquals(1, 1)\n",
    after: "import unittest\nclass T(unittest.TestCase):\n    def test(self): self.assertEqual(1, 1)\n",
  },
  rules: [
    rule({
      select: on.attribute("assertEquals"),
      check(node, { code, edit }) {
        const receiver = code.receiverOf(node.object);
        if (!receiver || !derivesFrom(receiver.cls, "unittest.case.TestCase")) return undefined;
        // The project may have given the old name a meaning of its own.
        if (code.definingClass(receiver.cls, "assertEquals", 2)?.kind === "source") return undefined;
        const message = "Python 3.12 has no assertEquals.";
        return {
          at: node.nameSpan,
          message,
          edit: edit.replace(node.nameSpan, "assertEqual"),
          needs: [receiver.proof()],
        };
      },
    }),
  ],
});
