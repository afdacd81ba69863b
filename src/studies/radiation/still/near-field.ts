import { exp, multiply, scale } from "../../../numerics/complex";
import { product } from "../../../numerics/dense";
import { addToEntry, entry, type Matrix, setEntry, zeros } from "../../../numerics/matrix";
import { lobattoPoints } from "../../../numerics/quadrature";
import { type Guide, shapesAt } from "./guides";
import type { Line } from "./line";
import { type Matching, range, type Waves } from "./matching";

/** A guide's modes at radii, a row for each. It fills the elements from `begin` to before `end`. */
function modesAt(line: Line, guide: Guide, begin: number, end: number, radii: number[]): Matrix {
  const weights = zeros(radii.length, guide.shapes.rows);
  radii.forEach((r, row) => {
    let [e, node] = [0, -guide.first];
    while (e < begin || (e < end - 1 && line.elements[e].to < r)) node += line.elements[e++].degree;
    const { from, to, degree } = line.elements[e];
    shapesAt(lobattoPoints(degree), (r - from) / (to - from)).forEach((value, i) => {
      if (node + i >= 0) setEntry(weights, row, node + i, [value, 0]);
    });
  });
  return product(weights, guide.shapes);
}

/** The amplitudes at stations along a guide, a column for each. */
function carried({ wavenumbers, amplitudes }: Waves, stations: number[]): Matrix {
  const result = zeros(wavenumbers.length, stations.length);
  stations.forEach((x, i) =>
    wavenumbers.forEach(([re, im], n) => {
      if (im * Math.abs(x) < -40) return;
      setEntry(result, n, i, multiply(entry(amplitudes, n, 0), exp(scale([im, -re], Math.abs(x)))));
    }),
  );
  return result;
}

/** The total pressure as the sum of each guide's modes, and NaN in the wall. The layer must start beyond every r. */
export function pressureField(
  matching: Matching,
  thickness: number,
  incident: number,
  x: readonly number[],
  r: readonly number[],
): Float64Array {
  const { line } = matching.guides;
  const { arriving, pipe, front, behind } = matching.response(incident);
  const field = zeros(x.length, r.length);
  field.data.fill(NaN);

  const fill = (waves: Waves, begin: number, end: number, holds: (radius: number) => boolean): void => {
    const columns = range(x.length).filter((i) => x[i] >= 0 === (waves === front));
    const rows = range(r.length).filter((j) => holds(r[j]));
    if (columns.length === 0 || rows.length === 0) return;
    const stations = columns.map((i) => x[i]);
    const amplitudes = carried(waves, stations);
    if (waves === pipe) {
      const [re, im] = pipe.wavenumbers[incident];
      stations.forEach((at, i) => addToEntry(amplitudes, incident, i, scale(exp(scale([im, -re], at)), arriving)));
    }
    const values = product(
      modesAt(
        line,
        waves.guide,
        begin,
        end,
        rows.map((j) => r[j]),
      ),
      amplitudes,
    );
    rows.forEach((j, row) => columns.forEach((i, col) => setEntry(field, i, j, entry(values, row, col))));
  };
  fill(front, 0, line.real, () => true);
  if (behind) fill(behind, line.disc, line.real, (radius) => radius >= 1 + thickness);
  fill(pipe, 0, line.bore, (radius) => radius <= 1);
  return field.data;
}
