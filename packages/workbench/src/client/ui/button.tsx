import type { ComponentProps, ReactNode } from "react";

export interface ButtonProps extends ComponentProps<"button"> {
  /** A view has at most one that is `primary`. `quiet` has no frame. */
  variant?: "plain" | "primary" | "quiet" | "danger";
  small?: boolean;
}

export function Button({ variant = "plain", small, className = "", ...rest }: ButtonProps): ReactNode {
  return <button type="button" className={`button ${variant} ${small ? "small" : ""} ${className}`} {...rest} />;
}
