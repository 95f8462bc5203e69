import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { createServer } from "node:net";
import { join } from "node:path";
import { henkit } from "#test/cli.js";
import { exampleCase, exampleDesign, readJson, root, scratch } from "#test/files.js";
import { startServer } from "#test/workbench.js";
import { evaluate, optimize } from "henkit";
import { expect, onTestFinished, test } from "vitest";

const chips = exampleCase("potato-chips");
const upload = (name, content) => ({
  file: {
    name,
    base64: Buffer.from(typeof content === "string" ? content : JSON.stringify(content)).toString("base64"),
  },
});

/** Sends a path and headers as they are, which `fetch` would tidy. */
function statusOf(address, path, headers = {}, method = "GET") {
  const { hostname, port } = new URL(address);
  return new Promise((resolve, reject) => {
    const sent = request({ hostname, port, path, headers, method }, (response) => {
      resolve(response.statusCode);
      sent.destroy();
    });
    sent.on("error", reject).end();
  });
}

/** A folder to serve, inside one whose files must stay out of reach. */
function nestedFolder() {
  const outer = scratch();
  mkdirSync(outer.path("inner"));
  return { outer, directory: outer.path("inner"), write: (name, content) => outer.write(`inner/${name}`, content) };
}

test("only the page's own requests are answered, and only about its folder", async () => {
  const { outer, directory, write } = nestedFolder();
  outer.write("secret.json", chips);
  outer.write("streams.csv", readFileSync(join(root, "examples/tables/streams.csv")));
  symlinkSync(outer.path("secret.json"), join(directory, "link.json"));
  symlinkSync(outer.path("new.json"), join(directory, "dangling.json"));
  symlinkSync(outer.directory, join(directory, "up"), "junction");
  const tabled = readJson(join(root, "examples/tables/plant.json"));
  write("climbs.json", { ...tabled, streams: "../streams.csv" });
  write("linked.json", { ...tabled, streams: "up/streams.csv" });
  write("tags.json", { ...chips, tags: outer.path("streams.csv") });
  const { address, output, post, call } = await startServer(directory);

  expect(output.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/\n$/);
  const { pathname: own, port, origin } = new URL(address);
  const page = await fetch(address);
  expect(page.headers.get("content-security-policy")).toMatch(
    /default-src 'none'; script-src 'self'; connect-src 'self'/,
  );
  const script = /src="\.\/(.*?)"/.exec(await page.text())[1];
  expect(await (await fetch(`${address}LICENSES.txt`)).text()).toMatch(/^react \d/m);
  const get = (path, headers) => statusOf(address, path, headers);
  for (const headers of [{}, { origin }, { host: `localhost:${port}` }])
    expect(await get(own + script, headers)).toBe(200);

  for (const path of ["/", `/${script}`, "/api/about", `/${"0".repeat(48)}/`, `${own.slice(0, -2)}/`, "/%zz"])
    expect(await get(path), path).toBe(403);
  for (const path of ["/api/about", "/undefined/rejoin"]) expect(await statusOf(address, path, {}, "POST")).toBe(403);
  for (const host of ["plant.example", `plant.example:${port}`, `127.0.0.1.example:${port}`, "127.0.0.1:1"])
    expect(await get(own, { host }), host).toBe(403);
  for (const other of ["http://plant.example", "null", "http://127.0.0.1:1", `https://127.0.0.1:${port}`])
    expect(await statusOf(address, `${own}api/about`, { origin: other }, "POST"), other).toBe(403);
  for (const path of ["../secret.json", "%2e%2e/secret.json", "..%2fsecret.json", `/${outer.path("secret.json")}`])
    expect(await get(own + path), path).toBe(403);

  const outside = ["../secret.json", "..\\secret.json", outer.path("secret.json"), "link.json", "up/secret.json"];
  for (const file of [...outside, "climbs.json", "linked.json", "tags.json"])
    expect((await post("work/open", { file })).status, file).toBe(403);
  const { id, revision } = (await call("work/open", { example: "four-stream" })).status;
  for (const name of [...outside, "dangling.json", "up/new.json"])
    expect((await post("work/save", { id, revision, names: { case: name, design: "d.json" } })).status, name).toBe(403);
  expect(readdirSync(outer.directory).sort()).toEqual(["inner", "secret.json", "streams.csv"]);
  expect(readJson(outer.path("secret.json"))).toEqual(chips);

  // A table in the folder is read for a file that lies there, but not for one that is dropped.
  write("streams.csv", readFileSync(outer.path("streams.csv")));
  write("tabled.json", tabled);
  const { work, status } = await call("work/open", { file: "tabled.json" });
  expect(work.case.streams.length).toBeGreaterThan(3);
  expect(await call("work/names", status)).toMatchObject({ case: "tabled.case.json" });
  await expect(call("work/drop", upload("tabled.json", tabled))).rejects.toThrow(/can name none/);

  // Refused by its header, before a byte of it is sent.
  const tooLong = { "content-type": "application/json", "content-length": 40_000_000 };
  expect(await statusOf(address, `${own}api/case/check`, tooLong, "POST")).toBe(413);
  const streams = Array.from({ length: 501 }, (_, at) => ({ ...chips.streams[0], name: `S${at}` }));
  await expect(call("work/drop", upload("large.json", { ...chips, streams }))).rejects.toThrow(/500/);
});

test("only --pipeline brings code, and its plugins price evaluations and searches", async () => {
  const { directory, path, write } = scratch();
  write(
    "mark.mjs",
    `import { writeFileSync } from "node:fs"; writeFileSync(${JSON.stringify(path("loaded"))}, ""); export default [];`,
  );
  write("annuity.mjs", `export default { kind: "costModel", name: "dear", create: () => ({ annuity: () => 0.5 }) };`);
  const pipeline = write("pipeline.json", { formatVersion: 1, plugins: ["./annuity.mjs"], costModel: "dear" });
  const { call, searchUntil } = await startServer(directory, ["--pipeline", pipeline]);

  const plugins = ["./mark.mjs", path("mark.mjs")];
  const result = await optimize(chips, { pipeline: { executor: "inline", stop: { evaluations: 2000 } } });
  for (const content of [
    { ...chips, plugins },
    { ...result, pipeline: { ...result.pipeline, plugins } },
  ]) {
    const { opened } = await call("work/drop", upload("dropped.json", content));
    expect(opened.notes).toEqual([expect.stringMatching(/plugins .* are not loaded/)]);
    expect(opened.work.case.name).toBe(chips.name);
  }
  await expect(call("work/drop", upload("p.json", { formatVersion: 1, extends: "default", plugins }))).rejects.toThrow(
    /pipeline/,
  );
  const settings = { seconds: 0.5 };
  const solver = { use: "process", command: [process.execPath, path("mark.mjs")] };
  for (const extra of [
    { pipeline: { plugins } },
    { settings: { ...settings, pipeline: { heatLoadSolver: solver } } },
    { settings: { ...settings, objective: solver } },
    { settings: { ...settings, objective: "./mark.mjs" } },
    { case: { ...chips, streams: path("pipeline.json") } },
  ])
    await expect(call("search/run", { case: chips, settings, ...extra })).rejects.toThrow(
      /unknown|expected|can name none/,
    );

  const [{ design, metrics }] = (await searchUntil({ case: chips }, ({ saving }) => saving > 1000)).designs;
  expect(metrics.capitalCost).toBeGreaterThan(0);
  expect(metrics.annualizedCapitalCost).toBeCloseTo(0.5 * metrics.capitalCost, 6);
  expect(metrics).toEqual((await evaluate(chips, design, { pipeline })).metrics);
  expect(existsSync(path("loaded"))).toBe(false);
});

test("Save never replaces what it would damage, and never a changed file in silence", async () => {
  const { directory, path, write } = scratch();
  const commented = `// Measured in May\n${JSON.stringify(chips)}`;
  write("commented.json", commented);
  write("result.json", { formatVersion: 1, version: "0.2.0", case: chips, designs: [] });
  write("plant.xlsx", "a workbook");
  write("plant.json", chips);
  const { call } = await startServer(directory);
  const open = async (file) => (await call("work/open", { file })).status;
  expect((await call("work/names", await open("commented.json"))).case).toBe("commented.case.json");
  expect((await call("work/names", await open("result.json"))).case).toBe("result.case.json");

  const opened = await call("work/open", { file: "plant.json" });
  const { id } = opened.status;
  const design = exampleDesign("potato-chips.best-known");
  const work = { ...opened.work, case: { ...chips, name: "Mine" }, design, kept: [design.exchangers[0].name] };
  await call("work/store", { id, bases: [opened.status.revision], revision: "a", work });
  const names = await call("work/names", { id });
  const save = (changes) => call("work/save", { id, revision: "a", names, ...changes });
  await expect(save({ names: { ...names, case: "plant.xlsx" } })).rejects.toThrow(/saved as JSON/);
  await expect(save({ names: { ...names, design: "result.json" } })).rejects.toThrow(/is not a design/);
  await expect(save({ revision: opened.status.revision })).rejects.toThrow(/Another tab/);

  write("plant.json", { ...chips, name: "Theirs" });
  const { obstacles, written } = await save();
  expect([obstacles, written]).toMatchObject([[{ name: "plant.json", isChanged: true }], []]);
  const replace = obstacles.map(({ hash }) => hash);
  // The consent is for what the user was told of, not for a later change.
  write("plant.json", { ...chips, name: "Theirs again" });
  const again = await save({ replace });
  expect(readJson(path("plant.json")).name).toBe("Theirs again");
  expect((await save({ replace: [again.obstacles[0].hash] })).written).toEqual(["plant.json", "plant.design.json"]);
  expect(readJson(path("plant.json"))).toEqual(work.case);
  expect(
    readJson(path("plant.design.json"))
      .exchangers.map(({ keep }) => keep)
      .filter(Boolean),
  ).toHaveLength(1);
  expect(readFileSync(path("commented.json"), "utf8")).toBe(commented);

  // With all saved, a later change of the file holds at the next opening. The rest of the work stays.
  write("plant.json", { ...chips, name: "Edited by hand" });
  expect((await call("work/open", { file: "plant.json" })).work).toMatchObject({
    case: { name: "Edited by hand" },
    kept: work.kept,
  });
});

test("of two servers that store one piece of work at once, one wins and the other is told", async () => {
  const { directory, write } = scratch();
  write("plant.json", chips);
  const servers = await Promise.all([0, 1].map(() => startServer(directory, ["plant.json"])));
  expect(servers[0].address).not.toBe(servers[1].address);
  let { status, work } = await servers[0].call("work/open", { file: "plant.json" });
  expect((await servers[1].call("work/open", { file: "plant.json" })).status.id).toBe(status.id);
  for (let round = 0; round < 5; round++) {
    const answers = await Promise.all(
      servers.map(({ call }, at) => {
        const revision = `${round} of ${at}`;
        return call("work/store", {
          id: status.id,
          bases: [status.revision],
          revision,
          work: { ...work, kept: [revision] },
        });
      }),
    );
    const [winner, ...others] = answers.filter(({ theirs }) => !theirs);
    expect(others).toEqual([]);
    expect(answers.find(({ theirs }) => theirs).theirs.kept).toEqual([winner.status.revision]);
    status = winner.status;
  }

  // Ctrl-C ends a server at once, also in the middle of a search.
  await servers[0].post("search/run", { case: chips, settings: { seconds: 600 } });
  expect(await servers[0].kill("SIGINT")).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/error/i) });
});

test("where no autosave can be written, the work goes on, and says so", async () => {
  const { directory, path, write } = scratch();
  write(".henkit", "a file in the way");
  const { call } = await startServer(directory);
  const { status, work } = await call("work/open", { example: "four-stream" });
  const { id } = status;
  const changed = { ...work, case: { ...work.case, name: "Mine" } };
  const stored = await call("work/store", { id, bases: [status.revision], revision: "a", work: changed });
  expect(stored.status.fault).toMatch(/not a folder/);
  await call("work/save", { id, revision: "a", names: await call("work/names", { id }) });
  expect(readJson(path("four-stream.json")).name).toBe("Mine");
});

test("a port in use, a missing file and a file that is no case are bad input", async () => {
  const { directory, path } = scratch();
  writeFileSync(path("broken.json"), '{ "formatVersion": 1, ');
  const holder = createServer();
  await new Promise((resolve) => holder.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => holder.close());
  const { port } = holder.address();
  for (const [args, message] of [
    [["--port", String(port)], `--port: ${port} is in use`],
    [["missing.xlsx"], "missing.xlsx: cannot be read: no such file"],
    [["broken.json"], "broken.json: line 1"],
  ]) {
    const ended = await henkit(["open", "--no-browser", ...args], { cwd: directory });
    expect(ended).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  }
  expect(readdirSync(directory)).toEqual(["broken.json"]);
});
