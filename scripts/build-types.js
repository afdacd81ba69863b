// Writes the library's declarations so that they need no other package and resolve under every module setting.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { ROOT } from "./project.js";

const SOURCE = join(ROOT, "src");
const RELATIVE_IMPORT = /(?<=from "|import\(")\.[^"]*/g;

/**
 * A schema's types spelled out, since users do not have the zod that infers them.
 * @param {ts.Program} program
 * @param {ts.SourceFile} file
 * @returns {string}
 */
function spellOutTypes(program, file) {
  const checker = program.getTypeChecker();
  const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;
  return file.statements
    .filter((node) => ts.isTypeAliasDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export)
    .map(({ name }) => {
      const type = checker.typeToString(checker.getTypeAtLocation(name), undefined, flags);
      return `export type ${name.text} = ${type};\n`;
    })
    .join("");
}

/**
 * @param {ts.Program} program
 * @param {string} path
 * @returns {string}
 */
function declarationsOf(program, path) {
  const file = program.getSourceFile(path);
  if (!file) throw new Error(`The library's declarations need ${path}, which is missing.`);
  let text = "";
  program.emit(file, (_, emitted) => (text = emitted), undefined, true);
  if (!text) throw new Error(`No declarations for ${path}. Run "npm run typecheck".`);
  return /(from |import\()"zod/.test(text) ? spellOutTypes(program, file) : text;
}

/** @returns {void} */
export function buildTypes() {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const entries = ["index.ts", "node.ts"].map((name) => join(SOURCE, name));
  const program = ts.createProgram(entries, { ...options, noEmit: false, declaration: true, types: [] });

  // The set grows while it is walked, so only what the entries reach is written.
  const reached = new Set(entries);
  for (const path of reached) {
    const text = declarationsOf(program, path).replace(RELATIVE_IMPORT, (specifier) => {
      reached.add(join(dirname(path), `${specifier}.ts`));
      return `${specifier}.js`;
    });
    const target = join(ROOT, "dist/types", relative(SOURCE, path).replace(/\.ts$/, ".d.ts"));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text);
  }
}
