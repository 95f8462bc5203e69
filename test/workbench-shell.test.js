import { exampleCase, exampleDesign, readJson } from "#test/files.js";
import { hasBrowser, openWorkbench } from "#test/workbench.js";
import { describe, expect, test } from "vitest";

describe.skipIf(!hasBrowser)("the workbench's shell (needs Chromium)", () => {
  test("an example opens from the start page, and is saved as an ordinary case", async () => {
    const { page, work, save, axe } = await openWorkbench();
    await page.getByRole("button", { name: /^Four streams/ }).waitFor();
    expect(await axe()).toEqual([]);
    await page.getByRole("button", { name: /^Four streams/ }).click();
    expect((await work()).case).toEqual(exampleCase("four-stream"));
    const [casePath] = await save();
    expect(readJson(casePath)).toEqual(exampleCase("four-stream"));
  });

  test("a case opens with the design beside it", async () => {
    const design = exampleDesign("potato-chips.best-known");
    const { work } = await openWorkbench({ case: exampleCase("potato-chips"), design });
    expect((await work()).design).toEqual(design);
  });
});
