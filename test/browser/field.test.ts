import { expect, test } from "vitest";
import { type App, PATIENTLY, useBrowser } from "./app";
import { decodePng, parseCsv } from "./files";

const start = useBrowser(["--disable-3d-apis"]);

/** A rigid pipe, in which a plane wave of 1 Pa goes as exp(−ikx / (1 + M)). */
const PIPE = {
  version: 1,
  kind: "field",
  name: "Pipe",
  gas: { soundSpeed: 340, density: 1.2 },
  frequency: 500,
  frequencies: [400, 500, 600],
  geometry: {
    wall: [
      [0, 0.05],
      [0.4, 0.05],
    ],
  },
  flow: { mach: 0.25 },
  microphones: [[0.2, 0.02]],
  equations: "goldstein",
  accuracy: 0.02,
};

const tab = (app: App, name: string): Promise<void> => app.page.getByRole("tab", { name, exact: true }).click();
const table = async (app: App, panel: string): Promise<Record<string, number>[]> => {
  await app.page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
  const columns = Object.entries(parseCsv((await app.export(panel, "CSV")).bytes));
  return columns[0][1].map((_, i) => Object.fromEntries(columns.map(([name, cells]) => [name, Number(cells[i])])));
};

test("a pipe in flow is drawn as the closed form, lined, pinned, compared and mapped", async () => {
  const app = await start();
  await app.openStudy(PIPE);
  for (const { x_m: x, pressure_re: re, pressure_im: im } of (await table(app, "Sound field")).filter(
    (_, i) => i % 50 === 0,
  )) {
    const phase = (-2 * Math.PI * 500 * x) / (340 * 1.25);
    expect(Math.hypot(re - Math.cos(phase), im - Math.sin(phase))).toBeLessThan(0.003);
  }
  // The power is p² (1 + M)² S / 2ρc.
  const [{ transmitted }] = await table(app, "Power balance");
  expect(transmitted / ((1.25 ** 2 * Math.PI * 0.05 ** 2) / (2 * 1.2 * 340))).toBeCloseTo(1, 2);
  expect(decodePng((await app.export("Sound field", "PNG")).bytes).width).toBe(1920);

  await app.button("Pin").click();
  await app.button("Add Stretch to Wall treatments").click();
  expect(await app.field("From").inputValue()).toBe("100");
  await expect.poll(async () => (await table(app, "Power balance"))[0].absorbed, PATIENTLY).toBeGreaterThan(0);
  const curves = app.panel("Transmission loss").locator(".js-plotly-plot");
  const losses = (): Promise<number[]> =>
    curves.evaluate((plot) => plot.data.filter(({ line }) => line).map(({ y }) => y[1]));
  await expect.poll(async () => (await losses()).map((loss) => loss > 1), PATIENTLY).toEqual([false, true]);

  // The outlet's end of the wall is the point furthest to the right.
  const knob = await app
    .panel("Duct and flow")
    .locator("canvas")
    .evaluate((canvas) => {
      const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const { left, top } = canvas.getBoundingClientRect();
      for (let x = width - 80; x > 0; x--) {
        for (let y = 0; y < height; y++) {
          const [red, green, , alpha] = data.subarray(4 * (y * width + x));
          if (red === 0x1c && green === 0x24 && alpha === 255) return [left + x - 5, top + y + 2];
        }
      }
    });
  await app.page.mouse.move(knob[0], knob[1]);
  await app.page.mouse.down();
  await app.page.mouse.move(knob[0], knob[1] + 15, { steps: 2 });
  await app.page.mouse.up();
  await tab(app, "Shape");
  expect(await app.field("Point 2 x").inputValue()).toBe("400");
  expect(Number(await app.field("Point 2 r").inputValue())).toSatisfy((radius) => radius > 20 && radius < 48);
  await app.button("Undo").click();
  await tab(app, "Walls");

  await app.slider("Picked frequency").press("ArrowRight");
  expect(await app.field("Frequency").inputValue()).toBe("600");

  await app.type("To", "50");
  await expect.poll(() => app.panel("Sound field").getAttribute("data-stale"), PATIENTLY).toBe("true");
  expect(await app.page.getByRole("tabpanel").getByRole("alert").count()).toBeGreaterThan(0);
  await app.button("Undo").click();
  await app.button("Remove Stretch 1").click();

  // In uniform flow the three sets of equations are the same.
  await tab(app, "Equations");
  await app.panel("In figures").getByRole("rowheader", { name: "Pierce" }).waitFor();
  const levels = (await table(app, "In figures")).map((row) => row.microphone_1_db);
  expect(levels).toEqual([0, 1, 2].map(() => expect.closeTo(20 * Math.log10(1 / (Math.SQRT2 * 20e-6)), 1)));

  // At rest, a source far from the microphone sends half its flow each way: |p| = ρcQ / 2S.
  await app.type("Mach number", "0");
  await tab(app, "Sensitivity");
  await app.panel("Sensitivity").getByRole("img").waitFor();
  const far = (await table(app, "Sensitivity")).find(({ x_m: x }) => x < 0.05)!;
  expect(Math.hypot(far.transfer_re, far.transfer_im) / ((1.2 * 340) / (2 * Math.PI * 0.05 ** 2))).toBeCloseTo(1, 2);
});
