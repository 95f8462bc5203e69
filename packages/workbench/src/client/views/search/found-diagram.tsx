import type { ReactNode } from "react";
import type { Design } from "#core";
import type { CaseDraft } from "../../../shared/work.js";
import { Panel } from "../../ui/index.js";

export interface FoundDiagramProps {
  title: string;
  draft: CaseDraft;
  design: Design;
  kept: string[];
  action: ReactNode;
}

export function FoundDiagram({ title, action }: FoundDiagramProps): ReactNode {
  return <Panel title={title} className="found-diagram" actions={action} />;
}
