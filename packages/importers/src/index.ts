export { FILL_IN, lacksOf, standInWarnings, withMarks, type Gap } from "./gaps.js";
export { loadCase, loadPartialCase, tableKindOf, type LoadCaseOptions, type PartialCase } from "./load-case.js";
export { saveCase, saveStarter } from "./save-case.js";
export { caseFileSchema } from "./streams/table-case.js";
export { holdsDesign, loadDesignTable } from "./workbook/read-design.js";
export { caseWorkbook } from "./workbook/write.js";
export { designSheets } from "./workbook/write-design.js";
export { loadParameterWorkbook } from "./thesis/parameters.js";

// What the reader of plant data shares with the readers of cases.
export { Reading } from "./reading.js";
export * from "./tables/header.js";
export * from "./tables/numbers.js";
export * from "./tables/read-csv.js";
export * from "./tables/read-xlsx.js";
export * from "./tables/sheet.js";
export * from "./tables/units.js";
export { tableText } from "./tables/read-sheets.js";
export { SPREADSHEET_EPOCH } from "./tables/xlsx-cells.js";
export { loadTags } from "./tags.js";
