import { bendingConstant } from "../../../fem/shell/modes";
import type { Point3 } from "../../../geometry/surface/surface";
import { areaNormal, cross, distance, dot, norm, unit } from "../../../geometry/surface/vector";
import type { Warning } from "../../problems";
import { millimetres, tidy } from "../../wording";
import { factsOf } from "../body/facts";
import { fluidOf } from "../fluid";
import type { Response } from "./coupled";
import type { NaturalMode } from "./natural";
import { bendingWavenumber, isFilled, lengthOf, type ShellStudy } from "./plan";

/** In thicknesses. Shear, which a thin shell leaves out, slows a bending wave this short by 2 %. */
const SHORTEST_WAVE = 18;
/** The thickness over the width of the body. */
const THICKEST = 0.05;
/** Along a wavelength. With fewer even the estimate of the error is poor. */
const FEWEST_ELEMENTS = 2;
const SHARPEST = 20;

function thickWarnings({ shell, body }: ShellStudy, omega: number): Warning[] {
  const { box, isSheet } = factsOf(body);
  const width = box.to.map((high, axis) => high - box.from[axis]).sort((a, b) => a - b)[isSheet ? 1 : 0];
  const thicknesses = (2 * Math.PI * Math.sqrt(bendingConstant(shell) / omega)) / shell.thickness;
  if (shell.thickness <= THICKEST * width && thicknesses >= SHORTEST_WAVE) return [];
  const reason =
    shell.thickness > THICKEST * width
      ? `The wall is ${tidy((100 * shell.thickness) / width, 2)} % of the body's width`
      : `A bending wave is only ${tidy(thicknesses, 2)} thicknesses long`;
  const message = `${reason}. The theory of thin shells leaves out shear, so it makes this wall too stiff.`;
  return [{ code: "thick-shell", message, path: ["shell", "thickness"] }];
}

export function responseWarnings({ wetted, omega: [omega], residual, sensitivity }: Response): Warning[] {
  const { study, side, divisions } = wetted;
  const warnings = thickWarnings(study, omega);
  const wavelength = (2 * Math.PI) / bendingWavenumber(study, omega);
  if (wavelength < (FEWEST_ELEMENTS * side) / divisions) {
    const message =
      `Bending waves ${millimetres(tidy(wavelength, 2))} long are not resolved by shell elements of ` +
      `${millimetres(tidy(side / divisions, 2))}. Lower the frequency, thicken the wall, or ask for more accuracy.`;
    warnings.push({ code: "unresolved-bending", message, path: ["shell", "thickness"] });
  }
  const perWavelength = (4 * Math.PI * fluidOf(study).soundSpeed) / omega / side;
  if (perWavelength < 2 * FEWEST_ELEMENTS && study.solver?.elementSize) {
    const message =
      `The elements have only ${tidy(perWavelength, 2)} unknowns to a wavelength of sound, and 6 are needed for 3 %. ` +
      "Use a smaller element size, or leave it out.";
    warnings.push({ code: "coarse-mesh", message, path: ["solver", "elementSize"] });
  }
  if (residual > 1e-4) {
    const message = `The coupling of shell and fluid stopped at a residual of ${tidy(residual, 2)}. Give the shell a loss factor.`;
    warnings.push({ code: "shell-iteration", message, path: ["shell", "lossFactor"] });
  }
  if (sensitivity > SHARPEST) {
    const message =
      `The shell is near a sharp resonance: 1 % in its stiffness would change its motion by about ${tidy(sensitivity, 2)} %. ` +
      "Trust the frequency of the peak on a curve rather than this amplitude.";
    warnings.push({ code: "sharp-resonance", message, path: ["frequency"] });
  }
  return warnings;
}

/** `error` is the greatest relative one of their frequencies, and `allowed` what was aimed for. */
export function modeWarnings(study: ShellStudy, modes: NaturalMode[], error: number, allowed: number): Warning[] {
  const path = ["shell", "modes"];
  const warnings = thickWarnings(study, 2 * Math.PI * Math.max(...modes.map(({ dry }) => dry)));
  if (error > allowed) {
    const message = `The natural frequencies may be out by ${tidy(100 * error, 2)} %. List fewer, or use smaller elements.`;
    warnings.push({ code: "shell-modes-unconverged", message, path });
  }
  // No convex cavity resonates below this.
  const cavity = fluidOf(study).soundSpeed / (2 * lengthOf(study));
  if (isFilled(study) && modes.some(({ wet }) => wet > cavity)) {
    const message =
      `From about ${tidy(cavity, 2)} Hz the fluid inside has resonances of its own. They are not listed, and the ` +
      "frequencies near them are rough. A curve shows them all.";
    warnings.push({ code: "cavity-modes", message, path });
  }
  return warnings;
}

/** The cosine of the sharpest fold, 30°, that is taken to stand for a curve. */
const GENTLE = 0.866;

/** In thicknesses. A facet that sags more bends, where the curved shell that it stands for would only stretch. */
const DEEPEST_SAG = 0.25;

export function facetWarnings({ body, shell }: ShellStudy): Warning[] {
  if (body.shape !== "mesh") return [];
  const sides = new Map<string, { normal: Point3; width: number }>();
  let sag = 0;
  for (const nodes of body.faces.flatMap(({ triangles }) => triangles).filter(({ length }) => length === 3)) {
    const corners = nodes.map((node) => body.vertices[node]);
    const area = areaNormal(corners[0], corners[1], corners[2]);
    corners.forEach((from, side) => {
      const to = corners[(side + 1) % 3];
      const [key, own] = [
        [`${from}`, `${to}`].sort().join(),
        { normal: unit(area), width: norm(area) / distance(from, to) },
      ];
      const other = sides.get(key) ?? own;
      sides.set(key, own);
      const [sine, cosine] = [norm(cross(own.normal, other.normal)), Math.abs(dot(own.normal, other.normal))];
      if (cosine > GENTLE) sag = Math.max(sag, (sine * Math.min(own.width, other.width)) / 8);
    });
  }
  if (!(sag > DEEPEST_SAG * shell.thickness)) return [];
  const message =
    `The mesh's flat facets are solved as folded plates. If they stand for a curved wall, they miss it by ` +
    `${millimetres(tidy(sag, 2))}, which makes it far softer. Export it more finely, or with six-node triangles.`;
  return [{ code: "faceted-shell", message, path: ["body"] }];
}
