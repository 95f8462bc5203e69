/* global document, NodeFilter, getComputedStyle */

/** CSS pixels between the margins of A4, and in 7 pt. */
const PAPER = { width: 687, landscapeWidth: 1016, height: 1009, landscapeHeight: 680 };
const SEVEN_POINTS = 28 / 3;

/** Runs in the browser: the least size of any visible text, and all that lies outside its frame, drawing or page. */
function measure(paper) {
  const faults = [];
  let least = Infinity;
  const walker = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (walker.nextNode()) {
    const { textContent, parentElement: element } = walker.currentNode;
    if (!textContent.trim() || element.closest("title") || !element.checkVisibility()) continue;
    const drawing = element.closest("svg");
    const { a, b } = drawing ? element.getScreenCTM() : { a: 1, b: 0 };
    least = Math.min(least, parseFloat(getComputedStyle(element).fontSize) * Math.hypot(a, b));
    range.selectNode(walker.currentNode);
    const box = range.getBoundingClientRect();
    for (const frame of [drawing, element.closest("td, th"), element.closest(".landscape, main")]) {
      const { left, right } = frame?.getBoundingClientRect() ?? box;
      if (box.left < left - 1 || box.right > right + 1) faults.push(`"${textContent}" leaves its ${frame.tagName}`);
    }
  }
  for (const frame of document.querySelectorAll(".scroll"))
    if (frame.scrollWidth > frame.clientWidth + 1) faults.push(`too wide: ${frame.textContent.trim().slice(0, 60)}`);
  for (const part of paper ? document.querySelectorAll(".page, figure") : []) {
    const { height } = part.getBoundingClientRect();
    if (height > (part.matches(".landscape") ? paper.landscapeHeight : paper.height))
      faults.push(`${Math.round(height)} px is taller than a page: ${part.textContent.trim().slice(0, 60)}`);
  }
  return { least, faults };
}

/** What is cut off on a screen of 1366 px; and in print, that and any text below 7 pt. */
export async function layoutFaults(page) {
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.$$eval("details", (all) => all.forEach((details) => (details.open = true)));
  const onScreen = await page.evaluate(measure);
  await page.$$eval("details", (all) => all.forEach((details) => (details.open = false)));

  await page.setViewportSize({ width: PAPER.width, height: 768 });
  await page.emulateMedia({ media: "print" });
  // A screen has no named pages.
  const turned = await page.addStyleTag({ content: `.landscape { width: ${PAPER.landscapeWidth}px }` });
  const printed = await page.evaluate(measure, PAPER);
  await turned.evaluate((style) => style.remove());
  await page.emulateMedia({ media: "screen" });
  return [
    ...onScreen.faults.map((fault) => `on screen, ${fault}`),
    ...printed.faults.map((fault) => `in print, ${fault}`),
    ...(printed.least < SEVEN_POINTS ? [`in print, text has ${(0.75 * printed.least).toFixed(2)} pt`] : []),
  ];
}
