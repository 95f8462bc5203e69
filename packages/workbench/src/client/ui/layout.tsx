import { useId, type ComponentProps, type ReactNode } from "react";
import type { Failure } from "../../shared/protocol.js";

/** The row of controls at the top of a view. A `<span className="spacer" />` pushes the rest to the right. */
export function Toolbar({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="toolbar" role="group" aria-label={label}>
      {children}
    </div>
  );
}

export interface PanelProps extends Omit<ComponentProps<"section">, "title"> {
  title: string;
  /** Stand at the right of the title. */
  actions?: ReactNode;
}

export function Panel({ title, actions, className = "", children, ...rest }: PanelProps): ReactNode {
  const id = useId();
  return (
    <section className={`panel ${className}`} aria-labelledby={id} {...rest}>
      <header>
        <h2 id={id}>{title}</h2>
        {actions}
      </header>
      {children}
    </section>
  );
}

export type Tone = "info" | "good" | "warning" | "error";

export function Notice({
  tone = "info",
  actions,
  children,
}: {
  tone?: Tone;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === "error" ? "alert" : "status"}>
      <div className="notice-text">{children}</div>
      {actions}
    </div>
  );
}

const LISTED_PROBLEMS = 8;

/** An `ApiError`, or any faults with their places. Nothing if there are none. */
export function Problems({
  error,
  problems = error?.problems ?? [],
}: {
  error?: Partial<Failure>;
  problems?: Failure["problems"];
}): ReactNode {
  if (problems.length === 0) return error && <Notice tone="error">{error.message}</Notice>;
  return (
    <Notice tone="error">
      <ul>
        {problems.slice(0, LISTED_PROBLEMS).map(({ place, message }, at) => (
          <li key={at}>{place ? `${place}: ${message}` : message}</li>
        ))}
        {problems.length > LISTED_PROBLEMS && <li>and {problems.length - LISTED_PROBLEMS} more</li>}
      </ul>
    </Notice>
  );
}

/** Fills a view or a part of it that has nothing to show yet, and says what to do first. */
export function EmptyState({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="empty-state">
      <h2>{title}</h2>
      <div className="muted">{children}</div>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

/** A key figure. Put several into a `<div className="figures">`. */
export function Figure({
  label,
  value,
  unit,
  tone,
}: {
  label: string;
  value: ReactNode;
  unit?: string;
  tone?: Tone;
}): ReactNode {
  return (
    <dl className={`figure ${tone ?? ""}`}>
      <dt>{label}</dt>
      <dd>
        {value}
        {unit && <span className="unit"> {unit}</span>}
      </dd>
    </dl>
  );
}

/** A diagram or chart that henkit has drawn, and in which it has escaped users' text. Give it nothing else. */
export function Svg({
  markup,
  label,
  className = "",
  ...rest
}: { markup: string; label?: string } & ComponentProps<"div">): ReactNode {
  const role = label === undefined ? undefined : "img";
  return (
    <div
      className={`svg ${className}`}
      role={role}
      aria-label={label}
      {...rest}
      dangerouslySetInnerHTML={{ __html: markup }}
    />
  );
}
