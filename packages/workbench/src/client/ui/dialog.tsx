import { useId, useLayoutEffect, useRef, type ReactNode } from "react";
import { create } from "zustand";
import { Button } from "./button.js";

export interface DialogProps {
  title: string;
  /** On Escape. Without it, the user must choose one of the actions. */
  onClose?(): void;
  /** On Enter in a field, or a button of the type "submit". */
  onSubmit?(): void;
  /** Buttons, the main one last. */
  actions?: ReactNode;
  wide?: boolean;
  children?: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. The focus goes to `[data-autofocus]`, or to its first control. */
export function Dialog({ title, onClose, onSubmit, actions, wide, children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = ref.current!;
    dialog.showModal();
    dialog.querySelector<HTMLElement>("[data-autofocus]")?.focus();
    return () => dialog.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={wide ? "dialog wide" : "dialog"}
      aria-labelledby={id}
      onCancel={(event) => {
        event.preventDefault();
        if (event.target === ref.current) onClose?.();
      }}
      // A browser closes it at a second Escape, whatever the page says.
      onClose={() => ref.current?.isConnected && !ref.current.open && ref.current.showModal()}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <h2 id={id}>{title}</h2>
        <div className="dialog-body stack">{children}</div>
        <div className="dialog-actions">{actions ?? <Button onClick={onClose}>Close</Button>}</div>
      </form>
    </dialog>
  );
}

interface Question {
  title: string;
  message: ReactNode;
  /** The button that says yes, as a verb. */
  confirm: string;
  danger?: boolean;
}

const useQuestion = create<{ open?: Question & { answer(isYes: boolean): void } }>(() => ({}));

/** Asks before something that cannot be undone. What can be undone needs no question. */
export function confirmDialog(question: Question): Promise<boolean> {
  useQuestion.getState().open?.answer(false);
  return new Promise((resolve) => {
    function answer(isYes: boolean): void {
      useQuestion.setState({ open: undefined });
      resolve(isYes);
    }
    useQuestion.setState({ open: { ...question, answer } });
  });
}

/** The shell renders this once. */
export function Questions(): ReactNode {
  const { open } = useQuestion();
  if (!open) return null;
  const actions = (
    <>
      <Button onClick={() => open.answer(false)}>Cancel</Button>
      <Button type="submit" variant={open.danger ? "danger" : "primary"}>
        {open.confirm}
      </Button>
    </>
  );
  return (
    <Dialog title={open.title} onClose={() => open.answer(false)} onSubmit={() => open.answer(true)} actions={actions}>
      <div>{open.message}</div>
    </Dialog>
  );
}
