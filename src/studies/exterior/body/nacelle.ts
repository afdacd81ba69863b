import { type Curve, ellipticArc, line } from "../../../geometry/curve";
import type { Boundary } from "../../../geometry/triangulate";
import type { Body } from "./schema";

const QUARTER = Math.PI / 2;

/** From the spinner's tip to the fan, forwards along the duct, round the lip and back to the tail. */
export function nacelleOutline(body: Extract<Body, { shape: "nacelle" }>): Boundary[] {
  const { radius, length, lip, depth, spinner } = body;
  const [front, fan] = [-length / 2, depth - length / 2];
  // The duct is straight and rigid for a little way before the fan, so that the flow there is even.
  const straight = fan - depth / 5;
  const lipLength = Math.min(lip, depth / 3);
  const throat = front + lipLength;
  const roundLip = (from: number): Curve =>
    ellipticArc([throat, radius + lip / 2], [lipLength, lip / 2], from, from - QUARTER);
  const hub: Curve[] = [
    ellipticArc([straight, 0], [Math.min(1.5 * spinner, 0.6 * depth), spinner], 2 * QUARTER, QUARTER),
    line([straight, spinner], [fan, spinner]),
  ];
  const faces: [string, Curve[]][] = [
    ["spinner", spinner > 0 ? hub : []],
    ["fan", [line([fan, spinner], [fan, radius])]],
    ["casing", [line([fan, radius], [straight, radius])]],
    ["duct", [line([straight, radius], [throat, radius])]],
    ["lip", [roundLip(3 * QUARTER), roundLip(2 * QUARTER)]],
    [
      "cowl",
      [
        line([throat, radius + lip], [fan, radius + lip]),
        ellipticArc([fan, 0], [length - depth, radius + lip], QUARTER, 0),
      ],
    ],
  ];
  return faces.flatMap(([tag, curves]) => curves.map((curve) => ({ curve, tag })));
}
