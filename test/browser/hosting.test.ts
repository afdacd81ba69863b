import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { type App, PATIENTLY } from "./app";
import { staticHost, useProfiles, WEB } from "./host";
import { expectLoss, FREQUENCIES, LOSS } from "./reference";

const withoutWebGl = useProfiles(["--disable-3d-apis"]);
const withWebGl = useProfiles([]);

const isStored = ({ page }: App) => page.waitForFunction(() => navigator.serviceWorker.controller);
const releases = ({ page }: App) => page.evaluate(async () => (await caches.keys()).length);

async function expectLinerToWork(app: App): Promise<void> {
  await app.button("Liner").click();
  await app.panel("Sound field").waitFor({ state: "detached" });
  await app.settle();
}

test("at most 700 kB, gzipped, are asked for before the first curve", async ({ annotate }) => {
  const host = await staticHost();
  const profile = await withWebGl(host.address, "allow");
  await profile.context.addInitScript(() => {
    new MutationObserver(() => {
      const curve = document.querySelector(".preview-curve, .scatterlayer .js-line");
      if (curve?.getAttribute("d")?.includes("L")) window.firstCurveAt ??= Date.now();
    }).observe(document, { childList: true, subtree: true });
  });
  const { page } = await profile.tab();
  const files = host.gzippedBefore(await (await page.waitForFunction(() => window.firstCurveAt)).jsonValue());
  const total = files.reduce((sum, { size }) => sum + size, 0);
  await annotate(`${total} bytes`);
  expect(files.map(({ name }) => name).join()).toContain("curves-");
  expect(total, JSON.stringify(files)).toBeLessThanOrEqual(700_000);
});

test("the app works from a sub-path, and then with its host gone", async () => {
  const host = await staticHost();
  const profile = await withoutWebGl(host.address, "allow");
  const visit = await profile.tab();
  expectLoss(await visit.lossAt(FREQUENCIES), LOSS.withFlow);
  await isStored(visit);
  await visit.page.close();
  expect(host.missed).toEqual([]);
  host.stop();

  const app = await profile.tab();
  await app.type("Porosity", "5 %");
  expectLoss(await app.lossAt(FREQUENCIES), LOSS.porosityFivePercent);
  await expectLinerToWork(app);
  const assets = readdirSync(join(WEB, "assets"));
  const reached = await app.page.evaluate(
    (names) => Promise.all(names.map(async (name) => (await fetch(`assets/${name}`)).ok && name)),
    assets,
  );
  expect(reached).toEqual(assets);
});

test("an update leaves an open tab working, and its old files go once no tab needs them", async () => {
  const host = await staticHost();
  const profile = await withoutWebGl(host.address, "allow");
  const old = await profile.tab();
  await isStored(old);

  // The next release has other names for all of its scripts, and the host keeps none of the old ones.
  const { read } = host;
  host.read = (name) => {
    if (/^assets\/.*(?<!\.next)\.js$/.test(name)) return undefined;
    const body = read(name.replace(".next.js", ".js"));
    if (!body || !/\.(js|html)$/.test(name)) return body;
    const text = body.toString().replace(/(-[\w-]{8})\.js\b/g, "$1.next.js");
    return Buffer.from(text.replace('RELEASE = "', "$&next-"));
  };
  const fresh = await profile.tab();
  expect(await fresh.page.locator("script[type=module]").getAttribute("src")).toContain(".next.js");
  const tools = await profile.context.newCDPSession(fresh.page);
  await tools.send("ServiceWorker.enable");
  const isUpdated = async () => {
    const { isWaiting, isActive } = await fresh.page.evaluate(async () => {
      const { installing, waiting, active } = await navigator.serviceWorker.ready;
      const isActive = (await caches.keys()).length === 2 && !installing && !waiting && active?.state === "activated";
      return { isWaiting: Boolean(waiting), isActive };
    });
    // The new worker takes over once the old one has stopped, and a browser under a debugger stops no idle worker.
    if (isWaiting) await tools.send("ServiceWorker.stopAllWorkers");
    return isActive;
  };
  await expect.poll(isUpdated, { ...PATIENTLY, interval: 500 }).toBe(true);
  await expectLinerToWork(old);

  await old.page.close();
  await fresh.page.reload();
  await expect.poll(() => releases(fresh), PATIENTLY).toBe(1);
});
