// A curved Kirchhoff-Love element of a shell of revolution, which on a cylinder is Donnell's shell.
import { REFERENCE_VERTICES } from "../../../fem/element";
import type { Facet, Mesh, Point } from "../../../geometry/mesh";
import { between, cross, dot, fractionAlong, norm, subtract } from "../../../geometry/plane";
import { lobattoPoints } from "../../../numerics/quadrature";

/** Coefficients of rising powers of the element's coordinate, which runs from 0 to 1. */
type Polynomial = readonly number[];
type Jet = readonly [value: number, slope: number, bend: number];

function jetOf(polynomial: Polynomial, at: number): Jet {
  let [value, slope, bend] = [0, 0, 0];
  for (let n = polynomial.length - 1; n >= 0; n--) {
    [value, slope, bend] = [value * at + polynomial[n], slope * at + value, bend * at + 2 * slope];
  }
  return [value, slope, bend];
}

const withRoot = (polynomial: Polynomial, root: number): number[] =>
  [...polynomial, 0].map((coefficient, n) => (polynomial[n - 1] ?? 0) - root * coefficient);

function interpolant(nodes: readonly number[], values: readonly number[]): Polynomial {
  const differences = [...values];
  for (let step = 1; step < nodes.length; step++) {
    for (let i = nodes.length - 1; i >= step; i--) {
      differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - step]);
    }
  }
  return differences.reduceRight((sum: number[], difference, i) => {
    const raised = withRoot(sum, nodes[i]);
    raised[0] += difference;
    return raised;
  }, []);
}

/** Of degree `degree` and about unit size, with a root of the given multiplicity at both ends. */
function bubble(degree: number, multiplicity: number): Polynomial {
  const ends = Array.from({ length: 2 * multiplicity }, (_, i) => i % 2);
  const inner = lobattoPoints(degree - ends.length + 1).slice(1, -1);
  return [...ends, ...inner].reduce(withRoot, [4 ** (degree - 1)]);
}

const HERMITE_VALUES: readonly Polynomial[] = [
  [1, 0, -3, 2],
  [0, 0, 3, -2],
];
const HERMITE_SLOPES: readonly Polynomial[] = [
  [0, 1, -2, 1],
  [0, 0, -1, 1],
];
const LINEAR: readonly Polynomial[] = [
  [1, -1],
  [0, 1],
];

/** A displacement: the polynomial times a fixed vector of axial, radial and hoop parts. */
interface Shape {
  polynomial: Polynomial;
  meridian: Point;
  hoop: number;
}

interface Frame {
  position: Point;
  tangent: Point;
  /** Out of the gas. */
  normal: Point;
  /** ds per unit of the coordinate, and its slope. */
  speed: number;
  acceleration: number;
  /** The normal's slope along s is this times the tangent. */
  curvature: number;
}

/** Meridional, hoop and shear parts. */
export type Strain = readonly [number, number, number];

export interface ShapeState {
  /** Axial, radial and hoop parts. The hoop part is in quadrature, which makes every matrix real. */
  displacement: readonly [number, number, number];
  normal: number;
  stretching: Strain;
  bending: Strain;
}

export interface ShellElement {
  /**
   * The unknowns that neighbours share come first, for the start and then the end: the axial and radial displacements
   * and the rotation, and the hoop displacement if the azimuthal order is not 0. So a kink is a rigid joint.
   */
  sharedPerEnd: number;
  size: number;
  frameAt(coordinate: number): Frame;
  statesAt(coordinate: number): ShapeState[];
  /** Of the nearest point on the element. */
  coordinateOf(point: Point): number;
}

export interface ShellForm {
  degree: number;
  isAxisymmetric: boolean;
  azimuthalOrder: number;
}

function framesOf(mesh: Mesh, { cell, side }: Facet, degree: number): (coordinate: number) => Frame {
  const nodes = lobattoPoints(degree);
  const places = nodes.map((node) =>
    mesh.place(cell, ...between(REFERENCE_VERTICES[side], REFERENCE_VERTICES[(side + 1) % 3], node)),
  );
  const [xs, ys] = [0, 1].map((axis) =>
    interpolant(
      nodes,
      places.map((place) => place[axis]),
    ),
  );
  return (coordinate) => {
    const [x, y] = [jetOf(xs, coordinate), jetOf(ys, coordinate)];
    const speed = norm([x[1], y[1]]);
    const tangent: Point = [x[1] / speed, y[1] / speed];
    return {
      position: [x[0], y[0]],
      tangent,
      normal: [tangent[1], -tangent[0]],
      speed,
      acceleration: dot(tangent, [x[2], y[2]]),
      curvature: cross(tangent, [x[2], y[2]]) / speed ** 2,
    };
  };
}

function shapesOf(ends: readonly Frame[], degree: number, hasHoop: boolean): Shape[] {
  const inPlane = (polynomial: Polynomial, meridian: Point): Shape => ({ polynomial, meridian, hoop: 0 });
  const round = (polynomial: Polynomial): Shape[] => (hasHoop ? [{ polynomial, meridian: [0, 0], hoop: 1 }] : []);
  const shapes = ends.flatMap(({ normal: [x, y], speed }, end) => [
    inPlane(HERMITE_VALUES[end], [1, 0]),
    inPlane(HERMITE_VALUES[end], [0, 1]),
    inPlane(HERMITE_SLOPES[end], [speed * x, speed * y]),
    ...round(LINEAR[end]),
  ]);
  shapes.push(...ends.map(({ tangent }, end) => inPlane(HERMITE_SLOPES[end], tangent)));
  for (let n = 2; n <= degree; n++) {
    shapes.push(...round(bubble(n, 1)));
    if (n >= 4) shapes.push(inPlane(bubble(n, 2), ends[0].tangent), inPlane(bubble(n, 2), ends[0].normal));
  }
  return shapes;
}

function stateOf({ polynomial, meridian, hoop }: Shape, at: number, frame: Frame, form: ShellForm): ShapeState {
  const { position, tangent, normal, speed, acceleration, curvature } = frame;
  const [value, rawSlope, rawBend] = jetOf(polynomial, at);
  const slope = rawSlope / speed;
  const bend = (rawBend - slope * acceleration) / speed ** 2;
  const [along, across] = [dot(meridian, tangent), dot(meridian, normal)];
  const [u, v, w, rotation] = [value * along, value * hoop, value * across, slope * across];
  const overRadius = form.isAxisymmetric ? 1 / position[1] : 0;
  const [n, flare] = [form.azimuthalOrder * overRadius, tangent[1] * overRadius];
  return {
    displacement: [value * meridian[0], value * meridian[1], v],
    normal: w,
    stretching: [slope * along, n * v + value * meridian[1] * overRadius, slope * hoop - flare * v - n * u],
    bending: [-bend * across - curvature * slope * along, n * n * w - flare * rotation, 2 * n * (rotation - flare * w)],
  };
}

/** The element on one facet of the gas. It runs the way that the facet does. */
export function shellElement(mesh: Mesh, facet: Facet, form: ShellForm): ShellElement {
  const frameAt = framesOf(mesh, facet, form.degree);
  const ends = [frameAt(0), frameAt(1)];
  const hasHoop = form.azimuthalOrder !== 0;
  const shapes = shapesOf(ends, form.degree, hasHoop);
  return {
    sharedPerEnd: hasHoop ? 4 : 3,
    size: shapes.length,
    frameAt,
    statesAt: (coordinate) => {
      const frame = frameAt(coordinate);
      return shapes.map((shape) => stateOf(shape, coordinate, frame, form));
    },
    coordinateOf: (point) => {
      const inside = (coordinate: number): number => Math.min(1, Math.max(0, coordinate));
      let coordinate = inside(fractionAlong(ends[0].position, ends[1].position, point));
      for (let step = 0; step < 4; step++) {
        const { position, tangent, speed } = frameAt(coordinate);
        coordinate = inside(coordinate + dot(subtract(point, position), tangent) / speed);
      }
      return coordinate;
    },
  };
}
