import { LIMITS } from "../../shared/limits.js";
import type { FileContent } from "../../shared/protocol.js";
import { ApiError } from "./connection.js";

/** A file as a route takes it. One that is too large is refused before it is read. */
export function uploadOf(file: File): Promise<FileContent> {
  return new Promise((resolve, reject) => {
    const refuse = (cause: string): void => reject(new ApiError({ message: `${file.name} ${cause}`, problems: [] }));
    if (file.size > LIMITS.fileBytes)
      return refuse(`is ${(file.size / 1e6).toFixed(1)} MB; the limit is ${LIMITS.fileBytes / 1e6} MB`);
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: String(reader.result).replace(/^data:([^,]*,)?/, "") });
    reader.onerror = () => refuse("cannot be read; is it a folder?");
    reader.readAsDataURL(file);
  });
}

/** Hands a file to the browser, which saves it among its downloads. */
export function download({ name, base64 }: FileContent): void {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
