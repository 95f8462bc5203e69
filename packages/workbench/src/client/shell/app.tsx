import { useEffect, type ReactNode } from "react";
import { useSync } from "../store/autosave.js";
import { useCaseChecking } from "../store/case-check.js";
import { useSession } from "../store/session.js";
import { useShell, type ViewName } from "../store/shell-state.js";
import { useWork } from "../store/work.js";
import { Questions } from "../ui/dialog.js";
import { NetworkView } from "../views/network/network-view.js";
import { PlantView } from "../views/plant/plant-view.js";
import { ProjectView } from "../views/project/project-view.js";
import { ScenariosView } from "../views/scenarios/scenarios-view.js";
import { SearchView } from "../views/search/search-view.js";
import { StartPage } from "../views/start/start-page.js";
import { Banners, ConflictDialog } from "./banners.js";
import { Header, TITLES } from "./header.js";
import { useFileDrops, useShortcuts } from "./page-events.js";
import { SaveDialog } from "./save.js";
import { StatusLine } from "./status-line.js";
import { ViewBoundary } from "./view-boundary.js";

const COMPONENTS: Record<ViewName, () => ReactNode> = {
  plant: PlantView,
  network: NetworkView,
  search: SearchView,
  scenarios: ScenariosView,
  project: ProjectView,
};

function OpenView(): ReactNode {
  const view = useShell((state) => state.view);
  const name = useWork((work) => String(work.case.name ?? ""));
  const View = COMPONENTS[view];
  useCaseChecking();
  useEffect(() => {
    document.title = `${name} · ${TITLES[view]} · henkit`;
    return () => void (document.title = "henkit");
  }, [name, view]);
  return (
    <>
      <h1 className="visually-hidden">{TITLES[view]}</h1>
      <ViewBoundary key={view}>
        <View />
      </ViewBoundary>
    </>
  );
}

export function App(): ReactNode {
  const isReady = useSession((state) => state.isReady);
  const id = useSync(({ status }) => status?.id);
  const view = useShell((state) => state.view);
  useShortcuts();
  useFileDrops();
  return (
    <>
      <Header hasWork={id !== undefined} />
      <Banners />
      <main data-view={isReady ? (id ? view : "start") : undefined}>
        {isReady && (id ? <OpenView key={id} /> : <StartPage />)}
      </main>
      <StatusLine />
      <SaveDialog />
      <ConflictDialog />
      <Questions />
    </>
  );
}
