// Jeans's (1992) coupled system at one frequency. The shell is condensed out through its sparse factors, and GMRES
// finds the pressure jump that loads it.
import { type Complex, multiply, scale } from "../../../numerics/complex";
import { gmres } from "../../../numerics/gmres";
import { addScaled } from "../../../numerics/real-matrix";
import { factorComplex } from "../../../numerics/sparse-lu";
import type { Work } from "../../../numerics/work";
import { fluidOf, wavenumberOf } from "../fluid";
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

const TOLERANCE = 1e-8;

export function* respond(wetted: Wetted, omega: Complex, withSensitivity = false): Work<Response> {
  const { study, structure, coupling, transposed, project, forces } = wetted;
  const { stiffness, mass } = structure;
  const sides = yield* sidesOf(wetted, wavenumberOf(study, omega));
  const [squared, loss] = [multiply(omega, omega), Math.sign(omega[0]) * (study.shell.lossFactor ?? 0)];
  const dynamic = new Float64Array(2 * mass.values.length);
  for (let at = 0; at < mass.values.length; at++) {
    dynamic[2 * at] = stiffness.values[at] - squared[0] * mass.values[at];
    dynamic[2 * at + 1] = loss * stiffness.values[at] - squared[1] * mass.values[at];
  }
  yield { label: "Factoring the shell", fraction: 0 };
  const solve = factorComplex(stiffness, dynamic);
  const move = (load: Float64Array): Float64Array => solve(asColumn(load)).data;
  const inertia = scale(squared, fluidOf(study).density);
  const slopeOf = (u: Float64Array): Float64Array => scaled(byParts(project, apply(transposed, u)), inertia);

  /** The displacement under a load, and under the jump that this motion itself makes. */
  function* loadedBy(load: Float64Array, tolerance: number): Work<{ u: Float64Array; residual: number }> {
    const operator = (jump: Float64Array): Float64Array => {
      const image = jumpOf(sides, slopeOf(move(apply(coupling, jump))));
      addScaled(image, 1, jump);
      return image;
    };
    const { x, residual } = yield* gmres(operator, jumpOf(sides, slopeOf(move(load))), { tolerance, restart: 500 });
    const net = load.slice();
    addScaled(net, -1, apply(coupling, x));
    return { u: move(net), residual };
  }

  const load = forces.slice();
  for (const { sign, blocked } of sides) addScaled(load, -sign, apply(coupling, blocked));
  const { u, residual } = yield* loadedBy(load, TOLERANCE);
  const slope = slopeOf(u);
  const pressures = sides.map(({ blocked, react }) => react(asColumn(slope)).data.map((made, i) => blocked[i] - made));
  const sizeOf = (x: Float64Array): number => Math.sqrt(overlap(x, apply(mass, x))[0]);
  const change = withSensitivity ? sizeOf((yield* loadedBy(apply(stiffness, u), 1e-3)).u) : 0;
  return { wetted, omega, displacement: u, slope, pressures, residual, sensitivity: change && change / sizeOf(u) };
}
