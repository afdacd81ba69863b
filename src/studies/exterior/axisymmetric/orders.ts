// One sparse solve for each pair of azimuthal orders ±m that the sources excite.
import { distanceToPolygon } from "../../../geometry/polygon";
import { abs, type Complex, ZERO } from "../../../numerics/complex";
import { dot } from "../../../numerics/real-matrix";
import type { SparseMatrix } from "../../../numerics/sparse";
import { solveComplex } from "../../../numerics/sparse-lu";
import type { Work } from "../../../numerics/work";
import { InputError, type Warning } from "../../problems";
import { ringOf } from "../flow/azimuth";
import { type Budget, channelsOf } from "../flow/boundary";
import { writePolynomial } from "../flow/sites";
import { incidentPotential, type Potential, type Tone, toneOf } from "../flow/stream";
import { addZoneLoad } from "../flow/zone-load";
import { unit } from "../incident";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "../schema";
import { wallsOf } from "../walls";
import { type Outside, outsideOf, type Series } from "./harmonics";
import { type Layout, ZONE } from "./layout";
import { measure } from "./mean-flow";
import type { System } from "./system";

export interface Orders {
  tone: Tone;
  known?: Potential;
  /** The potential less the known part. */
  fields: { m: number; values: Float64Array }[];
  outside?: Outside;
  series: Series[];
  budget: Budget;
  warnings: Warning[];
}

/** As many as 512 points round a ring can tell apart. */
export const MOST_ORDERS = 255;

/** The share of the field that the orders left out may hold. */
const neglectOf = (study: ExteriorStudy): number => (study.accuracy ?? DEFAULT_ACCURACY) / 100;

/** The highest order that the incident sound and the moving patches need, at this wavenumber across the stream. */
export function highestOrder(study: ExteriorStudy, { polygon, girth, stream }: Layout, kappa: number): number {
  const digits = -Math.log(neglectOf(study));
  const waves = (size: number): number => (size < 1e-9 ? 0 : size + 0.45 * digits * Math.cbrt(size) + 1);
  const drives = [...(study.sources ?? []), ...wallsOf(study).flatMap(({ velocity }) => velocity ?? [])];
  const orders = drives.map((drive) => {
    if (drive.type === "plane") {
      const [x, y, z] = unit(drive.direction);
      return waves((kappa * stream.beta * girth * Math.hypot(y, z)) / (1 + stream.mach * x));
    }
    if (drive.type === "translation") return drive.direction[1] || drive.direction[2] ? 1 : 0;
    if (drive.type !== "point" && drive.type !== "inner-source") return 0;
    const [along, across] = [drive.position[0], Math.hypot(drive.position[1], drive.position[2])];
    const tilt = drive.type === "inner-source" && (drive.dipole?.[1] || drive.dipole?.[2]) ? 1 : 0;
    if (across === 0) return tilt;
    // A source's field on a ring falls by exp(−η) from one order to the next.
    const rates = polygon.slice(1).flatMap(([x, r], i) =>
      Array.from({ length: 32 }, (_, step) => {
        const [atX, atR] = [x + ((polygon[i][0] - x) * step) / 31, Math.abs(r + ((polygon[i][1] - r) * step) / 31)];
        return Math.acosh(1 + ((atX - along) ** 2 + (atR - across) ** 2) / (2 * atR * across));
      }),
    );
    const slowest = rates.reduce((least, rate) => Math.min(least, rate));
    return tilt + Math.max(waves(kappa * Math.min(girth, across)), digits / slowest + 1);
  });
  return Math.ceil(Math.max(0, ...orders));
}

/** Without the point sources that are buried in the body. */
function heardSources({ sources, side, filling }: ExteriorStudy, { polygon, girth }: Layout): ExteriorStudy["sources"] {
  return sources?.filter((source, i) => {
    if (source.type !== "point") return true;
    const [x, y, z] = source.position;
    const isInBody = distanceToPolygon(polygon, [x, Math.max(Math.hypot(y, z), 1e-6 * girth)]) > 0;
    if (!isInBody || !filling) return isInBody === (side === "inside");
    const message = "A source cannot lie in the filling. Move it out of the body.";
    throw new InputError([{ path: ["sources", i, "position"], message }]);
  });
}

/** Holds some unknowns at zero. Their columns may stay. */
function hold({ rowStarts, columns }: SparseMatrix, values: Float64Array, rows: Int32Array): void {
  for (const row of rows) {
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++)
      if (columns[at] !== row) values.fill(0, 2 * at, 2 * at + 2);
  }
}

export function* solveOrders(study: ExteriorStudy, system: System, omega: Complex): Work<Orders> {
  const { layout, space, medium, skin, sphere, volume, axis } = system;
  const tone = toneOf(layout.stream, omega);
  const known = incidentPotential({ ...study, sources: heardSources(study, layout) }, tone);
  const wanted = highestOrder(study, layout, abs(tone.kappa));
  const spins = (study.sources ?? []).flatMap((source) => (source.type === "mode" ? [source.m] : []));
  const azimuth = ringOf(Math.min(wanted, MOST_ORDERS), spins);
  const orders = azimuth.orders.map((m) => m ?? 0);
  const drive = { tone, carrier: ZERO, azimuth, known };
  const channelOf = channelsOf(study, skin, drive);
  const channels = orders.map((_, index) => channelOf(index));
  const loads = orders.map(() => new Float64Array(2 * space.size));
  channels.forEach((channel, index) => channel.addLoad(loads[index]));
  if (known) {
    space.within(ZONE).forEach((patch) => {
      const { dofs, x, y, value, dx, dy } = patch;
      const { u, v, density, soundSpeed } = medium.at(patch);
      const weights = patch.weights.map((weight, q) => weight * measure(y[q]));
      const cell = { dofs, weights, position: [x, y], value, slopes: [dx, dy], velocity: [u, v], density, soundSpeed };
      addZoneLoad(cell, { ...drive, known }, loads);
    });
  }
  loads.forEach((load, index) => orders[index] && axis.forEach((dof) => load.fill(0, 2 * dof, 2 * dof + 2)));
  const sizes = loads.map((load) => Math.sqrt(dot(load, load)));
  const least = 0.1 * neglectOf(study) * Math.max(...sizes);
  const kept = [...orders.keys()].filter((index) => sizes[index] > least || spins.includes(orders[index]));
  const levels = [...new Set(kept.map((index) => Math.abs(orders[index])))];

  const outside = sphere && outsideOf(sphere, tone, Math.max(0, ...levels));
  const budget: Budget = { absorbed: 0, input: 0, reflected: 0, modes: [] };
  const result: Orders = { tone, known, fields: [], outside, series: [], budget, warnings: [] };
  for (const [done, m] of levels.entries()) {
    yield { label: "Solving the azimuthal orders", fraction: done / levels.length };
    const pair = kept.filter((index) => Math.abs(orders[index]) === m);
    const [closure, round] = [outside?.closure(m), m > 0 ? system.round() : undefined];
    const values = new Float64Array(2 * volume.fixed.length);
    writePolynomial(values, volume, omega);
    if (round) for (let at = 0; at < round.length; at++) values[2 * at] += m * m * round[at];
    channels[pair[0]].addTo(values);
    closure?.addTo(values);
    if (m > 0) hold(skin.pattern, values, axis);
    const rhs = { rows: space.size, cols: pair.length, data: new Float64Array(2 * space.size * pair.length) };
    pair.forEach((index, column) => rhs.data.set(loads[index], 2 * space.size * column));
    const { data } = solveComplex(skin.pattern, (into) => into.set(values), rhs);
    pair.forEach((index, column) => {
      const field = data.subarray(2 * space.size * column, 2 * space.size * (column + 1));
      result.fields.push({ m: orders[index], values: field });
      if (closure) result.series.push(closure.seriesOf(orders[index], field));
      channels[index].read(field, budget);
    });
  }
  result.warnings.push(...new Set(channels.flatMap(({ warnings }) => warnings)));
  if (wanted > MOST_ORDERS) {
    const message =
      `The sources need more than the ${MOST_ORDERS} azimuthal orders that are kept. ` +
      "Move a point source away from the surface or towards the axis, lower the frequency, or choose the Galerkin method.";
    result.warnings.push({ code: "orders-truncated", message, path: ["sources"] });
  }
  return result;
}
