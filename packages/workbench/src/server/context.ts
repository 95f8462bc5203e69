import { InputError, wireRun, type Case, type Problem, type WiredRun } from "#core";
import { lacksOf, loadPartialCase, type Gap } from "#importers";
import { loadPipeline } from "#library";
import type { CaseDraft } from "../shared/work.js";
import { Folder } from "./folder.js";

/** What the command line said. It is plain data, from which each thread makes a context of its own. */
export interface Settings {
  folder: string;
  /** The name of FILE in the folder. */
  file?: string;
  /** A preset or a file. Only this can bring code. */
  pipeline?: string;
}

export interface CaseCheck {
  /** Absent if there are problems. It holds a stand-in at each gap. */
  plantCase?: Case;
  gaps: Gap[];
  problems: readonly Problem[];
  warnings: Problem[];
}

interface Known {
  check: Promise<CaseCheck>;
  run?: Promise<WiredRun>;
}

const SOURCE = "case";
/** Enough for the editor's case, those of some scenarios and a slider's last steps. */
const KEPT_CASES = 16;

/** Reads the draft as the command line would read its file. */
async function checkDraft(text: string): Promise<CaseCheck> {
  const warnings: Problem[] = [];
  function onWarning(warning: string): void {
    const [, place = "", message] = /^(?:case:? )?(?:([\w.[\]]+): )?(.*)$/s.exec(warning)!;
    warnings.push({ place, message });
  }
  try {
    const read = await loadPartialCase({ name: SOURCE, bytes: Buffer.from(text) }, { onWarning });
    return { ...read, problems: [], warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { gaps: [], problems: error.problems, warnings };
  }
}

/** What every route may use. It remembers the last cases, so that an edit of a design does not check its case again. */
export class Context {
  readonly folder: Folder;
  /** For the library's functions. */
  readonly options: { pipeline?: string };
  private readonly known = new Map<string, Known>();
  private loaded?: ReturnType<typeof loadPipeline>;

  constructor(readonly settings: Settings) {
    this.folder = new Folder(settings.folder);
    this.options = settings.pipeline === undefined ? {} : { pipeline: settings.pipeline };
  }

  /** The pipeline with its plugins. */
  pipeline(): ReturnType<typeof loadPipeline> {
    return (this.loaded ??= loadPipeline(this.options));
  }

  check(draft: CaseDraft): Promise<CaseCheck> {
    return this.entryOf(draft).check;
  }

  /** The checked case. Throws an InputError if it has problems or gaps. */
  async wholeCase(draft: CaseDraft): Promise<Case> {
    const { plantCase, gaps, problems } = await this.check(draft);
    if (!plantCase) throw new InputError(SOURCE, problems);
    if (gaps.length > 0) throw new InputError(SOURCE, `lacks ${lacksOf(gaps).join("; ")}`);
    return plantCase;
  }

  /** A whole case, wired at the pipeline's prices. The context closes it. */
  run(draft: CaseDraft): Promise<WiredRun> {
    return (this.entryOf(draft).run ??= this.wire(draft));
  }

  async close(): Promise<void> {
    await Promise.all([...this.known.keys()].map((key) => this.forget(key)));
  }

  private async wire(draft: CaseDraft): Promise<WiredRun> {
    const plantCase = await this.wholeCase(draft);
    const { pipeline, registry } = await this.pipeline();
    return wireRun({ case: plantCase, pipeline: { ...pipeline, start: undefined } }, registry);
  }

  private entryOf(draft: CaseDraft): Known {
    const text = JSON.stringify(draft);
    const entry = this.known.get(text) ?? { check: checkDraft(text) };
    this.known.delete(text);
    this.known.set(text, entry);
    if (this.known.size > KEPT_CASES) void this.forget(this.known.keys().next().value!);
    return entry;
  }

  private async forget(key: string): Promise<void> {
    const { run } = this.known.get(key)!;
    this.known.delete(key);
    await (await run?.catch(() => undefined))?.close();
  }
}
