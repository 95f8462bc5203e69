import { cutShort, facts, heading, paragraph, type Content } from "#documents";
import type { Case } from "#core";
import { clientWording, withoutFolders } from "../client-text.js";
import type { ReportContext } from "./context.js";

const dateText = (date: Date): string =>
  date.toLocaleDateString("en-GB", { day: "numeric", month: "long", year: "numeric" });

export function titleBlock({ result, outcome, date }: ReportContext): Content {
  const { name, project } = result.case;
  const { caveat, reference } = outcome;
  return [
    heading(1, withoutFolders(name)),
    facts([
      ["Study", reference.isRetrofit ? "Retrofit for heat recovery" : "Heat recovery in a new plant"],
      ["Client", project?.client],
      ["Author", project?.author],
      ["Revision", project?.revision?.toString()],
      ["Date", dateText(date)],
    ]),
    paragraph(caveat && clientWording(result.case)(caveat), "caveat"),
    paragraph(
      result.stoppedBy === "interrupted" && "The run was interrupted; these are the best designs until then.",
      "caveat",
    ),
  ];
}

export function footerOf({ name, project }: Case, date: Date): string {
  const revision = project?.revision !== undefined && `Revision ${cutShort(String(project.revision), 12)}`;
  const parts = [
    cutShort(withoutFolders(name), 40),
    project?.client && cutShort(project.client, 30),
    revision,
    dateText(date),
  ];
  return parts.filter(Boolean).join(" · ").replace(/\s/g, " ");
}
