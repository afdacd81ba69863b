import { derivativeAt, farField, fieldAt, isInside } from "../../../../bem/field";
import { frameAt } from "../../../../bem/shapes";
import { toElements } from "../../../../bem/space";
import { SIX_NODES } from "../../../../geometry/surface/surface";
import { distance, norm, times } from "../../../../geometry/surface/vector";
import * as C from "../../../../numerics/complex";
import type { Complex } from "../../../../numerics/complex";
import { type Matrix, zeros } from "../../../../numerics/matrix";
import { runHere, type Work } from "../../../../numerics/work";
import { canvasOf } from "../../drawing";
import { extentOf } from "../../extent";
import { footFinder, integrals, total, valueAt } from "../../galerkin/elementwise";
import { residualsOf } from "../../galerkin/residual";
import type { MappedSolution } from "../../galerkin/solution";
import { pointOf } from "../../incident";
import { radiatedPower } from "../../power";
import type { PointField } from "../../result";
import { lazy } from "../lazy";
import { addAt, complexAt } from "../sites";
import { phaseAt, pressureOf, pressuresOf, type Tone } from "../stream";
import type { Coupled } from "./equations";
import { prismAt, prismLocator, type Reference, surfaceGradients } from "./prisms";
import type { Setup } from "./setup";
import type { Zone } from "./zone";

/** In the stream, from f and its slope along X, but for the phase exp(iσx). */
const streamPressure = ({ fluid, mach, beta, omega }: Tone, value: Complex, slope: Complex): Complex =>
  pressureOf(fluid.density, C.scale(omega, 1 / beta ** 2), value, C.scale(slope, (mach * fluid.soundSpeed) / beta));

/** The total pressure at places in one prism. */
function zonePressures(
  zone: Zone,
  { tone, incident, field }: Coupled,
  element: number,
  layer: number,
  places: readonly Reference[],
): Complex[] {
  const { dofs, position, value, slopes, velocity, density } = zone.flowIn(
    prismAt(zone.prisms, element, layer, places),
  );
  return places.map((_, q) => {
    const [x, y, z] = position.map((part) => part[q]);
    const [phase, wave] = [phaseAt(tone.sigma, x), incident?.(x, y, z)];
    const parts = [value, ...slopes].map((shapes) =>
      C.multiply(
        phase,
        dofs.reduce(
          (sum, dof, node) => C.add(sum, C.scale(complexAt(field, dof), shapes[node * places.length + q])),
          C.ZERO,
        ),
      ),
    );
    parts[1] = C.add(parts[1], C.multiply(C.multiply(C.I, tone.sigma), parts[0]));
    const [whole, ...gradient] = parts.map((part, i) => (wave ? C.add(part, complexAt(wave, i)) : part));
    const along = gradient.reduce((sum, slope, axis) => C.add(sum, C.scale(slope, velocity[axis][q])), C.ZERO);
    return pressureOf(density[q], tone.omega, whole, along);
  });
}

/** At the six nodes of every element of the body. It takes a derivative, so it jumps between elements. */
function nodalPressures({ body, outer, zone }: Setup, solved: Coupled): Matrix {
  const { tone, layers } = solved;
  const pressures = Array.from({ length: body.elements }, (_, element) => {
    if (zone)
      return zonePressures(
        zone,
        solved,
        element,
        0,
        SIX_NODES.map(([xi, eta]) => [xi, eta, 0]),
      );
    return SIX_NODES.map(([xi, eta], own) => {
      const { point, normal } = frameAt(outer, element, xi, eta);
      const slope = surfaceGradients(outer, element, xi, eta).reduce(
        (sum, [alongX], node) => C.add(sum, C.scale(complexAt(layers.p.data, 6 * element + node), alongX)),
        C.scale(complexAt(layers.q.data, 6 * element + own), normal[0]),
      );
      const pressure = streamPressure(tone, complexAt(layers.p.data, 6 * element + own), slope);
      return C.multiply(phaseAt(tone.sigma, tone.beta * point[0]), pressure);
    });
  });
  return { rows: 6 * body.elements, cols: 1, data: Float64Array.from(pressures.flat(2)) };
}

/** The mean at each node. */
function smoothed({ body }: Setup, broken: Matrix): Matrix {
  const [counts, sums] = [new Float64Array(body.size), zeros(body.size, 1)];
  body.dofs.forEach((dof) => counts[dof]++);
  body.dofs.forEach((dof, at) => addAt(sums.data, dof, C.scale(complexAt(broken.data, at), 1 / counts[dof])));
  return toElements(body, sums);
}

/** In elements: a point so near is on the surface. */
const TOUCHING = 0.01;
/** The zone's own field serves this little way beyond its sphere, which its elements only come near. */
const OVERLAP = 1.003;

function fieldOf(setup: Setup, solved: Coupled, onBody: () => Matrix, points: Float64Array): PointField {
  const { study, body, outer, zone } = setup;
  const { tone, layers } = solved;
  const incident = pressuresOf(solved.incident, tone, points);
  const [pressure, solid] = [incident.slice(), new Uint8Array(points.length / 3)];
  const [{ centre, radius }, footOf, locate] = [extentOf(study), footFinder(body), zone && prismLocator(zone.prisms)];
  const nearAt = (point: Float64Array): Complex | "solid" | "free" => {
    const place = pointOf(point, 0);
    if (distance(place, centre) > OVERLAP * (zone?.prisms.radius ?? radius)) return "free";
    if (zone) {
      const spot = locate?.(place);
      return spot ? zonePressures(zone, solved, spot.element, spot.layer, [spot.reference])[0] : "solid";
    }
    const foot = footOf(place);
    return foot && foot.gap < TOUCHING ? valueAt(onBody(), ...foot.place) : "free";
  };
  const bury = (i: number): void => {
    solid[i] = 1;
    for (const list of [pressure, incident]) list.fill(0, 2 * i, 2 * i + 2);
  };
  const listOf = (indices: readonly number[]): Float64Array =>
    Float64Array.from(indices.flatMap((i) => pointOf(points, i)));
  const free = [...solid.keys()].filter((i) => {
    const found = nearAt(points.subarray(3 * i, 3 * i + 3));
    if (found === "solid") bury(i);
    else if (found !== "free") pressure.set(found, 2 * i);
    return found === "free";
  });
  const doubtful = zone ? [] : free.filter((i) => distance(pointOf(points, i), centre) < OVERLAP * radius);
  isInside(body, listOf(doubtful)).forEach((isBuried, i) => isBuried && bury(doubtful[i]));
  const heard = free.filter((i) => !solid[i]);
  const stretched = listOf(heard).map((value, i) => (i % 3 ? value : value / tone.beta));
  const values = fieldAt(outer, layers, stretched);
  const slopes = tone.mach ? derivativeAt(outer, layers, stretched, [1, 0, 0]) : values;
  heard.forEach((at, i) => {
    const own = streamPressure(tone, complexAt(values, i), complexAt(slopes, i));
    addAt(pressure, at, C.multiply(phaseAt(tone.sigma, points[3 * at]), own));
  });
  return { total: pressure, incident, solid };
}

export function solutionOf(setup: Setup, solved: Coupled): MappedSolution {
  const { study, surface, body, outer, skin, zone } = setup;
  const { tone, layers, budget } = solved;
  const { fluid, beta, omega, k, kappa } = tone;
  const broken = lazy(() => nodalPressures(setup, solved));
  const pressure = lazy(() => smoothed(setup, broken()));
  const squaresOf = (space: typeof body, data: Matrix): Float64Array =>
    integrals(space, (...place) => C.absSquared(valueAt(data, ...place)));

  // The boundary equation's residual shows the error in f, and the jumps of the pressure show that in its derivative.
  function* errors(isRough: boolean): Work<Float64Array> {
    const residuals = yield* residualsOf(outer, layers, solved.included, isRough);
    const { data } = pressure();
    const jumps = squaresOf(body, { ...broken(), data: broken().data.map((value, i) => value - data[i]) });
    const whole = total(squaresOf(body, pressure()));
    const scale = fluid.density ** 2 * C.absSquared(omega);
    // The jump at an edge never falls, so it counts for less as its element shrinks.
    const reach = Math.min(Math.PI / C.abs(k), extentOf(study).radius);
    const shares = integrals(body, () => 1).map((area, i) =>
      setup.isSingular[i] ? Math.min(1, area / reach ** 2) : 1,
    );
    return jumps.map((jump, i) => (whole > 0 ? (shares[i] * jump + scale * residuals[i]) / whole : 0));
  }
  let known: Float64Array | undefined;
  const hasPorts = skin.openings.length > 0;
  return {
    method: zone
      ? "Finite elements in potential flow, coupled to boundary elements"
      : "Boundary elements in uniform flow",
    elements: body.elements,
    unknowns: skin.pattern.rows,
    warnings: [...setup.warnings, ...solved.warnings],
    ...(hasPorts && { ports: budget.modes }),
    *shares() {
      return (known ??= yield* errors(false));
    },
    errorEstimate: () => Math.sqrt(total(known ?? runHere(errors(true)))),
    fieldAt: (points) => fieldOf(setup, solved, pressure, points),
    farField(directions) {
      const stretched = directions.map((value, i) => (i % 3 ? value : value / beta));
      const sizes = Array.from({ length: directions.length / 3 }, (_, i) => norm(pointOf(stretched, i)));
      const units = sizes.map((size, i) => times(pointOf(stretched, i), 1 / size));
      const values = farField(outer, layers, Float64Array.from(units.flat()));
      return Float64Array.from(
        units.flatMap(([x], i) => {
          const value = C.scale(complexAt(values, i), 1 / sizes[i]);
          return streamPressure(tone, value, C.multiply(C.multiply([0, -x], kappa), value));
        }),
      );
    },
    surface() {
      const { drawing, paint } = canvasOf(
        surface,
        skin.facets.map(({ patch }) => (study.patches?.[patch] ? patch : -1)),
      );
      const [own, areas] = [known, integrals(body, () => 1)];
      const area = total(areas);
      return {
        drawing,
        pressure: paint(2, (...place) => valueAt(pressure(), ...place)),
        ...(own && { error: paint(1, (element) => [Math.sqrt((own[element] * area) / areas[element])]) }),
      };
    },
    power() {
      // The flux is ½ρβωκ|f|² through each stretched solid angle.
      const size = (kappa[0] / beta) * Math.max(1, (zone?.prisms.radius ?? 0) / extentOf(study).radius);
      const plain = radiatedPower(study, size, (directions) => farField(outer, layers, directions));
      const { absorbed, input, reflected } = budget;
      const radiated = plain * fluid.density ** 2 * fluid.soundSpeed * omega[0] * k[0];
      return { radiated, absorbed, input, ...(hasPorts && { reflected }) };
    },
  };
}
