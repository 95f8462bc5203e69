import { readFileSync } from "node:fs";
import { exampleCase, exampleDesign, readJson } from "#test/files.js";
import { hasBrowser, openTab, openWorkbench, startServer } from "#test/workbench.js";
import { describe, expect, test } from "vitest";

const chips = exampleCase("potato-chips");
const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });

/** The simplest edit there is: a field of the Search view. */
async function setTime(page, seconds) {
  await page.getByLabel("Time", { exact: true }).fill(String(seconds));
  await page.keyboard.press("Tab");
}
const timeShown = (page) => page.getByLabel("Time", { exact: true }).inputValue();

function drop(page, name, text) {
  return page.evaluate(
    ([name, text]) => {
      const dataTransfer = new globalThis.DataTransfer();
      dataTransfer.items.add(new File([text], name));
      const event = new globalThis.DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
      globalThis.document.querySelector("main").dispatchEvent(event);
    },
    [name, text],
  );
}

describe.skipIf(!hasBrowser)("the workbench's shell (needs Chromium)", () => {
  test("opens examples and dropped files, saves ordinary files, and lists earlier work", async () => {
    const { page, work, save, axe } = await openWorkbench();
    await button(page, /^Four streams/).waitFor();
    expect(await axe()).toEqual([]);
    await drop(page, "notes.txt", "Dear all,\nsee you at nine.");
    await page.getByRole("alert").filter({ hasText: "notes.txt" }).waitFor();
    await button(page, /^Four streams/).press("Enter");
    expect((await work()).case).toEqual(exampleCase("four-stream"));
    expect(readJson((await save())[0])).toEqual(exampleCase("four-stream"));

    const name = '<img src=x onerror="alert(1)"> =1+1';
    await drop(page, "chips.json", JSON.stringify({ ...chips, name }));
    await page.locator(".work-name", { hasText: name }).waitFor();
    const design = exampleDesign("potato-chips.best-known");
    await drop(page, "best.json", JSON.stringify(design));
    await button(page, "Undo: Load the design best.json").waitFor();
    expect((await work()).design).toEqual(design);
    await page.keyboard.press("Control+z");
    expect((await work()).design).toBe(null);
    await page.keyboard.press("Control+y");
    expect((await work()).design).toEqual(design);

    await button(page, "Open…").click();
    const earlier = page.getByRole("region", { name: "Go on with earlier work" }).locator("strong");
    await earlier.first().waitFor();
    expect(await earlier.allTextContents()).toEqual([name, "Four streams"]);
    await page.goBack();
    expect((await work()).design).toEqual(design);
  });

  test("work survives a reload, a closed tab and kill -9, and the page carries on with the next server", async () => {
    const { page, view, work, server, profile, folder } = await openWorkbench({ case: chips });
    const restart = () => startServer(folder.directory, ["plant.json"]);
    await view("Search");
    await setTime(page, 11);
    await page.reload();
    expect(await timeShown(page)).toBe("11");

    await work();
    await server.kill();
    await setTime(page, 12);
    const gone = page.getByText("The server is gone.");
    await gone.waitFor();
    const second = await restart();
    await gone.waitFor({ state: "detached" });
    expect((await work()).search.seconds).toBe(12);
    expect(page.url()).toContain(second.address);
    expect((await fetch(server.address)).status).toBe(403);

    // With the server and the tab both gone, the browser still has the edit.
    await second.kill();
    await setTime(page, 13);
    await gone.waitFor();
    await page.close();
    const tab = await openTab(profile, (await restart()).address, folder.directory);
    expect((await tab.work()).search.seconds).toBe(13);
    expect(readJson(folder.path("plant.json"))).toEqual(chips);
  });

  test("two tabs and a file changed on disk never overwrite each other in silence", async () => {
    const { page, view, work, server, profile, folder, call, axe } = await openWorkbench({ case: chips });
    await view("Search");
    const other = await openTab(profile, page.url(), folder.directory);
    await setTime(page, 21);
    await other.page.getByText("changed in another tab").waitFor();
    expect(await timeShown(other.page)).toBe("21");

    // The other tab hears nothing for a while, and both edit.
    const polls = `${server.address}api/work/status`;
    const status = await call("work/status", { id: /#(\w+)/.exec(page.url())[1] });
    await other.page.route(polls, (route) => route.fulfill({ json: status }));
    await setTime(page, 22);
    await work();
    await setTime(other.page, 23);
    await button(other.page, "Use this version").click();
    await other.page.unroute(polls);
    expect((await other.work()).search.seconds).toBe(23);
    const { earlier } = await call("work/choices");
    const kept = await Promise.all(earlier.map(({ id }) => call("work/open", { id })));
    expect(kept.map((each) => each.work.search.seconds).sort()).toEqual([22, 23]);
    await other.page.close();

    const theirs = readFileSync(folder.write("plant.json", { ...chips, name: "Changed on disk" }), "utf8");
    await page.getByText("plant.json has changed on disk.").waitFor();
    await page.keyboard.press("Control+s");
    await page
      .getByRole("dialog")
      .getByText(/has changed on disk since/)
      .waitFor();
    expect(await axe()).toEqual([]);
    await page.keyboard.press("Escape");
    expect(readFileSync(folder.path("plant.json"), "utf8")).toBe(theirs);
    await button(page, "Load it").click();
    await page.locator(".work-name", { hasText: "Changed on disk" }).waitFor();
    await page.keyboard.press("Control+z");
    expect((await work()).case.name).toBe(chips.name);
  });
});
