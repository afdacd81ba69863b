import type { Group } from "../assemble";
import type { BoundarySpace, Combination, ElementData } from "../contract";
import type { Span } from "./clusters";

/** What every job is sent. */
export interface Setting {
  space: BoundarySpace;
  combination: Combination;
  order: Int32Array;
  data: ElementData;
}

/** The elements on which some unknowns live. An element's data go with one of its unknowns, and are zero with the rest. */
export function groupsOf({ space, order, data }: Setting): (spans: readonly Span[]) => Group {
  const { size, elements, dofs } = space;
  const [latest, earlier] = [new Int32Array(size).fill(-1), new Int32Array(dofs.length)];
  const owners = new Int32Array(elements);
  dofs.forEach((dof, at) => {
    if (dof < 0) return;
    earlier[at] = latest[dof];
    latest[dof] = owners[Math.floor(at / 6)] = at;
  });
  const starts = new Int32Array(elements).fill(-1);

  return (spans) => {
    const [side, own]: number[][] = [[], []];
    for (const { first, end } of spans) {
      for (let place = first; place < end; place++) {
        for (let at = latest[order[place]]; at >= 0; at = earlier[at]) {
          const element = Math.floor(at / 6);
          if (starts[element] < 0) starts[element] = side.push(element, -1, -1, -1, -1, -1, -1) - 6;
          side[starts[element] + (at % 6)] = own.length;
        }
        own.push(order[place]);
      }
    }
    const count = side.length / 7;
    const owned = new Float64Array(12 * count * data.cols);
    for (let item = 0; item < count; item++) {
      const element = side[7 * item];
      starts[element] = -1;
      for (let col = 0; col < data.cols && side[7 * item + 1 + (owners[element] % 6)] >= 0; col++) {
        const [from, to] = [2 * col * data.rows + 12 * element, 12 * (col * count + item)];
        for (let i = 0; i < 12; i++) owned[to + i] = data.data[from + i];
      }
    }
    return { side: Int32Array.from(side), dofs: Int32Array.from(own), data: owned };
  };
}
