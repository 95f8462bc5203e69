import type { ReactNode } from "react";
import { EmptyState, NeedsCase } from "../../ui/index.js";

export function ScenariosView(): ReactNode {
  return (
    <NeedsCase>
      <EmptyState title="Scenarios" />
    </NeedsCase>
  );
}
