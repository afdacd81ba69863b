// A coaxial nozzle solved directly: the convected potential in each stream, joined by two vortex sheets. Beyond the
// lips x runs along a complex ray, so steep that the Kelvin-Helmholtz waves decay along it. See docs/jets-direct.md.
import type { Point } from "../geometry/mesh";
import * as C from "../numerics/complex";
import type { Complex } from "../numerics/complex";
import { product, solveLinear } from "../numerics/dense";
import { addToEntry, entry, type Matrix, setEntry, zeros } from "../numerics/matrix";
import { addScaled } from "../numerics/real-matrix";
import type { JetEnd, Stream } from "../studies/radiation/end";
import { farFieldOf } from "./coaxial-direct-far-field";
import { coaxialMeshes, MARGIN, type Resolution } from "./coaxial-direct-mesh";
import { type DuctWave, type StreamModel, streamModel } from "./coaxial-direct-stream";

export interface Nozzle {
  end: Required<JetEnd>;
  /** Not negative. */
  azimuthalOrder: number;
  ka: number;
  incident: { duct: "pipe" | "core"; n: number };
}

/** Scaled as an `EndSolution`. */
export interface DirectSolution {
  unknowns: number;
  /** The modes that propagate, by radial order. */
  returning: Record<"pipe" | "core", Complex[]>;
  farField: (angle: number) => Complex;
  /** With the instability waves, where x and r are real: from −`MARGIN` to `reach`, and up to 1 + `MARGIN`. */
  pressureAt(point: Point): Complex;
}

/**
 * The instability waves have wavenumbers up to about 45° above the real axis. A steeper ray counts them as running
 * downstream, which the Kutta condition needs, and a flatter one leaves them out.
 */
const RAY_ANGLES = { kutta: (65 * Math.PI) / 180, free: (15 * Math.PI) / 180 };

/** Stream j has sheet j − 1 at its inner face and sheet j at its outer one. */
const sheetAt = (stream: number, face: number): number => stream + face - 1;

/** A sheet's displacement is a Chebyshev series in each cell. Gives its loads on a stream, and the pressure's moments. */
function couplingOf(model: StreamModel, stream: number, radii: number[], stations: number[], order: number): Matrix[] {
  const count = (stations.length - 1) * order;
  const [loads, moments] = [zeros(model.size, 2 * count), zeros(2 * count, model.size)];
  model.faces.forEach((points, face) => {
    const sheet = sheetAt(stream, face);
    for (const { x, length, nodes } of points.filter(({ x }) => x > 0)) {
      const cell = stations.findIndex((station) => station > x) - 1;
      const width = stations[cell + 1] - stations[cell];
      const angle = Math.acos((2 * (x - stations[cell])) / width - 1);
      for (let k = 0; k < order; k++) {
        const unknown = sheet * count + cell * order + k;
        const weight = C.scale(length, (2 * face - 1) * radii[sheet] * Math.cos(k * angle));
        for (const { dof, pressure, tested } of nodes) {
          addToEntry(loads, dof, unknown, C.multiply(weight, tested));
          addToEntry(moments, unknown, dof, C.multiply(weight, pressure));
        }
      }
    }
  });
  return [loads, moments];
}

export function solveDirectly({ end, azimuthalOrder, ka, incident }: Nozzle, resolution: Resolution): DirectSolution {
  const { order } = resolution;
  const streams: Stream[] = [end.core, end.pipe, { velocity: end.outerMach, soundSpeed: 1, density: 1 }];
  const radii = [end.core.radius, 1];
  const { meshes, layers, stations } = coaxialMeshes(radii[0], ka, resolution);
  const ray = C.exp([0, -RAY_ANGLES[end.kutta ? "kutta" : "free"]]);
  const source = incident.duct === "core" ? 0 : 1;
  const count = (stations.length - 1) * order;

  // Each stream is condensed onto the sheets, across which the pressure must not jump.
  const [system, forcing] = [zeros(2 * count, 2 * count), zeros(2 * count, 1)];
  const parts = streams.map((stream, j) => {
    const problem = { azimuthalOrder, ka, order, layers, ray };
    const model = streamModel(problem, stream, meshes[j], j === source ? incident.n : undefined);
    const [loads, moments] = couplingOf(model, j, radii, stations, order);
    const [moved, held] = [model.solve(loads), model.solve(model.load)];
    addScaled(system.data, 1, product(moments, moved).data);
    addScaled(forcing.data, -1, product(moments, held).data);
    return { model, moved, held };
  });
  // The Kutta condition takes the place of an equation at the far end, where the shed wave leaves freely.
  radii.forEach((_, sheet) => {
    if (!end.kutta || (streams[sheet].velocity === 0 && streams[sheet + 1].velocity === 0)) return;
    const row = (sheet + 1) * count - 1;
    for (let column = 0; column < 2 * count; column++) setEntry(system, row, column, C.ZERO);
    for (let k = 0; k < order; k++) setEntry(system, row, sheet * count + k, [(-1) ** k, 0]);
    setEntry(forcing, row, 0, C.ZERO);
  });
  const displacement = solveLinear(system, forcing);
  const solved = parts.map(({ model, moved, held }) => {
    addScaled(held.data, 1, product(moved, displacement).data);
    return { model, potential: held, waves: model.returning(held) };
  });

  const atLip = ({ wavenumber, pressures }: DuctWave): Complex =>
    C.multiply(pressures[1], C.exp(C.multiply([0, -MARGIN], wavenumber)));
  const [unit] = solved.flatMap(({ model }) => (model.incident ? [atLip(model.incident)] : []));
  const [core, pipe] = solved.map(({ waves }) =>
    waves.filter(({ wavenumber }) => wavenumber[1] === 0).map((wave) => C.divide(atLip(wave), unit)),
  );

  /** ∫ (p inside − p outside) exp(isx) dx along each pipe. Before the inlets it is a sum over modes. */
  const wallLoads = (s: number): Complex[] => {
    const sums = [C.ZERO, C.ZERO];
    solved.forEach(({ model, potential, waves }, stream) =>
      model.faces.forEach((points, face) => {
        if (points.length === 0) return;
        let sum = C.ZERO;
        for (const { place, length, nodes } of points.filter(({ x }) => x < 0)) {
          const weight = C.multiply(length, C.exp(C.multiply([0, s], place)));
          for (const { dof, pressure } of nodes) {
            sum = C.add(sum, C.multiply(weight, C.multiply(pressure, entry(potential, dof, 0))));
          }
        }
        for (const { wavenumber, pressures } of model.incident ? [model.incident, ...waves] : waves) {
          const tail = C.divide(C.exp([0, -s * MARGIN]), C.multiply(C.I, C.subtract([s, 0], wavenumber)));
          sum = C.add(sum, C.multiply(pressures[face], tail));
        }
        const sheet = sheetAt(stream, face);
        sums[sheet] = C.add(sums[sheet], C.scale(C.divide(sum, unit), 2 * face - 1));
      }),
    );
    return sums;
  };

  return {
    unknowns: solved.reduce((sum, { model }) => sum + model.size, 2 * count),
    returning: { pipe, core },
    farField: (angle) => farFieldOf(end, azimuthalOrder, ka, angle, wallLoads),
    pressureAt: (point) => {
      const { model, potential } = solved[radii.filter((radius) => radius < point[1]).length];
      return C.divide(model.pressureAt(potential, point), unit);
    },
  };
}
