import fc from "fast-check";
import { expect, test } from "vitest";
import { change, currentWork, redo, setWork, undo, useHistory } from "../src/client/store/work.js";
import { parseTypedNumber } from "../src/shared/typed-number.js";

test("any mix of changes, undos and redos can be undone to the start, and redone to the end", () => {
  const step = fc.oneof(fc.constantFrom("undo", "redo"), fc.record({ merge: fc.constantFrom(undefined, "a", "b") }));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40 }), (steps) => {
      const first = { kept: [] };
      setWork(first);
      steps.forEach((each, at) => {
        if (typeof each === "string") ({ undo, redo })[each]();
        else change(`Step ${at}`, ({ kept }) => ({ kept: [...kept, at] }), each);
      });
      const [last, depth] = [currentWork(), useHistory.getState().past.length];
      for (let count = 0; count < depth; count++) undo();
      expect(currentWork()).toBe(first);
      for (let count = 0; count < depth; count++) redo();
      expect(currentWork()).toBe(last);
    }),
    { seed: 1 },
  );
});

test("a slider's changes are one step, and a change of nothing is none", () => {
  setWork({ kept: [] });
  for (const value of [1, 2, 3]) change(`Set ${value}`, () => ({ kept: [value] }), { merge: "slider" });
  change("Nothing", (work) => work);
  expect(useHistory.getState().past).toEqual([{ label: "Set 3", work: { kept: [] } }]);
});

test.each([
  ["1,5", 1.5],
  ["0,125", 0.125],
  ["−2.5", -2.5],
  ["1 200 000", 1_200_000],
  ["1'200.5", 1200.5],
  ["1,200,000", 1_200_000],
  ["1.200,5", 1200.5],
  ["2e5", 200_000],
  ["1,200", "That may be 1200 or 1.200. Type one of these."],
  ["0x10", "Enter a number."],
  ["1e999", "Enter a number."],
])("a field reads %s as %s", (text, expected) => expect(parseTypedNumber(text)).toBe(expected));
