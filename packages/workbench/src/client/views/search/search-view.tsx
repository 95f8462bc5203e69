import type { ReactNode } from "react";
import { EmptyState, NeedsCase } from "../../ui/index.js";

export function SearchView(): ReactNode {
  return (
    <NeedsCase>
      <EmptyState title="Search" />
    </NeedsCase>
  );
}
