import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { kirbyStudy } from "../support/kirby-study";
import { ROOT, sordino } from "./sordino";

const SPHERE = {
  version: 1,
  kind: "exterior",
  frequency: 100,
  body: { shape: "sphere", radius: 1 },
  sources: [{ type: "plane", direction: [-1, 0, 0] }],
  microphones: [[2, 0, 0]],
  solver: { elementSize: 0.4 },
};

/** Runs a user's script, which has `study` and the library's two entries. A thread left running would hang it. */
function printedBy(script: string): string {
  const source = `import { solve } from "sordino"; import { solveInThreads } from "sordino/node";
    const study = ${JSON.stringify(SPHERE)}; ${script}`;
  const options = { cwd: ROOT, encoding: "utf8", timeout: 100_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", source], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.trimEnd();
}

test("the library and the command give on threads exactly what one thread gives", () => {
  const [isSame, csv] = JSON.parse(
    printedBy(`const [one, two] = [solve(study), await solveInThreads(study, { jobs: 2 })];
      const { resultToCsv } = await import("sordino");
      console.log(JSON.stringify([JSON.stringify(one) === JSON.stringify(two), resultToCsv(one)]));`),
  );
  expect(isSame).toBe(true);
  expect(sordino(["run", "-", "--jobs", "2"], SPHERE)).toMatchObject({ status: 0, stdout: csv });
});

test("a signal stops the threads, and bad input is named", () => {
  const printed = printedBy(`const control = new AbortController();
    const onProgress = () => setTimeout(() => control.abort(new Error("Enough.")), 5);
    for (const options of [{ jobs: 2, onProgress, signal: control.signal }, { jobs: 0 }]) {
      await solveInThreads(study, options).catch(({ message }) => console.log(message));
    }`);
  expect(printed).toBe("Enough.\njobs: Give a whole number from 1 to 1024.");
});

test("--jobs is refused for a study that would not use it", () => {
  expect(sordino(["run", "-", "--jobs", "2"], kirbyStudy())).toMatchObject({ status: 2, stdout: "" });
});
