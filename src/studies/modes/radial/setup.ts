import { bendingWavenumber, donnellResponse, shellCautions } from "../../../materials/shell";
import { abs, type Complex, divide } from "../../../numerics/complex";
import { foamCautions, shearCautions } from "../../foam/cautions";
import type { Warning } from "../../problems";
import type { SectionProblem, State } from "../section-solver";
import type { Extras } from "./extras";
import { foamWall } from "./foam-wall";
import { radialDuctOf } from "./mean";
import type { RadialDuct, RadialWall } from "./model";
import { impedanceWall } from "./walls";

export type RoundProblem = SectionProblem & { extras: Extras };

/** One wall of a study, at one frequency. */
export interface Boundary {
  name: "wall" | "hub";
  radius: number;
  type: "rigid" | "lined" | "shell" | "foam";
  response?: RadialWall;
  /** In 1/m: the greatest real part of kx that its own waves are expected to have. */
  horizon: number;
  /** In m: the path of waves within it. */
  depth: number;
  warnings: Warning[];
}

/** Over the gap: a slope of the Mach number is taken across this much of the flow beside a wall. */
const SKIN = 1e-4;

export function roundDuctOf({ section, flow, extras }: RoundProblem): RadialDuct {
  const [inner, outer] = ["hubRadius" in section ? section.hubRadius : 0, "radius" in section ? section.radius : 0];
  return radialDuctOf({ isRound: true, inner, outer }, extras.gas, flow, extras.swirl);
}

/** A shell or a foam is taken at the real part of the state's frequency. */
export function boundaryOf(problem: RoundProblem, duct: RadialDuct, state: State, name: Boundary["name"]): Boundary {
  const { extras, pieces, order = 0 } = problem;
  const { gas } = extras;
  const [k, radius] = [state.wavenumber[0], name === "wall" ? duct.outer : duct.inner];
  const [frequency, gap] = [(k * gas.soundSpeed) / (2 * Math.PI), duct.outer - duct.inner];
  const plain = { name, radius, horizon: 0, depth: 0, warnings: [] };
  const lining = pieces.find(({ boundary }) => boundary === name)?.lining;
  if (lining !== undefined) {
    const admittance = state.admittances[lining];
    const impedance: Complex = divide([state.wavenumber[0] / k, state.wavenumber[1] / k], admittance);
    const horizon = Math.min(100 / duct.outer, 3 * (k + (10 * Math.abs(problem.flow.mach)) / gap) * abs(admittance));
    return { ...plain, type: "lined", response: impedanceWall(impedance, frequency, duct.mean(radius)), horizon };
  }
  const { shell } = extras[name];
  if (shell) {
    // The gas adds to the wall's mass, and curvature lets a wave's length fall below the plate's.
    const free = bendingWavenumber(shell, frequency);
    const loading = 1 + gas.density / (shell.density * shell.thickness * Math.min(free, free * free * gap));
    return {
      ...plain,
      type: "shell",
      response: donnellResponse(shell, radius, order, frequency),
      horizon: 1.5 * free * loading ** 0.25,
      warnings: shellCautions(shell, radius, order, frequency).map((caution) => ({
        ...caution,
        path: [name, "shell"],
      })),
    };
  }
  const foam = name === "wall" ? extras.wall.foam : undefined;
  if (!foam) return { ...plain, type: "rigid" };
  const { wall, wavenumbers } = foamWall(foam, gas, { radius, order, frequency });
  const [beside, onWall] = [radius - SKIN * gap, radius].map((r) => duct.mean(r).speed / gas.soundSpeed);
  return {
    ...plain,
    type: "foam",
    response: wall,
    horizon: 1.5 * Math.max(...wavenumbers.map(abs)),
    depth: (wavenumbers.length + 1) * foam.thickness,
    warnings: [
      ...foamCautions(foam).map(({ path, ...caution }) => ({ ...caution, path: [name, "foam", ...path] })),
      ...shearCautions(k, (beside - onWall) / (SKIN * gap)).map((caution) => ({
        ...caution,
        message: UNSTABLE_OVER_FOAM,
        path: ["flow", "profile"],
      })),
    ],
  };
}

const UNSTABLE_OVER_FOAM =
  "A boundary layer this steep can be unstable over a foam at this frequency, and the wave that grows may lie beyond " +
  "those listed. Thicken the layer, lower the Mach number, or use uniform flow.";
