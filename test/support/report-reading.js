// Reads the page and the Word file back into tables of text, as a reader sees them.
import { strFromU8, unzipSync } from "fflate";
import sax from "sax";

const squeezed = (text) => text.replace(/\s+/g, " ").trim();

/** The tables of strict XML, and all its text. `names` are its tags for a table, a row, a cell and a line's end. */
function read(xml, names) {
  const parser = sax.parser(true, { strictEntities: true });
  const tables = [];
  let [text, cell] = ["", undefined];
  const add = (more) => {
    text += more;
    if (cell !== undefined) cell += more;
  };
  parser.onerror = (error) => {
    throw error;
  };
  parser.ontext = add;
  parser.onopentag = ({ name }) => {
    if (name === names.table) tables.push([]);
    if (name === names.row) tables.at(-1).push([]);
    if (names.cell.includes(name)) cell = "";
    if (names.breaks.includes(name)) add(" ");
  };
  parser.onclosetag = (name) => {
    if (!names.cell.includes(name)) return;
    tables.at(-1).at(-1).push(squeezed(cell));
    cell = undefined;
  };
  parser.write(xml).close();
  return { tables, text: squeezed(text) };
}

export function readDocx(bytes) {
  const files = unzipSync(bytes);
  const names = { table: "w:tbl", row: "w:tr", cell: ["w:tc"], breaks: ["w:br", "w:p"] };
  const parts = Object.keys(files).filter((name) => /\.(xml|rels|svg)$/.test(name));
  const texts = Object.fromEntries(parts.map((name) => [name, read(strFromU8(files[name]), names)]));
  const xml = strFromU8(files["word/document.xml"]);
  return { ...texts["word/document.xml"], xml, files, footer: texts["word/footer1.xml"].text };
}

export function readPage(page) {
  const main = /<main>[^]*<\/main>/.exec(page)[0].replaceAll("<br>", "<br/>").replaceAll(" hidden>", ">");
  return read(main, {
    table: "table",
    row: "tr",
    cell: ["td", "th"],
    breaks: ["br", "p", "dt", "dd", "li", "h2", "h3", "td", "th"],
  });
}

export const numberIn = (text) => Number(/-?[\d,]*\.?\d+/.exec(text.replace("−", "-"))[0].replaceAll(",", ""));

/** The rows, as objects, of every table that has these headings. */
export function rowsUnder(tables, ...headings) {
  return tables
    .filter(([header]) => headings.every((heading) => header.includes(heading)))
    .flatMap(([header, ...rows]) => rows.map((row) => Object.fromEntries(header.map((title, at) => [title, row[at]]))));
}
