import { describe, expect, test } from "vitest";
import { modeColumns } from "../../../src/formats/modes-csv";
import { resolveGas } from "../../../src/materials/gas";
import { abs, absSquared, type Complex, subtract } from "../../../src/numerics/complex";
import { radialDuctOf } from "../../../src/studies/modes/radial/mean";
import type { RadialDuct } from "../../../src/studies/modes/radial/model";
import { radialModes } from "../../../src/studies/modes/radial/solver";
import { impedanceWall } from "../../../src/studies/modes/radial/walls";
import type { SectionStudy } from "../../../src/studies/modes/schema";
import { solveModes } from "../../../src/studies/modes/solver";
import { parseStudy } from "../../../src/studies/parse";
import { foamPipe } from "../../../src/validation/foam-modes";

const AIR = { soundSpeed: 340, density: 1.2 };
const GAS = resolveGas(AIR);
const STEEL = { thickness: 0.001, youngsModulus: 2e11, density: 7800, poissonRatio: 0.3 };
const PIPE: SectionStudy = {
  version: 1,
  kind: "modes",
  gas: AIR,
  frequency: 2500,
  section: { shape: "circle", radius: 0.1 },
  order: 3,
  count: 3,
};

type Listed = readonly { wavenumber: Complex }[];

const modesOf = (changes: Partial<SectionStudy>): ReturnType<typeof solveModes>["modes"] =>
  solveModes({ ...PIPE, ...changes }).modes;
const codesOf = (changes: Partial<SectionStudy>): string[] =>
  solveModes({ ...PIPE, ...changes }).warnings.map(({ code }) => code);
const rootsOf = (modes: Listed): Complex[] => modes.map(({ wavenumber }) => wavenumber);

/** The worst relative distance from an expected root to the nearest mode. */
const missOf = (modes: Listed, expected: readonly Complex[]): number =>
  Math.max(...expected.map((kx) => Math.min(...rootsOf(modes).map((root) => abs(subtract(root, kx)))) / abs(kx)));

describe("radial modes", () => {
  test("a plane duct in uniform flow has cosines, and its plane wave carries (1 + M)²/2ρc", () => {
    const [mach, height, k] = [0.4, 0.3, (2 * Math.PI * 800) / 340];
    const duct = radialDuctOf({ isRound: false, inner: 0.1, outer: 0.1 + height }, GAS, { mach });
    const { forward, backward } = radialModes({ duct, frequency: 800, order: 0, count: 3 });
    const decay = Math.sqrt((1 - mach ** 2) * ((2 * Math.PI) / height) ** 2 - k * k);

    expect(missOf([forward[2]], [[(-mach * k) / (1 - mach ** 2), -decay / (1 - mach ** 2)]])).toBeLessThan(1e-9);
    expect(forward.map(({ isCutOn }) => isCutOn)).toEqual([true, true, false]);
    expect(forward[1].at(0.17).pressure[0]).toBeCloseTo(-Math.cos((Math.PI * 0.07) / height), 8);
    expect(forward[0].power() / height).toBeCloseTo((1 + mach) ** 2 / (2 * 408), 10);
    expect(backward[0].power() / height).toBeCloseTo(-((1 - mach) ** 2) / (2 * 408), 10);
  });

  test("a hot, stratified swirl has the modes of the linearised Euler equations", () => {
    const duct: RadialDuct = {
      isRound: true,
      inner: 0.4,
      outer: 1,
      mean: (r) => ({
        speed: 100 * r * (1.5 - r),
        rotation: 60 + 20 / r ** 2,
        density: 0.6 + 0.6 * r * r,
        soundSpeed: 500 - 160 * r,
      }),
    };
    const { forward, backward } = radialModes({ duct, frequency: 600, order: 3, count: 3 });

    // Chebyshev collocation of density, velocity and pressure on 41 points, by SciPy's QZ.
    const expected: Complex[] = [
      [7.409167137, 0],
      [3.227591623, 0],
      [-1.235398326, -7.634802499],
      [-10.378032234, 0],
      [-5.565446612, 0],
      [-1.235398326, 7.634802499],
    ];
    [...forward, ...backward].forEach((mode, i) => expect(missOf([mode], [expected[i]])).toBeLessThan(1e-7));
  });

  test("in shear and swirl, a mode loses the power that its liner takes", () => {
    const flow = { mach: 0.4, profile: { type: "cosine-layer", thickness: 0.1 } } as const;
    const duct = radialDuctOf({ isRound: true, inner: 0, outer: 1 }, GAS, flow, { rate: 90 });
    const walls = { outer: impedanceWall([2, -1], 400, duct.mean(1)) };
    const { forward, backward } = radialModes({ duct, frequency: 400, order: -1, count: 2, walls });

    expect(forward.length + backward.length).toBe(4);
    for (const mode of [...forward, ...backward]) {
      const absorbed = Math.PI * (2 * Math.PI * 400) ** 2 * 408 * 2 * absSquared(mode.at(1).displacement[1]);
      expect((-2 * mode.wavenumber[1] * mode.power()) / absorbed).toBeCloseTo(1, 5);
    }
  });
});

describe("swirl", () => {
  test.each([
    { type: "parabolic-layer", thickness: 0.004 },
    { type: "cosine-layer", thickness: 0.02 },
    { type: "polynomial", exponent: 9 },
  ] as const)("of nothing gives the modes without it, in a $type profile", (profile) => {
    const lined = { wall: { impedance: [1.5, -1] as [number, number] }, order: -2, accuracy: 1e-7 };
    const flow = { mach: 0.3, profile, measure: "mean" } as const;
    const plain = modesOf({ ...lined, flow }).filter(({ kind }) => kind !== "hydrodynamic");

    expect(missOf(modesOf({ ...lined, flow: { ...flow, swirl: {} } }), rootsOf(plain))).toBeLessThan(1e-6);
  });

  test("as a rigid body only shifts the frequency in the reduced model", () => {
    const shifted = modesOf({ frequency: 2500 - (3 * 500) / (2 * Math.PI), flow: { mach: 0.3 } });

    expect(
      missOf(modesOf({ flow: { mach: 0.3, swirl: { rate: 500, model: "reduced" } } }), rootsOf(shifted)),
    ).toBeLessThan(1e-4);
  });

  test("in shear cuts a mode on at the frequency that is listed", () => {
    const flow = { mach: -0.4, profile: { type: "parabolic" }, swirl: { rate: 900 } } as const;
    const { cutOffFrequency = NaN } = modesOf({ flow })[1];
    const kindAt = (factor: number): string => modesOf({ flow, frequency: factor * cutOffFrequency })[1].kind;

    expect([kindAt(0.9999), kindAt(1.0001)]).toEqual(["cut-off", "propagating"]);
  });

  test("is warned of where it is unstable, or its inertial waves mingle with the sound", () => {
    const section = { shape: "annulus", radius: 0.1, hubRadius: 0.05 } as const;

    expect(codesOf({ section, flow: { mach: 0.2, swirl: { rate: -100, vortex: 4 } } })).toEqual(["swirl-unstable"]);
    expect(codesOf({ frequency: 300, flow: { mach: 0.2, swirl: { rate: 500 } } })).toContain("swirl-inertial");
  });
});

describe("a shell", () => {
  test("slows a long plane wave as Korteweg's formula says", () => {
    const shell = { thickness: 0.001, youngsModulus: 2e8, density: 10, poissonRatio: 0.3 };
    const plane = modesOf({ frequency: 20, order: 0, wall: { shell } }).find((mode) => mode.radialOrder === 0);
    // Sound is slower than the wall's own long wave, so the wall is almost free of axial stress.
    const compliance = 0.1 ** 2 / (2e8 * 0.001);

    expect(plane?.eigenvalue[0]).toBeCloseTo(Math.sqrt(1 + (2 * 1.2 * 340 ** 2 * compliance) / 0.1), 3);
    expect((plane?.shellDisplacement?.wall?.[0] ?? NaN) / compliance).toBeCloseTo(1, 2);
  });

  test("is warned of where Donnell's theory is poor", () => {
    expect(codesOf({ wall: { shell: STEEL } })).toEqual([]);
    expect(codesOf({ wall: { shell: STEEL }, order: -2 })).toEqual(["shell-low-order"]);
    expect(codesOf({ wall: { shell: { ...STEEL, thickness: 0.02 } } })).toEqual(["shell-thick"]);
  });

  test("adds columns that other studies do not have", () => {
    const names = (changes: Partial<SectionStudy>): string[] =>
      modeColumns(solveModes({ ...PIPE, ...changes })).map(({ name }) => name);

    expect(names({ wall: { shell: STEEL } })).toEqual([
      ...names({}),
      ...["radial_order", "cut_off_hz", "wall_displacement_re_m_per_pa", "wall_displacement_im_m_per_pa"],
    ]);
  });
});

describe("a foam", () => {
  // Galerkin's method for Biot's equations, with 14 Legendre polynomials for each of the four fields, in NumPy.
  test.each<["clamped" | "sliding", Complex[]]>([
    [
      "clamped",
      [
        [8.362202602, -6.073011847],
        [5.811340745, -16.953161383],
        [3.51987555, -29.204331775],
      ],
    ],
    [
      "sliding",
      [
        [23.673170478, -2.574444541],
        [45.427718677, -2.582662455],
        [5.043015742, -16.846211004],
      ],
    ],
  ])("that is %s has the spinning modes of Biot's equations", (mounting, expected) => {
    expect(missOf(solveModes({ ...foamPipe(0, { mounting }), order: 1 }).modes, expected)).toBeLessThan(1e-6);
  });

  test("behind a screen acts as the screen alone if that is nearly shut", () => {
    const study = foamPipe(0.2, { screen: { impedance: [3000, 0] } });
    const [plane] = solveModes({ ...study, wall: { impedance: [3000, 0] } }).modes;

    expect(solveModes(study).modes[0].attenuation / plane.attenuation).toBeCloseTo(1, 2);
  });

  test.each(["rigid", "limp"] as const)("tends to its %s model", (frame) => {
    const pores = {
      porosity: 0.98,
      flowResistivity: 13500,
      tortuosity: 1.7,
      viscousLength: 8e-5,
      thermalLength: 1.6e-4,
    };
    const solid =
      frame === "rigid" ? { frameDensity: 1e5, shearModulus: 1e11 } : { frameDensity: 30, shearModulus: 300 };
    const material = { ...pores, ...solid, lossFactor: 1, poissonRatio: 0.3 };
    const model = solveModes({ ...foamPipe(0, { material, frame }), count: 1 }).modes;
    // An elastic frame adds a wave of its own, which may be the least attenuated.
    const biot = solveModes({ ...foamPipe(0, { material, mounting: "sliding" }), count: 2 }).modes;

    expect(missOf(biot, rootsOf(model))).toBeLessThan(0.01);
  });
});

test.each<[object, string]>([
  [{ flow: { mach: 0, swirl: { vortex: 1 } } }, "flow.swirl.vortex: A free vortex"],
  [{ flow: { mach: 0, swirl: { rate: 4000 } } }, "flow.swirl: The swirl reaches Mach 1.18"],
  [{ wall: { shell: STEEL }, order: undefined }, "order: A shell is solved for one order"],
  [{ wall: { shell: STEEL, impedance: [1, 0] } }, "wall.shell: The wall has"],
  [{ wall: { shell: STEEL, arcs: [{ centre: 0, span: 1 }] }, order: undefined }, "wall.shell: A shell needs modes"],
  [
    { wall: { shell: STEEL }, section: { shape: "rectangle", width: 1, height: 1 } },
    "wall.shell: A shell needs a circle",
  ],
  [{ order: -1, section: { shape: "rectangle", width: 1, height: 1 } }, "order: A negative order"],
])("%j is refused", (changes, message) => {
  expect(() => parseStudy({ ...PIPE, ...changes })).toThrow(message);
});

test("a shell's wave that is slower than a sheared flow is warned of", () => {
  const shell = { ...STEEL, thickness: 0.0003 };
  const duct = { frequency: 2000, section: { shape: "circle", radius: 1 }, wall: { shell } } as const;
  const profile = { type: "parabolic-layer", thickness: 0.1 } as const;
  const hidden = (mach: number): string | undefined =>
    solveModes({ ...PIPE, ...duct, count: 2, flow: { mach, profile } }).warnings.find(
      ({ code }) => code === "wall-wave-unsought",
    )?.message;
  // Above the ring frequency, kx⁴ = 12 (ω²/c² − (1 − ν²)/R²) / h², with c the plate's speed.
  const bending = ((12 * (((2 * Math.PI * 2000) ** 2 * 7800 * 0.91) / 2e11 - 0.91)) / 0.0003 ** 2) ** 0.25;
  expect(Number(/kx = (\S+)/.exec(hidden(0.4)!)![1]) / bending).toBeCloseTo(1, 1);
  expect(hidden(0.1)).toBeUndefined();
});

test("a foam's wave that shear hides is warned of, at the wavenumber that it has in uniform flow", () => {
  const wall = { foam: { material: "xfm", thickness: 0.04 } } as const;
  const duct = { ...PIPE, frequency: 1500, section: { shape: "circle", radius: 0.06 }, order: 0, wall } as const;
  const plain = solveModes({ ...duct, flow: { mach: 0.3 } });
  const sheared = solveModes({ ...duct, flow: { mach: 0.3, profile: { type: "parabolic-layer", thickness: 0.03 } } });
  const slowest = Math.max(...rootsOf(plain.modes).map(([re]) => re));
  expect([plain, sheared].map(({ warnings }) => warnings.map(({ code }) => code))).toEqual([
    [],
    ["wall-wave-unsought"],
  ]);
  expect(Number(/kx = (\S+)/.exec(sheared.warnings[0].message)![1]) / slowest).toBeCloseTo(1, 1);
});
