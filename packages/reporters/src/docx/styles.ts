import type { INumberingOptions, IParagraphStyleOptions, IStylesOptions } from "docx";
import { COLOUR, halfPoints } from "./text.js";

const POINT = 20;

function headingStyle(
  size: number,
  before: number,
  outlineLevel: number,
): Pick<IParagraphStyleOptions, "run" | "paragraph"> {
  return {
    run: { size: halfPoints(size), bold: true, color: COLOUR.ink },
    paragraph: { keepNext: true, keepLines: true, outlineLevel, spacing: { before: before * POINT, after: 3 * POINT } },
  };
}

const style = (
  id: string,
  name: string,
  rest: Pick<IParagraphStyleOptions, "run" | "paragraph">,
): IParagraphStyleOptions => ({
  id,
  name,
  basedOn: "Normal",
  quickFormat: true,
  ...rest,
});

const SMALL = { size: halfPoints(8), color: COLOUR.faint };

export const STYLES: IStylesOptions = {
  default: {
    document: {
      run: { font: "Arial", size: halfPoints(9.5), color: COLOUR.ink, language: { value: "en-GB" } },
      paragraph: { spacing: { after: 4 * POINT } },
    },
    title: { run: { size: halfPoints(18), bold: true }, paragraph: { keepNext: true, spacing: { after: 4 * POINT } } },
    heading1: headingStyle(14, 14, 0),
    heading2: headingStyle(11, 8, 1),
    heading3: headingStyle(10, 12, 2),
  },
  paragraphStyles: [
    { id: "Normal", name: "Normal", quickFormat: true },
    style("Verdict", "Verdict", { run: { size: halfPoints(11) } }),
    style("Note", "Note", { run: SMALL }),
    style("Facts", "Facts", { run: { size: halfPoints(9) } }),
    style("Caption", "caption", { run: { size: halfPoints(9), bold: true }, paragraph: { keepNext: true } }),
    style("Footer", "footer", { run: SMALL, paragraph: { spacing: { after: 0 } } }),
    style("TableText", "Table Text", { run: { size: halfPoints(8) }, paragraph: { spacing: { after: 0 } } }),
    style("AfterTable", "After Table", { paragraph: { spacing: { after: 0, line: 6 * POINT, lineRule: "exact" } } }),
  ],
};

export const BULLETS = "henkit-bullets";

export const NUMBERING: INumberingOptions = {
  config: [
    {
      reference: BULLETS,
      levels: [
        {
          level: 0,
          format: "bullet",
          text: "•",
          style: { paragraph: { indent: { left: 14 * POINT, hanging: 14 * POINT } } },
        },
      ],
    },
  ],
};
