import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { TestProject } from "vitest/node";
import { listen } from "../../src/cli/serve";
import { staticFiles } from "../../src/cli/static-files";

declare module "vitest" {
  interface ProvidedContext {
    address: string;
    browserPath: string;
  }
}

const WEB = fileURLToPath(new URL("../../dist/web", import.meta.url));
const HOST = "127.0.0.1";

function installedBrowser(): string | undefined {
  const { PATH = "", ProgramFiles = "", "ProgramFiles(x86)": olderPrograms = "" } = process.env;
  const commands = ["chromium", "chromium-browser", "google-chrome", "microsoft-edge"];
  return [
    ...PATH.split(delimiter).flatMap((folder) => commands.map((command) => join(folder, command))),
    ...["Google Chrome", "Chromium", "Microsoft Edge"].map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    join(ProgramFiles, "Google/Chrome/Application/chrome.exe"),
    join(olderPrograms, "Microsoft/Edge/Application/msedge.exe"),
  ].find(existsSync);
}

async function findBrowser(): Promise<string> {
  if (process.env.SORDINO_BROWSER) return process.env.SORDINO_BROWSER;
  const installed = installedBrowser();
  if (installed) return installed;
  // The packaged Chromium, a last resort that lets `npm test` run on a bare machine, is built for this platform alone.
  if (process.platform === "linux" && process.arch === "x64") {
    return (await import("@sparticuz/chromium")).default.executablePath();
  }
  throw new Error("No Chrome, Chromium or Edge was found. Set SORDINO_BROWSER to the path of one.");
}

/** Serves the built app as the command line does, and finds a browser for it. */
export default async function setup(project: TestProject): Promise<() => void> {
  if (!existsSync(join(WEB, "index.html"))) throw new Error('The app is not built. Run "npm run build".');
  project.provide("browserPath", await findBrowser());
  const server = createServer(staticFiles(WEB));
  const { port } = await listen(server, HOST, [0]);
  project.provide("address", `http://${HOST}:${port}/`);
  return () => void server.close();
}
