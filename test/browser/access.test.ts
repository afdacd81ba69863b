import { readFileSync } from "node:fs";
import type { AxeResults } from "axe-core";
import type { Locator } from "playwright-core";
import { expect, test } from "vitest";
import { type App, PATIENTLY, useBrowser } from "./app";

const start = useBrowser(["--disable-3d-apis"]);

const read = (path: string): string => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const AXE = read("node_modules/axe-core/axe.min.js");
const WEDGE = JSON.parse(read("public/examples/slender-wedge.json"));
const [WHITE, DARK_PAPER] = ["rgb(255, 255, 255)", "rgb(22, 27, 34)"];
const [LEVEL, UPRIGHT] = [
  { width: 1024, height: 768 },
  { width: 820, height: 1180 },
];

const styleOf = (element: Locator, name: string): Promise<string> =>
  element.first().evaluate((it, property) => getComputedStyle(it).getPropertyValue(property), name);
const hasFocus = (element: Locator): Promise<boolean> => element.evaluate((it) => it.contains(document.activeElement));

async function show(app: App, workspace: string, panel: string): Promise<void> {
  await app.page.getByRole("navigation", { name: "Workspaces" }).getByText(workspace).click();
  await app.panel(panel).locator(".trace").first().waitFor({ state: "attached" });
  await app.settle();
}

/** Every rule in the light, and in the dark those that colour bears on. */
async function expectAccessible({ page }: App, scope = "html"): Promise<void> {
  for (const [colorScheme, runOnly] of [["light"], ["dark", ["color-contrast", "link-in-text-block"]]] as const) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`[data-theme=${colorScheme}]`).waitFor();
    const options = JSON.stringify({ runOnly, resultTypes: ["violations"], preload: false });
    const violations = await page.evaluate<AxeResults["violations"]>(
      `axe.run("${scope}", ${options}).then((results) => results.violations)`,
    );
    const findings = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme}, ${id}: ${html}`));
    expect.soft(findings).toEqual([]);
  }
}

/** Names each control that is cut off at the side, covers another, or is under the 24 pixels of WCAG 2.2's 2.5.8. */
function misplacedControls({ page }: App): Promise<string[]> {
  return page.locator("button:visible, input:visible, select:visible").evaluateAll((controls) => {
    const boxes = controls.map((control) => control.getBoundingClientRect());
    const frames = controls.map((control) => control.closest(".tab-panel, .table, section, .app-header, .page-bar"));
    const overlap = (a: DOMRect, b: DOMRect): boolean =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
    return controls.flatMap((control, i) => {
      const { right, width, height } = boxes[i];
      const isCut = right > Math.min(innerWidth, frames[i]?.getBoundingClientRect().right ?? Infinity);
      const covers = boxes.some((other, j) => j < i && frames[j] === frames[i] && overlap(boxes[i], other));
      return isCut || covers || Math.min(width, height) < 24 ? [control.outerHTML.slice(0, 100)] : [];
    });
  });
}

/** A finger's drag between two places, given as fractions of an element. */
async function swipe({ page }: App, element: Locator, from: number[], to: number[]): Promise<void> {
  await element.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await element.boundingBox())!;
  const screen = await page.context().newCDPSession(page);
  for (const part of [0, 0.25, 0.5, 0.75, 1]) {
    const [across, down] = from.map((it, axis) => it + part * (to[axis] - it));
    const touchPoints = [{ x: x + across * width, y: y + down * height }];
    await screen.send("Input.dispatchTouchEvent", { type: part ? "touchMove" : "touchStart", touchPoints });
  }
  await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

test("the theme follows the system until it is switched, and pictures and print stay light", async () => {
  const app = await start();
  const { page } = app;
  const colours = async (): Promise<string[]> => [
    await styleOf(page.locator("html"), "background-color"),
    await styleOf(page.locator(".main-svg"), "background-color"),
    await styleOf(page.locator(".schematic g path"), "fill"),
    await app
      .panel("Section")
      .getByRole("img")
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL()),
  ];
  const pictures = async (): Promise<Buffer> =>
    Buffer.concat([(await app.export("Section", "PNG")).bytes, (await app.export("Transmission loss", "PNG")).bytes]);
  const [light, lightPictures] = [await colours(), await pictures()];

  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(() => styleOf(page.locator(".main-svg"), "background-color"), PATIENTLY).toBe(DARK_PAPER);
  expect((await colours()).map((colour, i) => colour === light[i])).toEqual([false, false, false, false]);
  expect((await pictures()).equals(lightPictures)).toBe(true);
  const printed = await page.evaluate(() => {
    dispatchEvent(new Event("beforeprint"));
    const paper = getComputedStyle(document.querySelector(".main-svg")!).backgroundColor;
    dispatchEvent(new Event("afterprint"));
    return paper;
  });
  expect(printed).toBe(WHITE);

  await app.button("Light theme").click();
  await page.reload();
  await app.button("Dark theme").waitFor();
  expect(await styleOf(page.locator("html"), "background-color")).toBe(WHITE);
  await app.button("Dark theme").click();
  await page.emulateMedia({ colorScheme: "light" });
  await app.button("Dark theme").waitFor();
});

test("axe finds nothing serious in any workspace or dialog, light or dark", async () => {
  const app = await start();
  await app.page.evaluate(AXE);
  await app.button("Pin").click();
  await app.type("Radius", "500");
  await expectAccessible(app);
  await app.button("Undo").click();
  for (const opener of ["Add a component", "Examples", "Link", "Recover", "Import", "Report"]) {
    await app.button(opener).click();
    await app.page.getByRole("dialog").waitFor();
    await expectAccessible(app, "dialog");
    await app.page.keyboard.press("Escape");
  }
  await app.button("Design").click();
  await app.page.getByRole("dialog").waitFor();
  for (const tab of await app.page.getByRole("dialog").getByRole("tab").all()) {
    await tab.click();
    await expectAccessible(app, "dialog");
  }
  await app.page.keyboard.press("Escape");
  await show(app, "Liner", "Resistance");
  await expectAccessible(app, "main");
  await show(app, "Modes", "Eigenvalues");
  await expectAccessible(app, "main");
  await app.openStudy(WEDGE);
  await expectAccessible(app, "main");
  await show(app, "Radiation", "Directivity");
  await expectAccessible(app, "main");
  await app.page.getByRole("tab", { name: "Matrices and power" }).click();
  await app.panel("Returning modes").getByRole("table").waitFor();
  await expectAccessible(app, "main");
  await show(app, "Exterior", "Directivity");
  await expectAccessible(app, "main");
});

test("keys work the dialogs, the tabs, the explanations and the complex plane", async () => {
  const app = await start();
  const { keyboard } = app.page;
  await app.button("Examples").press("Enter");
  await app.button("Close").press("Shift+Tab");
  expect(await hasFocus(app.page.getByRole("dialog").getByRole("button").last())).toBe(true);
  await keyboard.press("Tab");
  expect(await hasFocus(app.button("Close"))).toBe(true);
  await keyboard.press("Escape");
  await expect.poll(() => hasFocus(app.button("Examples")), PATIENTLY).toBe(true);
  expect(await styleOf(app.button("Examples"), "outline-style")).toBe("solid");

  await app.field("Porosity").press("F1");
  expect(await app.page.locator(".tip").innerText()).toBe(
    await app.page.getByText("Porosity").first().getAttribute("title"),
  );
  await app.page.getByRole("tab").first().press("ArrowRight");
  expect(await app.page.getByRole("tab", { selected: true }).innerText()).toContain("Frequencies");

  await show(app, "Modes", "Eigenvalues");
  const plane = app.panel("Eigenvalues").getByRole("application");
  const area = (await plane.locator(".plot-area").boundingBox())!;
  const point = (await plane.locator(".point").nth(2).boundingBox())!;
  const chosen = app.panel("Modes").locator("tr.chosen");
  const before = await chosen.innerText();
  await plane.focus();
  // The cross starts in the middle, and crosses the plot in forty steps.
  for (const [part, less, more] of [
    [(point.x - area.x) / area.width, "ArrowLeft", "ArrowRight"],
    [(point.y - area.y) / area.height, "ArrowUp", "ArrowDown"],
  ] as const) {
    for (let i = 0; i < Math.round(40 * Math.abs(part - 0.5)); i++) await keyboard.press(part < 0.5 ? less : more);
  }
  await keyboard.press("Enter");
  expect(await chosen.innerText()).not.toBe(before);
  await keyboard.press("+");
  expect(await app.button("Reset the zoom").isEnabled()).toBe(true);
});

test("on a tablet every control has room, and a finger can drag", async () => {
  const app = await start({ viewport: LEVEL, hasTouch: true });
  async function expectRoom(): Promise<void> {
    for (const size of [UPRIGHT, LEVEL]) {
      await app.page.setViewportSize(size);
      expect.soft(await misplacedControls(app)).toEqual([]);
    }
  }
  await app.button("Pin").tap();
  await expectRoom();
  await swipe(app, app.page.locator(".plot-area"), [0.5, 0.5], [0.2, 0.5]);
  await expect.poll(() => app.slider("Picked frequency").getAttribute("aria-valuenow"), PATIENTLY).toBe("300");
  await swipe(app, app.panel("Section").getByRole("img"), [0.5, 0.5], [0.5, 0.42]);
  await expect.poll(async () => Number(await app.field("Offset z").inputValue()), PATIENTLY).toBeGreaterThan(8);
  await app.add("Pipe");
  await app.component("Pipe 2").waitFor();
  await swipe(app, app.component("Chamber 1"), [0.5, 0.5], [1.5, 0.5]);
  await app.component("Chamber 2").waitFor();

  await show(app, "Liner", "Resistance");
  await expectRoom();
  await show(app, "Modes", "Eigenvalues");
  await expectRoom();
  await swipe(app, app.panel("Eigenvalues").locator(".plot-area"), [0.5, 0.9], [0.6, 0.1]);
  await expect.poll(() => app.button("Reset the zoom").isEnabled(), PATIENTLY).toBe(true);
  await app.openStudy(WEDGE);
  await expectRoom();
  await show(app, "Radiation", "Directivity");
  await expectRoom();
});
