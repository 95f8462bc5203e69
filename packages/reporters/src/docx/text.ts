import { Paragraph, TextRun, type IParagraphOptions } from "docx";
import { xmlSafe, type RichText } from "#documents";

export const COLOUR = {
  ink: "1C2430",
  faint: "566170",
  rule: "D9DEE5",
  tint: "F4F6F9",
  caution: "FFF4D6",
  edge: "B26A00",
};

/** Word measures type in half points, and lengths in twips: 15 to a CSS pixel. */
export const halfPoints = (points: number): number => 2 * points;
export const twips = (pixels: number): number => Math.floor(15 * pixels);

interface RunStyle {
  bold?: boolean;
  color?: string;
  size?: number;
}

/** Any text of a user's stays text: it is never taken for a field, and what XML cannot hold is replaced. */
function runsOfLines(text: string, style: RunStyle, startsLine = false): TextRun[] {
  return xmlSafe(text.replaceAll("\t", " ").replace(/\r\n?/g, "\n"))
    .split("\n")
    .map((line, at) => new TextRun({ text: line, ...style, break: at > 0 || startsLine ? 1 : undefined }));
}

export function runsOf(text: RichText, style: RunStyle = {}): TextRun[] {
  return (typeof text === "string" ? [text] : text).flatMap((span) => {
    if (typeof span === "string") return runsOfLines(span, style);
    if ("bold" in span) return runsOfLines(span.bold, { ...style, bold: true });
    return runsOfLines(span.note, { ...style, color: COLOUR.faint }, true);
  });
}

export function textParagraph(text: RichText, options: IParagraphOptions = {}, style?: RunStyle): Paragraph {
  return new Paragraph({ ...options, children: runsOf(text, style) });
}
