import { abs, add, type Complex, divide, exp, multiply, ONE, scale, sqrt, subtract } from "../../../numerics/complex";
import { NumericalError } from "../../../numerics/numerical-error";
import { besselJ } from "../../../numerics/special/bessel";
import { passageOf } from "../plain/plain";

/** A uniform core, and a layer in which the flow falls to rest as a quarter cosine. */
export interface ShearLayer {
  radius: number;
  thickness: number;
  /** The mean over the section. */
  mach: number;
}

export function coreMachOf({ radius, thickness, mach }: ShearLayer): number {
  const [share, quarter] = [thickness / radius, 2 / Math.PI];
  return mach / ((1 - share) ** 2 + 2 * share * quarter * (1 - share * quarter));
}

/** The regular solution of the Pridmore-Brown equation for a wave exp(−iξx), scaled to be analytic in ξ. */
export interface Shooter {
  /** The pressure over ρc² and the radial displacement, on the wall. `shear` blends from uniform flow, at 0. */
  onWall(k: number, xi: Complex, shear?: number): [pressure: Complex, displacement: Complex];
  /** The pressure at some radii, over that on the wall. It is taken as linear across the layer. */
  shape(k: number, xi: Complex, radii: readonly number[]): Complex[];
}

/** Runge-Kutta steps cross the layer on a complex path, which passes the critical radius on its causal side. */
export function shooterOf(layer: ShearLayer, order: number, steps: number): Shooter {
  const { radius, thickness, mach } = layer;
  const [core, edge] = [coreMachOf(layer), radius - thickness];
  const bulge = 0.8 * Math.min(1, edge / thickness + 0.3);
  const path = Array.from({ length: 2 * steps + 1 }, (_, i) => {
    const t = 1 - i / (2 * steps);
    const s = t * t;
    const [a, b] = [(Math.PI / 2) * s, (Math.PI / 2) * bulge * s * (1 - s)];
    return {
      step: scale([1, bulge * (1 - 2 * s)], (2 * t * thickness) / steps),
      inverse: divide(ONE, [radius - thickness * s, -thickness * bulge * s * (1 - s)]),
      mach: scale([Math.sin(a) * Math.cosh(b), Math.cos(a) * Math.sinh(b)], core),
    };
  });

  const inCore = (k: number, xi: Complex, speed: number, r: number): [Complex, Complex] => {
    const relative = subtract([k, 0], scale(xi, speed));
    const square = multiply(relative, relative);
    const found = sqrt(subtract(square, multiply(xi, xi)));
    const alpha: Complex = abs(found) * edge < 1e-7 ? [1e-7 / edge, 0] : found;
    const norm = exp(scale([Math.log((abs(alpha) * edge) / (1 + order)), Math.atan2(alpha[1], alpha[0])], -order));
    const [value, next] = [order, order + 1].map((m) => multiply(norm, besselJ(m, scale(alpha, r))));
    return [value, divide(subtract(scale(value, order && order / r), multiply(alpha, next)), square)];
  };

  // At each point: dp = a·η and dη = b·p − c·η, for one step.
  const rates = new Float64Array(6 * path.length);
  const onWall: Shooter["onWall"] = (k, xi, shear = 1) => {
    const [xr, xm] = xi;
    for (let i = 0; i < path.length; i++) {
      const { step, inverse, mach: local } = path[i];
      const hr = step[0],
        hi = step[1],
        vr = inverse[0],
        vi = inverse[1];
      const mr = mach + shear * (local[0] - mach),
        mi = shear * local[1];
      const wr = k - mr * xr + mi * xm,
        wi = -mr * xm - mi * xr;
      const sr = wr * wr - wi * wi,
        si = 2 * wr * wi;
      const nr = xr * xr - xm * xm + order * order * (vr * vr - vi * vi),
        ni = 2 * (xr * xm + order * order * vr * vi);
      const size = sr * sr + si * si;
      const br = (nr * sr + ni * si) / size - 1,
        bi = (ni * sr - nr * si) / size;
      rates[6 * i] = hr * sr - hi * si;
      rates[6 * i + 1] = hr * si + hi * sr;
      rates[6 * i + 2] = hr * br - hi * bi;
      rates[6 * i + 3] = hr * bi + hi * br;
      rates[6 * i + 4] = hr * vr - hi * vi;
      rates[6 * i + 5] = hr * vi + hi * vr;
    }
    let [[pr, pi], [er, ei]] = inCore(k, xi, mach + shear * (core - mach), edge);
    for (let step = 0; step < steps; step++) {
      let dpr = 0,
        dpi = 0,
        der = 0,
        dei = 0,
        spr = 0,
        spi = 0,
        ser = 0,
        sei = 0;
      for (let stage = 0; stage < 4; stage++) {
        const half = (stage + 1) >> 1;
        const at = 6 * (2 * step + half),
          lead = half / 2,
          weight = half === 1 ? 1 / 3 : 1 / 6;
        const ar = pr + lead * dpr,
          ai = pi + lead * dpi,
          br = er + lead * der,
          bi = ei + lead * dei;
        dpr = rates[at] * br - rates[at + 1] * bi;
        dpi = rates[at] * bi + rates[at + 1] * br;
        der = rates[at + 2] * ar - rates[at + 3] * ai - rates[at + 4] * br + rates[at + 5] * bi;
        dei = rates[at + 2] * ai + rates[at + 3] * ar - rates[at + 4] * bi - rates[at + 5] * br;
        spr += weight * dpr;
        spi += weight * dpi;
        ser += weight * der;
        sei += weight * dei;
      }
      pr += spr;
      pi += spi;
      er += ser;
      ei += sei;
    }
    return [
      [pr, pi],
      [er, ei],
    ];
  };

  const shape: Shooter["shape"] = (k, xi, radii) => {
    const [wall] = onWall(k, xi);
    return radii.map((r) => {
      const share = Math.max(0, (r - edge) / thickness);
      return add(scale(divide(inCore(k, xi, core, Math.min(r, edge))[0], wall), 1 - share), [share, 0]);
    });
  };
  return { onWall, shape };
}

/** A mode of the rigid pipe, where the wall's pressure over its displacement has a pole. */
export interface Pole {
  wavenumber: Complex;
  residue: Complex;
}

const SHEAR_STEPS = [1 / 3, 2 / 3, 1];

/** Follows a mode from uniform flow, in both directions at once, since the two meet at cut-on. +x comes first. */
export function polesOf({ onWall }: Shooter, alpha: number, k: number, mach: number): Pole[] {
  const { forward, backward } = passageOf(alpha, k, mach);
  const size = k + alpha;
  const slopeAt = (xi: Complex, shear: number): Complex => {
    const [ahead, behind] = [1, -1].map((side) => onWall(k, add(xi, [side * 1e-5 * k, 0]), shear)[1]);
    return scale(subtract(ahead, behind), 0.5e5 / k);
  };
  const roots = [forward, backward];
  for (const shear of SHEAR_STEPS) {
    // A nudge lets a real pair become a complex one, and the reverse.
    roots.forEach((root, i) => (roots[i] = add(root, scale([1, -0.7], (i ? -1e-3 : 1e-3) * k))));
    for (let change = Infinity, count = 0; !(change < (shear < 1 ? 1e-3 : 1e-9) * size); count++) {
      if (count > 60) throw new NumericalError("A mode of the sheared flow was lost.");
      change = 0;
      for (const i of [0, 1]) {
        const newton = divide(onWall(k, roots[i], shear)[1], slopeAt(roots[i], shear));
        const step = divide(newton, subtract(ONE, divide(newton, subtract(roots[i], roots[1 - i]))));
        roots[i] = subtract(roots[i], step);
        change += abs(step);
      }
    }
  }
  return roots
    .sort((a, b) => b[0] - b[1] - (a[0] - a[1]))
    .map((wavenumber) => ({ wavenumber, residue: divide(onWall(k, wavenumber)[0], slopeAt(wavenumber, 1)) }));
}
