import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratchFolder, sordino } from "./sordino";

const example = (name) => join(ROOT, "public/examples", `${name}.json`);

test("a question names its flag, and the flag answers it", () => {
  const table = "f;TL\n0,1;3,5\n";
  const refused = sordino(["import", "-"], table);
  expect(refused).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("--frequency-unit khz") });
  expect(sordino(["import", "-", "--frequency-unit", "khz"], table).stdout).toBe("frequency_hz,tl_db\n100,3.5\n");
});

test("a result imported into its own study does not deviate", () => {
  const curves = sordino(["run", example("liner-single")]).stdout;
  const study = sordino(["import", "-", "--quantity", "impedance", "--into", example("liner-single")], curves).stdout;
  const { deviations } = JSON.parse(sordino(["run", "-", "--table", "deviation", "--json"], study).stdout);
  expect(deviations).toMatchObject([{ name: "Measured", largest: expect.closeTo(0, 9) }]);
});

test("an outline becomes a chamber's section", () => {
  const outline = "y_mm,z_mm\n-200,-100\n200,-100\n0,200\n";
  const { stdout } = sordino(["import", "-", "--as", "outline", "--into", example("kirby-a")], outline);
  expect(JSON.parse(stdout).components[0].section.points[2]).toEqual([0, 0.2]);
});

test("--vtk writes the field at a frequency", () => {
  const file = join(scratchFolder(), "field.vtk");
  const command = ["run", example("expansion-chamber"), "--vtk", file];
  expect(sordino(command).stderr).toContain("--frequency");
  expect(sordino([...command, "--frequency", "500"]).status).toBe(0);
  expect(readFileSync(file, "utf8")).toContain("SCALARS pressure_abs");
});

test("a mesh becomes an exterior study's body", () => {
  const mesh = "v 0 0 0\nv 500 0 0\nv 0 500 0\nv 0 0 500\nf 1 2 3\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
  const command = ["import", "-", "--as", "mesh", "--into", example("exterior-sphere")];
  expect(sordino(command, mesh)).toMatchObject({ status: 2, stderr: expect.stringContaining("--length-unit mm") });
  const { stdout, stderr } = sordino([...command, "--length-unit", "mm"], mesh);
  expect(JSON.parse(stdout).body.vertices[1]).toEqual([0.5, 0, 0]);
  expect(stderr).toContain("Turned over 1 triangle");
});
