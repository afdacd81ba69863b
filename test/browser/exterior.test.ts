import { expect, test } from "vitest";
import { type App, PATIENTLY, useBrowser } from "./app";
import { decodePng, parseCsv } from "./files";

const start = useBrowser(["--disable-3d-apis"]);

const [RADIUS, SPEED, DENSITY, VELOCITY] = [0.5, 340, 1.2, 0.01];
const SPHERE = {
  version: 1,
  kind: "exterior",
  name: "Breathing sphere",
  fluid: { soundSpeed: SPEED, density: DENSITY },
  frequency: 100,
  frequencies: [50, 100, 150],
  body: { shape: "sphere", radius: RADIUS },
  patches: [{ velocity: { type: "normal", amplitude: [VELOCITY, 0] } }],
  microphones: [[1, 0, 0]],
};

/** Pa at a distance from the middle of a breathing sphere. */
function exact(frequency: number, distance: number): number {
  const ka = (2 * Math.PI * frequency * RADIUS) / SPEED;
  return (DENSITY * SPEED * VELOCITY * ka * RADIUS) / Math.hypot(1, ka) / distance;
}

const TETRAHEDRON = "v 0 0 0\nv 300 0 0\nv 0 300 0\nv 0 0 300\ng floor\nf 1 3 2\ng roof\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";

async function columns(app: App, panel: string): Promise<Record<string, number[]>> {
  await app.page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
  const cells = Object.entries(parseCsv((await app.export(panel, "CSV")).bytes));
  return Object.fromEntries(cells.map(([name, values]) => [name, values.map(Number)]));
}

test("a breathing sphere sounds as its closed form, a long solve asks first, and a mesh becomes the body", async () => {
  const app = await start();
  const tab = (name: string): Promise<void> => app.page.getByRole("tab", { name, exact: true }).first().click();
  await app.openStudy(SPHERE);
  const curve = await columns(app, "Over frequency");
  for (const [i, frequency] of SPHERE.frequencies.entries()) {
    expect(Math.hypot(curve.microphone_1_re[i], curve.microphone_1_im[i]) / exact(frequency, 1)).toBeCloseTo(1, 2);
  }

  await app.slider("Plane position").press("End");
  const field = await columns(app, "Surface and field");
  const [x, y, z, re, im] = ["x_m", "y_m", "z_m", "total_re", "total_im"].map((name) => field[`plane_${name}`][100]);
  expect(z).toBeGreaterThan(1);
  expect(Math.hypot(re, im) / exact(100, Math.hypot(x, y, z))).toBeCloseTo(1, 2);
  expect(decodePng((await app.export("Directivity", "PNG")).bytes).width).toBe(1920);

  await app.button("Pin").click();
  await app.type("Frequency", "5000");
  const view = app.panel("Surface and field");
  await view.getByText(/About [\d,]+ unknowns: [\d.]+ [MG]B and/).waitFor();
  await app.button("Solve").click();
  await view.getByRole("button", { name: "Cancel" }).click();
  await view.getByText("Cancelled.").waitFor();
  await app.button("Undo").click();
  await expect.poll(() => view.getAttribute("data-stale"), PATIENTLY).toBe("false");
  expect(Object.keys(await columns(app, "Directivity"))).toContain("Breathing sphere: level_db");

  await app.button("Import a mesh").click();
  const dialog = app.page.getByRole("dialog");
  const file = { name: "tent.obj", mimeType: "text/plain", buffer: Buffer.from(TETRAHEDRON) };
  await dialog.locator("input[type=file]").setInputFiles(file);
  await dialog.getByRole("radio", { name: /^(mm|millimetres)/i }).check();
  await app.button("Apply").click();
  await app.page.getByText(/4 triangles, 2 faces; 0.3 × 0.3 × 0.3 m/).waitFor();
  await tab("Walls");
  await app.choice("Face").selectOption("floor");
  expect(await app.saved()).toMatchObject({ body: { shape: "mesh" }, patches: [{ on: "floor" }] });
});
