// The pipes act on the gas only by the pressure jumps across them. Those forces radiate through an endless coaxial jet,
// whose answer at one axial wavenumber is a matching of cylinder functions.
import * as C from "../numerics/complex";
import type { Complex } from "../numerics/complex";
import { solveLinear } from "../numerics/dense";
import { entry, setEntry, zeros } from "../numerics/matrix";
import { besselJ, hankel2 } from "../numerics/special/bessel";
import type { JetEnd, Stream } from "../studies/radiation/end";

/** p·R without the phase of travel. `wallLoads` gives the transforms of the jumps across the inner and outer pipes. */
export function farFieldOf(
  { core, pipe, outerMach }: Required<JetEnd>,
  m: number,
  ka: number,
  angle: number,
  wallLoads: (s: number) => Complex[],
): Complex {
  const slant = Math.sqrt(1 - (outerMach * Math.sin(angle)) ** 2);
  const s = (ka * (Math.cos(angle) / slant - outerMach)) / (1 - outerMach ** 2);
  const outside: Stream = { velocity: outerMach, soundSpeed: 1, density: 1 };
  // Each wave has a side of the inner sheet and of the outer one: 1 within it, −1 beyond it, 0 if it does not touch it.
  const waves = [
    { stream: core, shape: besselJ, sides: [1, 0] },
    { stream: pipe, shape: besselJ, sides: [-1, 1] },
    { stream: pipe, shape: hankel2, sides: [-1, 1] },
    { stream: outside, shape: hankel2, sides: [0, -1] },
  ];
  const matching = zeros(4, 4);
  waves.forEach(({ stream, shape, sides }, column) => {
    const shifted = ka - s * stream.velocity;
    const square = (shifted / stream.soundSpeed) ** 2 - s * s;
    const radial: Complex = square > 0 ? [Math.sqrt(square), 0] : [0, -Math.sqrt(-square)];
    [core.radius, 1].forEach((radius, sheet) => {
      const z = C.scale(radial, radius);
      const slope = C.multiply(radial, C.scale(C.subtract(shape(m - 1, z), shape(m + 1, z)), 0.5));
      setEntry(matching, sheet, column, C.scale(shape(m, z), sides[sheet]));
      setEntry(matching, 2 + sheet, column, C.scale(slope, sides[sheet] / (stream.density * shifted ** 2)));
    });
  });
  const jumps = zeros(4, 1);
  wallLoads(s).forEach((load, sheet) => setEntry(jumps, sheet, 0, load));
  const stationary = C.scale(C.exp([0, ((m + 1) * Math.PI) / 2]), 1 / (Math.PI * slant));
  return C.multiply(entry(solveLinear(matching, jumps), 3, 0), stationary);
}
