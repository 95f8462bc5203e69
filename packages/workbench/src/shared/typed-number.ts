/** The number in a field, with a point or a comma as its decimal mark, or a message that says why it is none. */
export function parseTypedNumber(typed: string): number | string {
  let text = typed
    .trim()
    .replace("−", "-")
    .replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, "");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text))
    return `That may be ${text.replace(",", "")} or ${text.replace(",", ".")}. Type one of these.`;
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text)) text = text.replaceAll(",", "");
  else if (/^[+-]?[1-9]\d{0,2}((\.\d{3})+,\d*|(\.\d{3}){2,})$/.test(text)) text = text.replaceAll(".", "");
  text = text.replace(",", ".");
  const isNumber = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
  return isNumber ? Number(text) : "Enter a number.";
}
