import { readFileSync } from "node:fs";
import type { AxeResults } from "axe-core";
import { expect, test } from "vitest";
import { type App, PATIENTLY, useBrowser } from "./app";
import { decodePng, parseCsv } from "./files";

const start = useBrowser(["--disable-3d-apis"]);

const read = (path: string): string => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

const DUCT = {
  version: 1,
  kind: "pulse",
  name: "Short duct",
  gas: { soundSpeed: 340, density: 1.2 },
  frequencies: [600, 1000, 1400],
  duct: { length: 0.5, height: 0.05 },
  flow: { mach: 0.2, profile: { type: "uniform" } },
  probes: [[0.1, 0]],
};

async function numbers(app: App, panel: string): Promise<Record<string, number[]>> {
  await app.settle();
  const columns = Object.entries(parseCsv((await app.export(panel, "CSV")).bytes));
  return Object.fromEntries(columns.map(([name, cells]) => [name, cells.map(Number)]));
}

const peakOf = (values: number[]): number => values.indexOf(Math.max(...values));

test("a pulse plays, is probed, scrubbed, lined, compared and pinned", async () => {
  const app = await start();
  const { page } = app;
  await app.openStudy(DUCT);
  await page.getByText("The sound died away").waitFor();

  const duct = (await page.locator(".probe-layer").boundingBox())!;
  await page.mouse.click(duct.x + 0.5 * duct.width, duct.y + 0.5 * duct.height);
  await app.button("Probe 2").hover();
  await page.mouse.down();
  await page.mouse.move(duct.x + 0.78 * duct.width, duct.y + duct.height + 20);
  await page.mouse.up();
  await app.button("Probe 2").press("ArrowRight");
  expect(await app.saved()).toMatchObject({ probes: [DUCT.probes[0], [expect.closeTo(0.4, 2), 0]] });

  // Between rigid walls the pulse travels at c + U.
  const { time_s: times, probe_1_pa: first, probe_2_pa: second } = await numbers(app, "Probes");
  expect(Math.abs(times[peakOf(second)] - times[peakOf(first)] - 0.3 / (1.2 * 340))).toBeLessThan(1.5 * times[1]);

  await app.slider("Time").press("Home");
  expect(Math.max(...(await numbers(app, "Wave")).pressure_pa)).toBeLessThan(1e-6);
  await app.button("Play").click();
  await expect.poll(async () => Number(await app.slider("Time").inputValue()), PATIENTLY).toBeGreaterThan(2);
  await app.slider("Time").fill("20");
  await app.button("Play").waitFor();
  const frame = await numbers(app, "Wave");
  const travelled = 1.2 * 340 * (frame.time_s[0] - times[peakOf(first)]);
  expect(Math.abs(frame.x_m[peakOf(frame.pressure_pa)] - 0.1 - travelled)).toBeLessThan(0.03);
  expect(decodePng((await app.export("Wave", "PNG")).bytes).width).toBe(1920);

  await app.button("Pin").click();
  await app.type("Mach number", "0");
  await app.button("Add Lined stretch to Liners").click();
  const loss = await numbers(app, "Transmission loss");
  expect(Math.min(...loss.tl_db)).toBeGreaterThan(2);
  expect(Math.min(...loss.frequency_domain_tl_db)).toBeGreaterThan(2);
  expect(Math.max(...loss.difference_db.map(Math.abs))).toBeLessThan(0.2);
  expect(Math.max(...loss["Short duct tl_db"].map(Math.abs))).toBeLessThan(0.05);

  await page.evaluate(read("node_modules/axe-core/axe.min.js"));
  const { violations } = await page.evaluate<AxeResults>(
    `axe.run("main", { resultTypes: ["violations"], preload: false })`,
  );
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);

  await app.type("To", "900");
  await app.panel("Parameters").getByText("Shorten the stretch or lengthen the duct").waitFor();
  expect(await app.panel("Transmission loss").getAttribute("data-stale")).toBe("true");
});

test("an instability is explained, leaves nothing that looks like sound, and can be cured", async () => {
  const app = await start();
  await app.openStudy(JSON.parse(read("public/examples/pulse-plug-instability.json")));
  await app.panel("Transmission loss").getByRole("alert").getByText("boundary layer").waitFor();
  for (const panel of ["Wave", "Probes", "Transmission loss", "Wall level"]) {
    expect(await app.panel(panel).getByRole("button", { name: "CSV" }).isDisabled()).toBe(true);
  }
  expect(await app.slider("Time").isDisabled()).toBe(true);
  expect((await numbers(app, "Energy")).energy_fraction.at(-1)).toBeGreaterThan(1);

  await app.button("Use a sheared flow").click();
  await expect.poll(() => app.slider("Time").isEnabled(), PATIENTLY).toBe(true);
  expect((await app.saved()).flow).toEqual({ mach: 0.335 });
});
