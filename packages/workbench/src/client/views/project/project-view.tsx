import type { ReactNode } from "react";
import { EmptyState, NeedsCase } from "../../ui/index.js";

export function ProjectView(): ReactNode {
  return (
    <NeedsCase>
      <EmptyState title="Project" />
    </NeedsCase>
  );
}
