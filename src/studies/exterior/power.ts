import { gaussRule } from "../../numerics/quadrature";
import { extentOf } from "./extent";
import { fluidOf } from "./fluid";
import { mirrorOf } from "./incident";
import type { Solution } from "./method";
import type { ExteriorStudy } from "./schema";

const MOST_RINGS = 2000;

/** The degree of the harmonics that a source of this radius sends out, to a part in a thousand. */
const degreeOf = (ka: number): number => Math.ceil(ka + 1.5 * Math.cbrt(ka) + 2);

/** W, in a fluid at rest. Unlike the flux through the surface, it is no small difference at low frequency. */
export function radiatedPower(study: ExteriorStudy, k: number, farField: Solution["farField"]): number {
  const { centre, radius } = extentOf(study);
  const mirror = mirrorOf(study);
  const axis = mirror?.axis ?? 0;
  const height = mirror ? centre[axis] - mirror.at : 0;
  // Above a mirror the rings cover half the sphere, and follow the fringes of the body and its image.
  const rings = gaussRule(Math.min(MOST_RINGS, degreeOf(k * (radius + Math.abs(height))) + 1));
  const [directions, weights]: number[][] = [[], []];
  rings.points.forEach((share, ring) => {
    const cosine = mirror ? Math.sign(height) * share : 2 * share - 1;
    const sine = Math.sqrt(1 - cosine ** 2);
    const around = 2 * degreeOf(k * radius * sine) + 1;
    for (let i = 0; i < around; i++) {
      const turned = [cosine, sine * Math.cos((2 * Math.PI * i) / around), sine * Math.sin((2 * Math.PI * i) / around)];
      directions.push(...[0, 1, 2].map((j) => turned[(j + 3 - axis) % 3]));
      weights.push(((mirror ? 2 : 4) * Math.PI * rings.weights[ring]) / around);
    }
  });
  const { density, soundSpeed } = fluidOf(study);
  const values = farField(Float64Array.from(directions));
  return values.reduce((sum, value, i) => sum + weights[i >> 1] * value * value, 0) / (2 * density * soundSpeed);
}
