// The Kirchhoff-Helmholtz integral over the mouth, the rim and the whole outer wall, which holds at every angle.
import { absSquared, add, type Complex, I, multiply, ONE, scale, subtract } from "../../../numerics/complex";
import { product } from "../../../numerics/dense";
import { entry, select, setEntry, zeros } from "../../../numerics/matrix";
import { gaussRule } from "../../../numerics/quadrature";
import { realBesselJ } from "../../../numerics/special/real-bessel";
import { type Matching, range } from "./matching";

export interface Pattern {
  at(angle: number): Complex;
  power(): number;
}

const PANEL = gaussRule(12);
const POWERS_OF_I: readonly Complex[] = [ONE, I, [-1, 0], [0, -1]];

export function patternOf(matching: Matching, order: number, ka: number, incident: number): Pattern {
  const { radii, discMass } = matching.guides;
  const { arriving, pressure, pipe, behind } = matching.response(incident);
  const { first, loads } = pipe.guide;
  const outer = radii[first + discMass.rows - 1];

  const velocities = zeros(loads.cols, 1);
  pipe.wavenumbers.forEach((wavenumber, n) => {
    const difference = subtract([n === incident ? arriving : 0, 0], entry(pipe.amplitudes, n, 0));
    setEntry(velocities, n, 0, multiply(wavenumber, difference));
  });
  const flux = product(loads, velocities).data;
  const force = product(discMass, select(pressure, range(discMass.rows), [0])).data;
  const onWall = behind?.wavenumbers.map((_, j) =>
    multiply(entry(behind.guide.shapes, 0, j), entry(behind.amplitudes, j, 0)),
  );
  const phase = POWERS_OF_I[(order + 1) % 4];

  /** At an angle in front, and at its mirror image behind, which shares its Bessel functions. */
  function pair(angle: number): [Complex, Complex] {
    const [radial, axial] = [ka * Math.sin(angle), ka * Math.cos(angle)];
    let [fluxRe, fluxIm, forceRe, forceIm] = [0, 0, 0, 0];
    for (let i = 0; i < discMass.rows; i++) {
      const bessel = realBesselJ(order, radial * radii[first + i]);
      forceRe += bessel * force[2 * i];
      forceIm += bessel * force[2 * i + 1];
      if (i >= loads.rows) continue;
      fluxRe += bessel * flux[2 * i];
      fluxIm += bessel * flux[2 * i + 1];
    }
    if (!behind || !onWall) return [multiply(phase, [fluxRe, fluxIm]), [0, 0]];

    const x = radial * outer;
    const slope = order * realBesselJ(order, x) - x * realBesselJ(order + 1, x);
    const towards = (along: number): Complex => {
      // Each wave on the outer wall integrates in closed form over x < 0.
      let [re, im] = [0, 0];
      for (let j = 0; j < onWall.length && slope !== 0; j++) {
        const a = behind.wavenumbers[j][0] + along;
        const b = behind.wavenumbers[j][1];
        const weight = slope / (a * a + b * b);
        re += weight * (onWall[j][0] * a + onWall[j][1] * b);
        im += weight * (onWall[j][1] * a - onWall[j][0] * b);
      }
      return scale(multiply(phase, add([fluxRe - re, fluxIm - im], scale([forceRe, forceIm], along))), 0.5);
    };
    return [towards(axial), towards(-axial)];
  }

  return {
    // A right angle from a count of degrees may be an ulp too large, and is still on the flange.
    at: (angle) => (angle <= Math.PI / 2 + 1e-12 ? pair(angle)[0] : pair(Math.PI - angle)[1]),
    power: () => {
      const panels = Math.ceil((ka * outer + 2) / 7);
      const width = Math.PI / 2 / panels;
      let sum = 0;
      for (let panel = 0; panel < panels; panel++) {
        PANEL.points.forEach((t, q) => {
          const angle = (panel + t) * width;
          const [ahead, back] = pair(angle);
          sum += PANEL.weights[q] * Math.sin(angle) * (absSquared(ahead) + absSquared(back));
        });
      }
      return Math.PI * width * sum;
    },
  };
}
