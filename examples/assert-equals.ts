// classport --transform examples/assert-equals.ts
import { defineTransform, derivesFrom, receiverOf, replace, safe, supplier } from "classport";

export default defineTransform({
  name: "assert-equals",
  summary: "`assertEquals` becomes `assertEqual` in test cases",
  example: {
    before: "import unittest\nclass T(unittest.TestCase):\n    def test(self): self.assertEquals(1, 1)\n",
    after: "import unittest\nclass T(unittest.TestCase):\n    def test(self): self.assertEqual(1, 1)\n",
  },
  *find(module) {
    for (const node of module.attributes("assertEquals")) {
      const cls = receiverOf(node.object)?.cls;
      if (!cls || !derivesFrom(cls, "unittest.case.TestCase")) continue;
      // The project may have given the old name a meaning of its own.
      if (supplier(cls, "assertEquals", 2)?.kind === "source") continue;
      yield safe(node.nameSpan, "Python 3.12 has no assertEquals.", replace(node.nameSpan, "assertEqual"));
    }
  },
});
