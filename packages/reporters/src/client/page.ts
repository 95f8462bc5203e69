// Runs in report.html. The build bundles it with the code that draws the page in Node.
import { documentHtml } from "#documents";
import { dataSheets } from "../view/data-sheet.js";
import type { PageData, Selection, ShownDesign } from "../view/model.js";
import { parsePacked } from "../view/packing.js";
import { sheetBody } from "../view/sections/data-sheets.js";
import { SECTIONS } from "../view/sections/index.js";
import { controlDiagrams, keepingDiagramsInPlace } from "./diagram-controls.js";

const byId = <Kind = HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const everyOf = <Kind extends Element = HTMLElement>(selector: string): Kind[] => [
  ...document.querySelectorAll<Kind>(selector),
];
const [designSwitch, periodSwitch] = ["design", "period"].map(byId<HTMLSelectElement>);
const allPeriods = byId<HTMLInputElement>("all-periods");
const dialog = byId<HTMLDialogElement>("unit");
const [pageBlock, ...designBlocks] = everyOf('script[type="text/plain"]');
const designRows = everyOf<HTMLTableRowElement>("[data-choice]");
const designTitles = designRows.map((row) => row.querySelector("button")!.textContent);
const frontPoints = everyOf("#front path[aria-label]");
const inflated = new Map<Element, Promise<unknown>>();

function dataIn<Data>(block: Element): Promise<Data> {
  if (!inflated.has(block)) {
    const bytes = Uint8Array.from(atob(block.textContent), (character) => character.charCodeAt(0));
    const stream = new Response(bytes).body!.pipeThrough(new DecompressionStream("deflate"));
    inflated.set(block, new Response(stream).text().then(parsePacked));
  }
  return inflated.get(block) as Promise<Data>;
}

const chosenDesign = (): number => Number(designSwitch.value);

function markChoice(): void {
  designRows.forEach((row, index) => row.setAttribute("aria-current", String(index === chosenDesign())));
  for (const point of frontPoints)
    point.classList.toggle("chosen", point.getAttribute("aria-label") === designTitles[chosenDesign()]);
}

async function chosenData(): Promise<[PageData, Selection]> {
  const [pageData, shown] = await Promise.all([
    dataIn<PageData>(pageBlock),
    dataIn<ShownDesign>(designBlocks[chosenDesign()]),
  ]);
  return [pageData, { shown, period: Number(periodSwitch.value), listsAllPeriods: allPeriods.checked }];
}

/** Redraws the page, and keeps `anchor` where it is on the screen although the parts above it change their height. */
async function redraw(anchor?: Element): Promise<void> {
  const choice = chosenDesign();
  const [pageData, selection] = await chosenData();
  if (choice !== chosenDesign()) return;
  const { period } = selection;
  const anchorTop = anchor?.getBoundingClientRect().top ?? 0;
  const opened = everyOf(".sheet[open] > summary").map(({ textContent }) => textContent);
  keepingDiagramsInPlace(() => {
    for (const [id, section] of Object.entries(SECTIONS)) {
      const element = byId<HTMLElement | null>(id);
      if (element) element.innerHTML = documentHtml(section(pageData, selection)).text;
    }
  });
  for (const sheet of everyOf<HTMLDetailsElement>(".sheet"))
    sheet.open = opened.includes(sheet.firstElementChild!.textContent);
  for (const curves of everyOf("[data-period]")) curves.hidden = Number(curves.dataset.period) !== period;
  const isFeatured = designSwitch.options[choice].defaultSelected;
  for (const part of everyOf("#plan, #no-plan")) part.hidden = isFeatured !== (part.id === "plan");
  markChoice();
  if (anchor) scrollBy(0, anchor.getBoundingClientRect().top - anchorTop);
}

function choose(index: number, anchor: Element): void {
  designSwitch.value = String(index);
  void redraw(anchor);
}

function sortBy(heading: HTMLTableCellElement): void {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement!.children) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const value = (row: HTMLTableRowElement): number => Number(row.cells[heading.cellIndex].dataset.value);
  byId<HTMLTableElement>("alternatives").tBodies[0].append(
    ...designRows.toSorted((a, b) => sign * (value(a) - value(b)) || 0),
  );
}

async function showUnit(diagram: string, index: number): Promise<void> {
  const [pageData, selection] = await chosenData();
  const network = diagram === "existing" ? pageData.baseline : selection.shown.design;
  const sheet = dataSheets(pageData.plant, pageData.specifications, network)[index];
  byId("unit-title").textContent = `${sheet.unit.name}${diagram === "existing" ? ", as it stands" : ""}`;
  byId("unit-sheet").innerHTML = documentHtml(
    sheetBody(pageData.plant, sheet, selection, pageData.reference.currency),
  ).text;
  dialog.showModal();
}

const sectionInSight = (): Element | undefined =>
  everyOf("section").find((section) => section.getBoundingClientRect().bottom > 80);
for (const control of [designSwitch, periodSwitch, allPeriods])
  control.addEventListener("change", () => redraw(sectionInSight()));
controlDiagrams(showUnit);
// A click beside the dialog's content lands on the dialog itself.
dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
designRows.forEach((row, index) => row.addEventListener("click", () => choose(index, row)));
for (const heading of everyOf<HTMLTableCellElement>("#alternatives th"))
  heading.addEventListener("click", () => sortBy(heading));
for (const point of frontPoints) {
  const title = point.getAttribute("aria-label")!;
  point.appendChild(document.createElementNS(point.namespaceURI, "title")).textContent = title;
  if (designTitles.includes(title)) point.addEventListener("click", () => choose(designTitles.indexOf(title), point));
}
addEventListener("beforeprint", () =>
  everyOf<HTMLDetailsElement>("details").forEach((details) => (details.open = true)),
);
markChoice();
