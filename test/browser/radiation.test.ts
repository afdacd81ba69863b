import { expect, test } from "vitest";
import { type App, PATIENTLY, useBrowser } from "./app";
import { decodePng, parseCsv } from "./files";

const start = useBrowser(["--disable-3d-apis"]);

/** ka is 0.018 at 20 Hz and 0.92 at 1000 Hz. */
const PIPE = {
  version: 1,
  kind: "radiation",
  name: "Pipe",
  gas: { soundSpeed: 340, density: 1.2 },
  frequency: 1000,
  frequencies: [20, 500, 1000],
  pipe: { radius: 0.05 },
};

async function columns(app: App, panel: string): Promise<Record<string, number[]>> {
  await app.page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
  const cells = Object.entries(parseCsv((await app.export(panel, "CSV")).bytes));
  return Object.fromEntries(cells.map(([name, values]) => [name, values.map(Number)]));
}

test("an open pipe radiates as Levine and Schwinger found, and as a jet sheds an instability wave", async () => {
  const app = await start();
  await app.openStudy(PIPE);
  expect((await columns(app, "Over frequency")).end_correction_m[0] / 0.05).toBeCloseTo(0.6127, 2);
  // A plane wave enters a thin pipe head-on unscattered, so by reciprocity p·R/(a·p_incident) is ka/2 on the axis.
  const ka = (2 * Math.PI * 1000 * 0.05) / 340;
  expect((await columns(app, "Directivity")).level_db[0]).toBeCloseTo(20 * Math.log10(ka / 2), 1);

  const balloon = async (): Promise<Buffer> => (await app.export("Balloon", "PNG")).bytes;
  const before = await balloon();
  expect(decodePng(before).width).toBe(1920);
  await app.panel("Balloon").getByRole("group").press("ArrowLeft");
  expect((await balloon()).equals(before)).toBe(false);

  await app.button("Pin").click();
  await app.type("Jet Mach number", "0.3");
  await app
    .panel("Near field")
    .getByText(/Kelvin-Helmholtz wave: growth [\d.]+ \/m, speed/)
    .waitFor();
  await app.button("Instability wave").click();
  await app.page.getByRole("img", { name: /with the instability wave/ }).waitFor();
  expect((await columns(app, "Near field")).instability_re.some((value) => Math.abs(value) > 1)).toBe(true);
  expect(Object.keys(await columns(app, "Directivity"))).toContain("Pipe: db");

  await app.type("Jet Mach number", "1.2");
  await app
    .panel("Directivity")
    .getByText(/not subsonic/)
    .waitFor();
  await app.type("Jet Mach number", "0");
  await app.type("Azimuthal order", "1");
  await app
    .panel("Directivity")
    .getByText(/cut off at 1000 Hz/)
    .waitFor();
  await app.button("Undo").click();

  await app.page.getByRole("tab", { name: "Matrices and power" }).click();
  await expect.poll(() => app.panel("Power balance").getAttribute("data-stale"), PATIENTLY).toBe("false");
  const power = await columns(app, "Power balance");
  expect(power.incident_w[0] / ((Math.PI * 0.05 ** 2) / (2 * 1.2 * 340))).toBeCloseTo(1, 6);
  expect((power.reflected_w[0] + power.radiated_w[0]) / power.incident_w[0]).toBeCloseTo(1, 3);
  const { re, im } = await columns(app, "Reflection matrix");
  expect(re[0] ** 2 + im[0] ** 2).toBeCloseTo(power.reflected_w[0] / power.incident_w[0], 6);
});

test("a measurement lies over its curve, and a hidden instability wave raises no warning", async () => {
  const app = await start();
  // At ka = 0.018 the impedance is (ka)²/4 + 0.6127 i ka, so this is 0.5 too resistive.
  const measurements = [{ name: "Rig", quantity: "impedance", frequencies: [20], values: [[0.50009, 0.01132]] }];
  const measured = { ...PIPE, measurements };
  await app.openStudy(measured);
  await app.page.getByText(/measured Z\|: rms 0.5 ρc/).waitFor();
  expect((await columns(app, "Over frequency"))["Reactance: Rig (rms deviation 0.5 ρc)"][0]).toBe(0.01132);

  await app.type("Jet Mach number", "0.1");
  await app
    .panel("Near field")
    .getByRole("img", { name: /without the instability wave/ })
    .waitFor();
  await app.page.getByText("No warnings").waitFor();
  await app.button("Instability wave").click();
  await app.page.getByText(/is clipped there/).waitFor();
});
