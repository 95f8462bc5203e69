import { readFile } from "node:fs/promises";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { ImageRun } from "docx";
import { sizeOfDrawing, xmlSafe, type Markup } from "#documents";

/** 192 dots to the inch. */
const DOTS_PER_PIXEL = 2;

const packageFile = (specifier: string): Promise<Buffer> => readFile(new URL(import.meta.resolve(specifier)));

/** Arimo has Arial's widths, and comes with henkit, so a picture is the same on a machine with no fonts. */
async function startRasteriser(): Promise<Buffer[]> {
  await initWasm(await packageFile("@resvg/resvg-wasm/index_bg.wasm")).catch((error: unknown) => {
    // The program that calls henkit may have started it.
    if (!/already initialized/i.test(String(error))) throw error;
  });
  return Promise.all(
    ["400Regular", "700Bold"].map((face) => packageFile(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`)),
  );
}
let fonts: Promise<Buffer[]> | undefined;

async function pngOf({ text }: Markup, width: number): Promise<Uint8Array> {
  const font = {
    fontBuffers: await (fonts ??= startRasteriser()),
    defaultFontFamily: "Arimo",
    sansSerifFamily: "Arimo",
  };
  const drawing = new Resvg(text, {
    font,
    background: "#fff",
    fitTo: { mode: "width", value: Math.round(DOTS_PER_PIXEL * width) },
  });
  const image = drawing.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    drawing.free();
  }
}

/** A drawing as SVG, with a PNG for the programs that show none. `serial` tells it from the document's other pictures. */
export async function pictureOf(
  drawing: Markup,
  width: number,
  description: string,
  serial: number,
): Promise<ImageRun> {
  const own = sizeOfDrawing(drawing);
  return new ImageRun({
    type: "svg",
    data: Buffer.from(drawing.text),
    fallback: { type: "png", data: await pngOf(drawing, width) },
    transformation: { width, height: (width * own.height) / own.width },
    altText: { id: String(serial), name: `Picture ${serial}`, description: xmlSafe(description) },
  });
}
