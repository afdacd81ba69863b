import type { BuildUp, BuildUpLayer } from "../../studies/liner/build-up";
import { linerSchema, type LinerStudy } from "../../studies/liner/schema";
import type { Study } from "../../studies/parse";
import type { Path } from "../../studies/problems";
import type { Lining } from "../../studies/silencer/lined/lining";
import { valueAt } from "../store/paths";
import { hasShapeOf } from "./schema-values";

/** Metres, for sheets whose own study gives the space behind them no one depth. */
const USUAL_DEPTH = 0.025;

/** The undivided space behind the liner at `path`, if its wall has one. */
export const cavityBehind = (study: Study, path: Path): Lining["cavity"] =>
  valueAt(study, [...path.slice(0, -1), "cavity"]) as Lining["cavity"];

/** The sheets in front of the first space. A table that ends a liner stands for the space too. */
export function facingOf({ layers }: BuildUp): BuildUp {
  // With no space the index is −1, which leaves out the last layer.
  const firstSpace = layers.findIndex((layer) => "depth" in layer);
  return { layers: layers.slice(0, firstSpace) };
}

function backing(cavity: Lining["cavity"]): BuildUpLayer {
  const depth = cavity?.depth ?? USUAL_DEPTH;
  return cavity?.fill ? { type: "porous", depth, fill: cavity.fill } : { type: "cavity", depth };
}

/** The liner at `path` as a study of its own, in its host's gas and flow. Sheets alone get a layer to stand on. */
export function linerStudyOf(host: Study, path: Path, isFacing: boolean, before: LinerStudy): LinerStudy {
  const given = valueAt(host, path) as BuildUp;
  const gas = host.kind === "exterior" ? host.fluid : host.gas;
  const mach = path[0] === "ends" ? 0 : valueAt(host, ["flow", "mach"]);
  const frequencies = valueAt(host, ["frequencies"]);
  const isSweep = !Array.isArray(frequencies) && hasShapeOf(linerSchema.shape.frequencies, frequencies);
  return {
    version: 1,
    kind: "liner",
    name: host.name ? `Liner of ${host.name}`.slice(0, 200) : "Liner",
    ...(gas && !("liquid" in gas) && { gas }),
    ...(typeof mach === "number" && mach !== 0 && { flow: { mach } }),
    frequencies: isSweep ? (frequencies as LinerStudy["frequencies"]) : before.frequencies,
    liner: isFacing ? { layers: [...given.layers, backing(cavityBehind(host, path))].slice(0, 20) } : given,
  };
}
