import { useRef, useState, type DragEvent, type ReactNode } from "react";
import { Button, type ButtonProps } from "./button.js";

interface FileProps {
  /** As for `<input type="file">`. */
  accept?: string;
  onFile(file: File): void;
}

/** A button that opens the browser's choice of a file. */
export function FileButton({ accept, onFile, ...button }: FileProps & ButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current!.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0]);
          target.value = "";
        }}
      />
    </>
  );
}

export const holdsFiles = ({ dataTransfer }: { dataTransfer: DataTransfer | null }): boolean =>
  dataTransfer?.types.includes("Files") ?? false;

/** A place to drop a file, with a button for the keyboard that says `label`. */
export function DropZone({
  label,
  accept,
  onFile,
  children,
}: FileProps & { label: string; children?: ReactNode }): ReactNode {
  const [isOver, setIsOver] = useState(false);
  function take(event: DragEvent): void {
    if (!holdsFiles(event)) return;
    // This also tells the shell, which would open the file as new work, that it is taken.
    event.preventDefault();
    setIsOver(event.type === "dragover");
    if (event.type === "drop" && event.dataTransfer.files[0]) onFile(event.dataTransfer.files[0]);
  }
  return (
    <div
      className={isOver ? "drop-zone over" : "drop-zone"}
      onDragOver={take}
      onDrop={take}
      onDragLeave={() => setIsOver(false)}
    >
      {children}
      <FileButton accept={accept} onFile={onFile}>
        {label}
      </FileButton>
    </div>
  );
}
