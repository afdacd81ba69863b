// Compiles the AssemblyScript kernels into modules that hold them as base64, so one loader serves Node and browsers.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const KERNELS = fileURLToPath(new URL("../src/numerics/kernels", import.meta.url));
const SOURCES = join(KERNELS, "assembly");
/** Each module's folder of sources, and the file that it becomes. */
const MODULES = [
  [SOURCES, "wasm.generated.ts"],
  [join(SOURCES, "boundary"), "boundary.generated.ts"],
];
const OPTIONS = ["-O3", "--runtime", "stub", "--noAssert", "--enable", "simd"];

/**
 * @param {string} folder
 * @returns {string} A digest of all that the output depends on.
 */
function fingerprint(folder) {
  const compiler = createRequire(import.meta.url)("assemblyscript/package.json").version;
  const hash = createHash("sha256")
    .update(compiler)
    .update(readFileSync(new URL(import.meta.url)));
  const names = readdirSync(folder).filter((name) => name.endsWith(".ts"));
  for (const name of names.sort()) hash.update(name).update(readFileSync(join(folder, name)));
  hash.update(readFileSync(join(SOURCES, "complex.ts")));
  return hash.digest("hex");
}

/**
 * @param {string} folder
 * @returns {Promise<Uint8Array>}
 */
async function compile(folder) {
  const { main } = await import("assemblyscript/asc");
  let wasm = new Uint8Array();
  const { error } = await main(
    [relative(SOURCES, join(folder, "index.ts")), "--baseDir", SOURCES, "--outFile", "kernels.wasm", ...OPTIONS],
    {
      stderr: process.stderr,
      writeFile: (_name, contents) => void (wasm = contents),
    },
  );
  if (error) throw error;
  return wasm;
}

for (const [folder, name] of MODULES) {
  const output = join(KERNELS, name);
  const header = `// Written by scripts/build-kernels.js from sources with the digest ${fingerprint(folder)}.\n`;
  if (!existsSync(output) || !readFileSync(output, "utf8").startsWith(header)) {
    const base64 = Buffer.from(await compile(folder)).toString("base64");
    // Renaming is atomic, so a build or test that runs meanwhile never reads half a file.
    const draft = join(KERNELS, `draft-${process.pid}.generated.ts`);
    writeFileSync(draft, `${header}export const WASM_BASE64: string = "${base64}";\n`);
    renameSync(draft, output);
  }
}
