// Jeans's (1992) coupled system at one frequency. The shell is condensed out through its sparse factors, and GMRES
// finds the pressure jump that loads it.
import { abs, type Complex, multiply, scale } from "../../../numerics/complex";
import { gmres } from "../../../numerics/gmres";
import { addScaled } from "../../../numerics/real-matrix";
import { factorComplex } from "../../../numerics/sparse-lu";
import type { Work } from "../../../numerics/work";
import { fluidOf, wavenumberOf } from "../fluid";
import { bendingWavenumber, facesOf, lengthOf } from "./plan";
import { jumpOf, sidesOf } from "./sides";
import { apply, asColumn, byParts, overlap, scaled } from "./vectors";
import type { Wetted } from "./wetted";

/** All are interleaved. */
export interface Response {
  wetted: Wetted;
  omega: Complex;
  displacement: Float64Array;
  /** ∂p/∂n in the fluid's unknowns. */
  slope: Float64Array;
  /** Outside or across a sheet, and then inside a filled shell. */
  pressures: Float64Array[];
  /** Of the iteration, relative. */
  residual: number;
  /** The relative change of the displacement over that of the shell's stiffness; 0 unless it was asked for. */
  sensitivity: number;
}

const TOLERANCE = 1e-7;

export function* respond(wetted: Wetted, omega: Complex, withSensitivity = false): Work<Response> {
  const { study, structure, coupling, transposed, project, forces } = wetted;
  const { stiffness, mass, normalMass } = structure;
  const { density } = fluidOf(study);
  const sides = yield* sidesOf(wetted, wavenumberOf(study, omega));
  const [squared, loss] = [multiply(omega, omega), Math.sign(omega[0]) * (study.shell.lossFactor ?? 0)];
  // The shell is factored with the layer of fluid that a free bending wave carries, and the layer is taken off again from
  // all motion that the boundary elements see. Shorter waves thus keep their load, and GMRES needs few steps.
  const layer = facesOf(study) / Math.max(bendingWavenumber(study, abs(omega)), 10 / lengthOf(study));
  const dynamic = new Float64Array(2 * mass.values.length);
  for (let at = 0; at < mass.values.length; at++) {
    const heavy = mass.values[at] + density * layer * normalMass.values[at];
    dynamic[2 * at] = stiffness.values[at] - squared[0] * heavy;
    dynamic[2 * at + 1] = loss * stiffness.values[at] - squared[1] * heavy;
  }
  yield { label: "Factoring the shell", fraction: 0 };
  const solve = factorComplex(stiffness, dynamic);
  const move = (load: Float64Array): Float64Array => solve(asColumn(load)).data;
  const inertia = scale(squared, density);
  const slopeOf = (u: Float64Array): Float64Array => scaled(byParts(project, apply(transposed, u)), inertia);

  const jumpFrom = (load: Float64Array): Float64Array => {
    const slope = slopeOf(move(load));
    const jump = jumpOf(sides.react(asColumn(slope)));
    addScaled(jump, layer, slope);
    return jump;
  };

  /** The displacement under a load, and under the jump that this motion itself makes. */
  function* loadedBy(load: Float64Array, tolerance: number): Work<{ u: Float64Array; residual: number }> {
    const operator = (jump: Float64Array): Float64Array => {
      const image = jumpFrom(apply(coupling, jump));
      addScaled(image, 1, jump);
      return image;
    };
    const { x, residual } = yield* gmres(operator, jumpFrom(load), { tolerance, restart: 500 });
    const net = load.slice();
    addScaled(net, -1, apply(coupling, x));
    return { u: move(net), residual };
  }

  const load = forces.slice();
  addScaled(load, -1, apply(coupling, jumpOf(sides.blocked)));
  const { u, residual } = yield* loadedBy(load, TOLERANCE);
  const slope = slopeOf(u);
  const pressures = sides
    .react(asColumn(slope))
    .map((made, side) => made.map((value, i) => value + sides.blocked[side][i]));
  const sizeOf = (x: Float64Array): number => Math.sqrt(overlap(x, apply(mass, x))[0]);
  const change = withSensitivity ? sizeOf((yield* loadedBy(apply(stiffness, u), 0.01)).u) : 0;
  return { wetted, omega, displacement: u, slope, pressures, residual, sensitivity: change && change / sizeOf(u) };
}
