import { add, type Complex, abs, scale, ZERO } from "../numerics/complex";
import { gaussRule } from "../numerics/quadrature";
import { solve } from "../studies/solve";
import { DISC } from "./burton-miller-values";
import { largestDifference, type ReferenceCase } from "./case";
import { bodyAt, relativeGap, RHO_C } from "./exterior-study";

/** Places on the disc and their shares of its area, with r = sin θ so that the rim's square root is smooth. */
function discRule(): { place: [number, number, number]; share: number }[] {
  const { points, weights } = gaussRule(12);
  const spokes = 11;
  return points.flatMap((along, i) => {
    const [r, share] = [
      Math.sin((Math.PI / 2) * along),
      ((Math.PI / 2) * weights[i] * Math.sin(Math.PI * along)) / spokes,
    ];
    return Array.from({ length: spokes }, (_, j) => {
      const turn = (2 * Math.PI * j) / spokes;
      return { place: [0, r * Math.cos(turn), r * Math.sin(turn)] as [number, number, number], share };
    });
  });
}

/** The error in the impedance over 1 %, and that in the jump over 2 %. */
function discError({ k, impedance, jump }: (typeof DISC)[number]): number {
  const rule = discRule();
  const { microphones } = solve(
    bodyAt(k, {
      body: { shape: "disc", radius: 1 },
      patches: [{ velocity: { type: "translation", amplitude: [1, 0], direction: [1, 0, 0] } }],
      microphones: [[0, 0, 0], [0, 0.5, 0], [0, 0.8, 0], ...rule.map(({ place }) => place)],
      accuracy: 0.02,
    }),
  );
  // A microphone on a sheet hears its + face, which on a flat one has half the jump.
  const jumps = microphones.map((pressure) => scale(pressure, 2 / RHO_C));
  const mean = rule.reduce<Complex>((sum, { share }, i) => add(sum, scale(jumps[3 + i], share)), ZERO);
  return Math.max(relativeGap(mean, impedance) / 0.01, ...jump.map((value, i) => relativeGap(jumps[i], value) / 0.02));
}

function plateGains(): number[] {
  const places = [0, 1, 2, 3, 4].map((i): [number, number, number] => [
    0.31 * Math.cos((i * Math.PI) / 4),
    0.31 * Math.sin((i * Math.PI) / 4),
    0,
  ]);
  return solve(
    bodyAt(18.44, {
      body: { shape: "plate", width: 0.3, height: 0.2 },
      sources: [{ type: "point", position: [0.5, 0, 0] }],
      microphones: places,
      accuracy: 0.02,
    }),
  ).microphones.map(
    (heard, i) => 20 * Math.log10(4 * Math.PI * Math.hypot(places[i][0] - 0.5, places[i][1]) * abs(heard)),
  );
}

export const thinSheetCases: ReferenceCase[] = [
  {
    id: "shell-interaction/thin-disc",
    description: "An unbaffled disc from ka = 0.1 to 5: its impedance over 1 %, and its jump in pressure over 2 %",
    source: "An independent Galerkin solver with the exact behaviour at the rim",
    tolerance: 1,
    isSlow: true,
    run: () => Math.max(...DISC.map(discError)),
  },
  {
    id: "shell-interaction/plate-near-field",
    description: "The gain round Jeans's rigid plate before a point source, in dB",
    source: "An independent Galerkin solver, extrapolated from two meshes",
    tolerance: 0.15,
    isSlow: true,
    run: () => largestDifference(plateGains(), [-1.97, 1.95, 0, -2.94, 2.78]),
  },
];
