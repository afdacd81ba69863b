import { defineConfig } from "vite";

const COMMAND = {
  "cli/sordino": "src/cli/sordino.ts",
  "cli/sweep-worker": "src/cli/sweep-worker.ts",
  "cli/task-worker": "src/cli/task-worker.ts",
};
const PACKAGE = { ...COMMAND, "lib/index": "src/index.ts", "lib/node": "src/node.ts" };
const BENCH = { ...COMMAND, main: "bench/main.ts" };

// Everything that runs in Node. Packages are bundled in, so that an installed copy has no dependencies.
export default defineConfig(({ mode }) => ({
  publicDir: false,
  logLevel: "warn",
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: "node20",
    outDir: mode === "bench" ? "build/bench" : "dist",
    // dist also holds the app.
    emptyOutDir: mode === "bench",
    license: mode !== "bench" && { fileName: "lib/licenses.txt" },
    rolldownOptions: {
      input: mode === "bench" ? BENCH : PACKAGE,
      output: { entryFileNames: "[name].js", chunkFileNames: "lib/shared-[hash].js" },
    },
  },
}));
