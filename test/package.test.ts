import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../package.json";
import { ROOT, scratchFolder } from "./cli/sordino";
import { KIRBY_LOSS, kirbyStudy } from "./support/kirby-study";

/** A user's project that holds the published files and no other package. */
function userProject() {
  const folder = scratchFolder();
  for (const path of ["package.json", ...manifest.files.filter((name) => name.startsWith("dist"))]) {
    cpSync(join(ROOT, path), join(folder, "node_modules/sordino", path), { recursive: true });
  }
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "study.json"), JSON.stringify(kirbyStudy()));
  const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  return { folder, node };
}

test("the library exports exactly what the manual promises", () => {
  const { stdout } = userProject().node(
    "--input-type=module",
    "-e",
    'console.log(Object.keys(await import("sordino")).join())',
  );
  expect(stdout).toBe(
    "InputError,bandLevels,deviation,equivalentField,exteriorCost,listParameters,optimize,parseStudy,readMeasurement,readMesh,readOutline,readProfile,readStudy,resultToCsv,scatteringMatrix,setParameters,sizeOf,solve,solveExteriorField,solveExteriorFrames,solveHole,solveImpedanceMap,solveNearField,solvePlaneWaves,solveSensitivity,solveTimeDomain,startPulse,sweep,toleranceBand,writeStudy\n",
  );
});

test("the manual's example runs with no other package installed", () => {
  const { folder, node } = userProject();
  writeFileSync(
    join(folder, "example.js"),
    readFileSync(join(ROOT, "docs/library.md"), "utf8").match(/```js\n(.*?)```/s)[1],
  );
  const { stdout, stderr } = node("example.js");
  expect(stderr).toBe("");
  expect(Math.abs(stdout.match(/^0\.35 m: ([\d.]+) dB/m)[1] - KIRBY_LOSS[1])).toBeLessThan(0.1);
  expect(existsSync(join(folder, "loss-0.35.csv"))).toBe(true);
});
