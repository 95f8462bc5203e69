import type { ReactNode } from "react";
import { EmptyState, NeedsCase } from "../../ui/index.js";

export function PlantView(): ReactNode {
  return (
    <NeedsCase>
      <EmptyState title="Plant" />
    </NeedsCase>
  );
}
