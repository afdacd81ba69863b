import { abs, type Complex, divide, scale, subtract } from "../numerics/complex";
import type { ExteriorStudy } from "../studies/exterior/schema";
import { solve } from "../studies/solve";
import { CUBE, PAPER_SPHERE, PULSATING, RESONANT_SPHERES, type SphereValues } from "./burton-miller-values";
import type { ReferenceCase } from "./case";
import { bodyAt, relativeGap, RHO_C } from "./exterior-study";

const SPHERE: ExteriorStudy["body"] = { shape: "sphere", radius: 1 };
const SERIES = "The spherical series";

/** The largest error on the surface and in the field, each over what is allowed there. */
function sphereError(values: SphereValues, limits: [number, number], settings: Partial<ExteriorStudy>): number {
  const { k, impedance, fieldRadius, surface, field } = values;
  const arc = (radius: number): [number, number, number][] =>
    surface.map((_, i) => [radius * Math.cos((i * Math.PI) / 6), radius * Math.sin((i * Math.PI) / 6), 0]);
  const { microphones } = solve(
    bodyAt(k, {
      body: SPHERE,
      patches: impedance && [{ impedance }],
      sources: [{ type: "plane", direction: [1, 0, 0] }],
      microphones: [...arc(1), ...arc(fieldRadius)],
      ...settings,
    }),
  );
  const gaps = [...surface, ...field].map((expected, i) => abs(subtract(microphones[i], expected)));
  return Math.max(...gaps.map((gap, i) => gap / limits[i < surface.length ? 0 : 1]));
}

const breathing = (k: number, settings: Partial<ExteriorStudy>): ExteriorStudy =>
  bodyAt(k, {
    body: SPHERE,
    patches: [{ velocity: { type: "normal", amplitude: [0.001, 0] } }],
    microphones: [[0.6, 0, 0.8]],
    ...settings,
  });

const impedanceOf = (pressure: Complex): Complex => scale(pressure, 1000 / RHO_C);

/** Where the sphere's inside resonates in a breathing mode: with no pressure on its wall, and with no velocity. */
const RESONANCES = [Math.PI, 4.493409458, 2 * Math.PI];

export const burtonMillerCases: ReferenceCase[] = [
  {
    id: "burton-miller/sphere-at-interior-resonances",
    description: "A sphere at three inner resonances, and an absorbing one; over 0.03 Pa on it and 0.002 Pa round it",
    source: SERIES,
    tolerance: 1,
    isSlow: true,
    run: () => Math.max(...RESONANT_SPHERES.map((values) => sphereError(values, [0.03, 0.002], { accuracy: 0.01 }))),
  },
  {
    id: "burton-miller/sphere-k20-paper",
    description: "Geng et al.'s sphere at ka = 20 on 1568 triangles; over 0.15 Pa on it and 0.02 Pa round it",
    source: SERIES,
    tolerance: 1,
    isSlow: true,
    run: () => sphereError(PAPER_SPHERE[0], [0.15, 0.02], { solver: { elementSize: Math.PI / 28 } }),
  },
  {
    id: "burton-miller/pulsating-sphere",
    description: "A pulsating sphere's surface pressure and power from ka = 0.1 to 2π, relative",
    source: "Closed form",
    tolerance: 0.002,
    isSlow: true,
    run: () =>
      Math.max(
        ...PULSATING.flatMap(({ k, impedance, power }) => {
          const result = solve(breathing(k, { solver: { elementSize: 0.27 } }));
          const powers = [result.power.radiated, result.power.input].map((watts) => Math.abs(watts / power - 1));
          return [relativeGap(impedanceOf(result.microphones[0]), impedance), ...powers];
        }),
      ),
  },
  {
    id: "burton-miller/point-source-in-cube",
    description: "A source inside a cube, heard outside at the cube's first inner resonance and below it, relative",
    source: "Closed form",
    tolerance: 0.002,
    isSlow: true,
    run: () =>
      Math.max(
        ...CUBE.flatMap(({ k, pressure }) =>
          solve(
            bodyAt(k, {
              body: { shape: "box", length: 1, width: 1, height: 1 },
              patches: [{ velocity: { type: "inner-source", position: [0.1, -0.05, 0.15] } }],
              microphones: [
                [2, 0, 0],
                [0, -1, 1],
                [0.7, 0.7, 0.7],
              ],
              solver: { elementSize: 0.25 },
            }),
          ).microphones.map((heard, i) => relativeGap(heard, pressure[i])),
        ),
      ),
  },
  {
    id: "burton-miller/no-irregular-frequencies",
    description: "A pulsating sphere's largest error across each inner resonance, over that at 0.25 in ka to its sides",
    source: "Closed form",
    tolerance: 1.1,
    isSlow: true,
    run() {
      const errorAt = (k: number): number => {
        const [pressure] = solve(breathing(k, { solver: { elementSize: 0.4 } })).microphones;
        return relativeGap(impedanceOf(pressure), divide([0, k], [1, k]));
      };
      const worst = (k: number, steps: number[]): number => Math.max(...steps.map((step) => errorAt(k + step)));
      // The mesh's own resonances lie a little above the sphere's.
      return Math.max(...RESONANCES.map((k) => worst(k, [-0.01, 0, 0.001, 0.003, 0.01]) / worst(k, [-0.25, 0.25])));
    },
  },
];
