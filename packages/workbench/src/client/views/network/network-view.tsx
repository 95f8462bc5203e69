import type { ReactNode } from "react";
import { EmptyState, NeedsCase } from "../../ui/index.js";

export function NetworkView(): ReactNode {
  return (
    <NeedsCase>
      <EmptyState title="Network" />
    </NeedsCase>
  );
}
