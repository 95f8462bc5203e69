// Periods from a table of plant data, whose columns are matched to streams here.
import { useEffect, useState, type ReactNode } from "react";
import { counted } from "#documents";
import { namesAt } from "../../../shared/plant/paths.js";
import type { Failure, FileContent } from "../../../shared/protocol.js";
import type { Work } from "../../../shared/work.js";
import { startJob, uploadOf, type AnswerOf, type InputOf } from "../../api/index.js";
import { currentWork, useWork } from "../../store/index.js";
import { Button, Dialog, Notice, NumberField, Problems, SelectField, TextField } from "../../ui/index.js";
import { changePeriods, hardwareOf } from "./changes.js";

type Column = AnswerOf<"plant/columns">[number];
type Options = Omit<InputOf<"plant/periods">["options"], "tags">;

/** What a column is. `of` is a stream or utility, one of `ROLES`, or empty. */
interface Match {
  of: string;
  quantity: string;
  unit: string;
}

/** Periods that wait to be taken, with the choices that they were made by. */
interface Made extends AnswerOf<"plant/periods"> {
  design: Work["design"];
  matches: Match[];
  options: Options;
}

// No name can begin with a line break.
const ROLES = { hours: "\nHours", period: "\nPeriod" };
/** As headings word them, each with the unit that it has if none is stated. */
const QUANTITIES = {
  stream: {
    supply: "°C",
    target: "°C",
    flow: "%",
    "heat capacity flow": "kW/K",
    duty: "kW",
    "mass flow": "kg/s",
    "volume flow": "m³/h",
    energy: "kWh",
    "film coefficient": "kW/(m² K)",
  },
  utility: { supply: "°C", target: "°C", price: "/MWh", "emission factor": "t/MWh", "max load": "kW" },
};

function matchOf({ side, role, quantity, unit, tagUnit }: Column): Match {
  const likely = {
    "%": "flow",
    kW: "duty",
    MW: "duty",
    "kW/K": "heat capacity flow",
    "t/h": "mass flow",
    "kg/s": "mass flow",
  }[unit ?? ""];
  return {
    of: side ?? (role ? ROLES[role] : ""),
    quantity: quantity ?? likely ?? "supply",
    unit: tagUnit ?? unit ?? "",
  };
}

/** The tags for the columns that mean something else than their headings say. */
function tagsOf(columns: readonly Column[], matches: readonly Match[]): Record<string, string> {
  const tags = columns.flatMap((column, at) => {
    const { of, quantity, unit } = matches[at];
    const own = unit.trim() !== "" && unit !== column.unit ? ` [${unit.trim()}]` : "";
    const isAsFound = JSON.stringify(matches[at]) === JSON.stringify(matchOf(column));
    // A heading such as "Oil flow" is refused as a slip of the pen, unless it is said to be unused.
    if (isAsFound && (of !== "" || column.quantity === undefined)) return [];
    return [[column.heading, of === "" ? "unused" : of.startsWith("\n") ? of.trim() : `${of} ${quantity}${own}`]];
  });
  return Object.fromEntries(tags) as Record<string, string>;
}

function ColumnRow({
  column,
  match,
  onChange,
}: {
  column: Column;
  match: Match;
  onChange(match: Match): void;
}): ReactNode {
  const draft = useWork((work) => work.case);
  const [streams, utilities] = [namesAt(draft, "streams"), namesAt(draft, "utilities")];
  const quantitiesOf = (of: string): Record<string, string> =>
    QUANTITIES[utilities.includes(of) ? "utility" : "stream"];
  const sides = [
    { value: "", label: "not read" },
    ...[...streams, ...utilities].map((name) => ({ value: name, label: name })),
    { value: ROLES.hours, label: "the row's hours" },
    { value: ROLES.period, label: "the row's period" },
  ];
  const quantities = Object.keys(quantitiesOf(match.of)).map((value) => ({ value, label: value }));
  const isSide = match.of !== "" && !match.of.startsWith("\n");
  const { heading } = column;
  return (
    <tr>
      <th scope="row">{heading}</th>
      <td className="muted">{column.firstValues.join("; ")}</td>
      <td>
        <SelectField
          label={`Stream of ${heading}`}
          hideLabel
          value={match.of}
          options={sides}
          onChange={(of) =>
            onChange({ ...match, of, quantity: match.quantity in quantitiesOf(of) ? match.quantity : "supply" })
          }
        />
      </td>
      <td>
        {isSide && (
          <SelectField
            label={`Quantity of ${heading}`}
            hideLabel
            value={match.quantity}
            options={quantities}
            onChange={(quantity) => onChange({ ...match, quantity })}
          />
        )}
      </td>
      <td>
        {isSide && (
          <TextField
            label={`Unit of ${heading}`}
            hideLabel
            value={match.unit}
            disabled={column.unit !== undefined}
            placeholder={quantitiesOf(match.of)[match.quantity]}
            onChange={(unit) => onChange({ ...match, unit })}
          />
        )}
      </td>
    </tr>
  );
}

function OptionFields({ options, onChange }: { options: Options; onChange(options: Options): void }): ReactNode {
  const number = (key: "count" | "extremes" | "hours", label: string, placeholder: string, min: number): ReactNode => (
    <NumberField
      label={label}
      placeholder={placeholder}
      min={min}
      whole
      value={options[key]}
      onCommit={(value) => onChange({ ...options, [key]: value })}
    />
  );
  const choice = (key: "gaps" | "dateOrder" | "decimal", label: string, labels: Record<string, string>): ReactNode => (
    <SelectField
      label={label}
      value={options[key] ?? ""}
      options={Object.entries(labels).map(([value, text]) => ({ value, label: text }))}
      onChange={(value) => onChange({ ...options, [key]: value || undefined })}
    />
  );
  return (
    <div className="plant-fields many">
      {number("count", "Typical periods", "as needed", 1)}
      {number("extremes", "Extreme periods", "up to 12", 0)}
      {number("hours", "Hours a year", "the table's", 1)}
      {choice("gaps", "Empty cells", { "": "drop the row", hold: "hold the value" })}
      {choice("dateOrder", "Dates", {
        "": "as the table shows",
        dmy: "day first",
        mdy: "month first",
        ymd: "year first",
      })}
      {choice("decimal", "Decimal mark", { "": "as the table shows", point: "point", comma: "comma" })}
      <TextField
        label="Time zone"
        placeholder="none"
        value={options.timeZone ?? ""}
        onChange={(zone) => onChange({ ...options, timeZone: zone || undefined })}
      />
    </div>
  );
}

export function DataDialog({ file, onClose }: { file: File; onClose(isDone: boolean): void }): ReactNode {
  const [read, setRead] = useState<{ content: FileContent; columns: Column[] }>();
  const [matches, setMatches] = useState<Match[]>([]);
  const [options, setOptions] = useState<Options>({});
  const [failure, setFailure] = useState<Failure>();
  const [running, setRunning] = useState<{ cancel(): void }>();
  const [made, setMade] = useState<Made>();
  useEffect(() => running?.cancel, [running]);
  useEffect(() => {
    uploadOf(file)
      .then(async (content) => {
        const columns = await startJob("plant/columns", { case: currentWork().case, file: content }, () => undefined)
          .done;
        setRead({ content, columns });
        setMatches(columns.map(matchOf));
      })
      .catch(setFailure);
  }, [file]);

  async function makePeriods(): Promise<void> {
    if (!read || running) return;
    const input = {
      case: currentWork().case,
      file: read.content,
      options: { ...options, tags: tagsOf(read.columns, matches) },
    };
    const job = startJob("plant/periods", input, () => undefined);
    setRunning(job);
    setFailure(undefined);
    await Promise.all([job.done, hardwareOf(currentWork())]).then(
      ([answer, design]) => setMade({ ...answer, design, matches, options }),
      setFailure,
    );
    setRunning(undefined);
  }

  // Periods that were made with other choices are no longer on offer.
  const offered = made?.matches === matches && made.options === options ? made : undefined;
  const count = counted(offered?.case.periods?.length ?? 0, "period");
  function takePeriods({ case: draft, design }: Made): void {
    changePeriods(`Take ${count} from ${file.name}`, (work) => ({ ...work, case: draft }), design);
    onClose(true);
  }

  const actions = (
    <>
      <Button onClick={() => onClose(false)}>Cancel</Button>
      <Button
        variant="primary"
        aria-disabled={!read || running !== undefined}
        onClick={() => (offered ? takePeriods(offered) : void makePeriods())}
      >
        {offered ? `Take ${count}` : running ? "Making periods…" : "Make periods"}
      </Button>
    </>
  );
  return (
    <Dialog wide title={`Periods from ${file.name}`} onClose={() => onClose(false)} actions={actions}>
      <p className="muted">
        {read || failure
          ? "Say what each column measures. Similar rows are joined into a few periods, which take the place of the plant's. What no column gives stays as it is."
          : "Reading the table…"}
      </p>
      {read && (
        <>
          <div className="scroll">
            <table className="table plant-columns">
              <thead>
                <tr>
                  {["Column", "First values", "Stream or utility", "Quantity", "Unit"].map((title) => (
                    <th key={title}>{title}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {read.columns.map((column, at) => (
                  <ColumnRow
                    key={at}
                    column={column}
                    match={matches[at]}
                    onChange={(match) => setMatches(matches.with(at, match))}
                  />
                ))}
              </tbody>
            </table>
          </div>
          <OptionFields options={options} onChange={setOptions} />
        </>
      )}
      <Problems error={failure} />
      {offered && (
        <Notice>
          <ul>
            {offered.notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </Notice>
      )}
    </Dialog>
  );
}
