import { expect, test } from "vitest";
import { putInStore, SharedAnswers, sharedWords, storeFor, takeFromStore } from "../src/run/shared-store.ts";

test("a store takes what fits, and nothing of what does not", () => {
  const store = storeFor(["a", "b"], 64);
  putInStore(store, 0, [Uint8Array.of(1, 2)]);
  putInStore(store, 1, [new Uint8Array(100)]);
  expect([[...takeFromStore(store, 0).bytes()], takeFromStore(store, 1)]).toEqual([[1, 2], undefined]);
});

test("an answer for a project is worked out once, and one for another folder each time", () => {
  const answers = new SharedAnswers(storeFor(["known"], 64), sharedWords(1), ["known"]);
  let count = 0;
  const asked = ["known", "known", "other", "other"].map((root) => answers.answerFor(root, () => ++count));
  expect(asked).toEqual([1, 1, 2, 3]);
});
