import type { Point } from "../../../geometry/mesh";
import { type Complex, divide, exp, multiply, scale, ZERO } from "../../../numerics/complex";
import type { Side } from "../fields";
import { OUTLINE_SIDES } from "../pieces";
import type { SectionProblem, State } from "../section-solver";

/**
 * The line across a separable duct on which one family of modes is found. Its coordinate x runs from `from` to 1, and
 * all lengths and wavenumbers on it are in units of `length`.
 */
export interface Span {
  /** m. */
  length: number;
  isRound: boolean;
  /** The hub's radius; 0 on an axis and in a rectangle. */
  from: number;
  /** The azimuthal order, and the square of the wavenumber along flat walls. */
  m: number;
  shift: number;
  /** Set if x = 0 is a plane of symmetry. */
  parity?: "even" | "odd";
  /** The linings at its two ends. */
  inner?: number;
  outer?: number;
  order?: number;
  symmetry: string;
  /** Where a point of the section lies on it, and the factor by which the pressure there differs. */
  place(point: Point): { x: number; factor: Complex };
}

/** A state on a span. At each end, the pressure's outward slope is W²·give·p, where give = 1/(ikZ). */
export interface Setting {
  k: Complex;
  mach: number;
  inner: Complex;
  outer: Complex;
}

export function settingOf(
  span: Pick<Span, "length" | "inner" | "outer">,
  { wavenumber, admittances }: State,
  mach: number,
): Setting {
  const k = scale(wavenumber, span.length);
  const give = (lining?: number): Complex =>
    lining === undefined ? ZERO : divide(admittances[lining], multiply([0, 1], k));
  return { k, mach, inner: give(span.inner), outer: give(span.outer) };
}

export const hasInnerWall = ({ isRound, from, parity }: Span): boolean => (isRound ? from > 0 : !parity);

const AXES = [
  { name: "y", extent: "width", sides: ["left", "right"] },
  { name: "z", extent: "height", sides: ["bottom", "top"] },
] as const;

const liningOf = ({ pieces }: SectionProblem, side: Side): number | undefined =>
  pieces[OUTLINE_SIDES.indexOf(side)].lining;

const extentOf = ({ section }: SectionProblem, axis: number): number =>
  section.shape === "rectangle" ? section[AXES[axis].extent] : 0;

/** Across a rectangle along one axis. Equal walls give two half spans, which keeps their surface waves apart. */
export function flatSpans(problem: SectionProblem, axis: number): Span[] {
  const { name, sides } = AXES[axis];
  const extent = extentOf(problem, axis);
  const [inner, outer] = sides.map((side) => liningOf(problem, side));
  const flat = { isRound: false, from: 0, m: 0, shift: 0, outer };
  if (inner !== outer) {
    const place: Span["place"] = (point) => ({ x: point[axis] / extent + 0.5, factor: [1, 0] });
    return [{ ...flat, length: extent, inner, symmetry: "", place }];
  }
  return (["even", "odd"] as const).map((parity) => ({
    ...flat,
    length: extent / 2,
    parity,
    symmetry: `${parity} in ${name}`,
    place: (point) => ({
      x: Math.abs((2 * point[axis]) / extent),
      factor: [parity === "odd" && point[axis] < 0 ? -1 : 1, 0],
    }),
  }));
}

/** The axis between a rectangle's rigid sides, along which the pressure is a cosine; undefined if there is none. */
export function plainAxisOf(problem: SectionProblem): number | undefined {
  const { profile, across } = problem.flow;
  return [0, 1].find(
    (axis) =>
      !(profile && across === AXES[axis].extent) && AXES[axis].sides.every((s) => liningOf(problem, s) === undefined),
  );
}

/** The families of one order. A rectangle must have a plain axis. */
export function spansOf(problem: SectionProblem, order: number): Span[] {
  const { section, pieces } = problem;
  if (section.shape === "circle" || section.shape === "annulus") {
    const { radius } = section;
    const place: Span["place"] = ([y, z]) => ({
      x: Math.sqrt(y * y + z * z) / radius,
      factor: exp([0, -order * Math.atan2(z, y)]),
    });
    const [outer, inner] = ["wall", "hub"].map((name) => pieces.find(({ boundary }) => boundary === name)?.lining);
    const from = section.shape === "annulus" ? section.hubRadius / radius : 0;
    const m = Math.abs(order);
    return [{ length: radius, isRound: true, from, m, shift: 0, inner, outer, order, symmetry: `m = ${order}`, place }];
  }
  const plain = plainAxisOf(problem) ?? 0;
  const extent = extentOf(problem, plain);
  return flatSpans(problem, 1 - plain).map((span) => ({
    ...span,
    order,
    shift: ((order * Math.PI * span.length) / extent) ** 2,
    symmetry: [`order ${order} in ${AXES[plain].name}`, span.symmetry].filter(Boolean).join(", "),
    place: (point) => {
      const { x, factor } = span.place(point);
      return { x, factor: scale(factor, Math.cos(order * Math.PI * (point[plain] / extent + 0.5))) };
    },
  }));
}

/** The pressure at points of the section, from that along the span, which is found once for each x. */
export function pressureOn(span: Span, along: (x: number) => Complex, points: readonly Point[]): Complex[] {
  const known = new Map<number, Complex>();
  return points.map((point) => {
    const { x, factor } = span.place(point);
    const key = Math.round(x * 1e9);
    const value = known.get(key) ?? along(Math.min(1, Math.max(span.from, x)));
    known.set(key, value);
    return multiply(value, factor);
  });
}
