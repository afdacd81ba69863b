import type { ReactElement } from "react";
import { pointAt } from "../../geometry/curve";
import { factsOf } from "../../studies/exterior/body/facts";
import { outlineOf } from "../../studies/exterior/body/outline";
import type { Body } from "../../studies/exterior/body/schema";
import type { ExteriorStudy } from "../../studies/exterior/schema";
import { THEME } from "../plots/theme";

/** The most room that the body takes, in the picture's units. */
const [WIDTH, HEIGHT] = [80, 40];

/** Its outline in the x-y plane, in metres. */
function silhouetteOf(body: Body): (readonly number[])[] {
  const { from, to } = factsOf(body).box;
  const upper = outlineOf(body)?.flatMap(({ curve }) => Array.from({ length: 13 }, (_, i) => pointAt(curve, i / 12)));
  if (upper) return [...upper, ...upper.map(([x, r]) => [x, -r]).reverse()];
  if (body.shape === "endless" && "points" in body.section) return body.section.points;
  if (body.shape === "ellipsoid" || body.shape === "endless") {
    return Array.from({ length: 36 }, (_, i) => [to[0] * Math.cos(i / 5.73), to[1] * Math.sin(i / 5.73)]);
  }
  if (body.shape === "diffuser") {
    const { prime } = body;
    const wells = Array.from({ length: prime }, (_, well) =>
      [well, well + 1].map((side) => [
        (0.9 * from[0] * (well ** 2 % prime)) / prime,
        from[1] + (2 * to[1] * side) / prime,
      ]),
    );
    return [from, ...wells.flat(), [from[0], to[1]]];
  }
  const [inset, neck] = body.shape === "silencer" ? [0.15 * (to[0] - from[0]), 0.3] : [0, 1];
  const side = (y: number): number[][] => [
    [from[0], neck * y],
    [from[0] + inset, neck * y],
    [from[0] + inset, y],
    [to[0] - inset, y],
    [to[0] - inset, neck * y],
    [to[0], neck * y],
  ];
  return [...side(to[1]), ...side(from[1]).reverse()];
}

export default function Thumbnail({ study }: { study: ExteriorStudy }): ReactElement {
  const { body, sources = [], side, shell, flow } = study;
  const { from, to } = factsOf(body).box;
  const scale = Math.min(WIDTH / (to[0] - from[0]), HEIGHT / (to[1] - from[1]));
  const points = silhouetteOf(body).map((point) => [0, 1].map((i) => scale * (point[i] - (from[i] + to[i]) / 2)));
  const clear = (scale * (to[0] - from[0])) / 2;
  const isLit = sources.some(({ type }) => type === "plane");
  const front = (way: number, radius: number): string => {
    const y = Math.min(26, 0.7 * radius);
    return `M${way * Math.sqrt(radius ** 2 - y ** 2)} ${-y}A${radius} ${radius} 0 0 ${way > 0 ? 1 : 0} ${way * Math.sqrt(radius ** 2 - y ** 2)} ${y}`;
  };
  const fronts = [18, 32, 46].map(
    (gap) => front(-1, clear + gap) + (isLit ? `M${clear + gap} -24v48` : front(1, clear + gap)),
  );
  return (
    <svg viewBox="-110 -30 220 60" aria-hidden="true" fill="none">
      <polygon
        points={points.join(" ")}
        fill={side === "inside" || shell ? THEME.gas : THEME.axis}
        stroke={THEME.text}
        strokeWidth={shell ? 2 : 1}
      />
      {side === "inside" ? (
        [2, 7, 12].map((radius) => <circle key={radius} r={radius} stroke={THEME.accent} />)
      ) : (
        <path d={fronts.join("")} stroke={THEME.accent} />
      )}
      {flow && <path d="M-20 -26h40m-4 -2l4 2l-4 2" stroke={THEME.muted} />}
    </svg>
  );
}
