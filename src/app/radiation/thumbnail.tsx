import type { ReactElement } from "react";
import type { RadiationStudy } from "../../studies/radiation/schema";
import { THEME } from "../plots/theme";

/** In the picture's units, with the mouth's middle at the origin. */
const [BORE, LENGTH, REACH] = [13, 90, 28];

export default function Thumbnail({ study: { pipe, core, outerMach } }: { study: RadiationStudy }): ReactElement {
  const wall = pipe.flange ? REACH : (BORE * (pipe.wallThickness ?? 0)) / pipe.radius;
  const inner = core ? BORE * Math.min(1, core.radius / pipe.radius) : 0;
  const bothSides = (path: (side: number) => string): string => path(1) + path(-1);
  const tube = (radius: number, thickness: number): string =>
    bothSides((side) => `M${-LENGTH} ${side * radius}H0v${side * thickness}H${-LENGTH}Z`);
  const arrow = (y: number, mach = 0): string =>
    mach > 0 ? bothSides((side) => `M-70 ${side * y}h${15 + 40 * Math.min(1, mach)}m-4 -2l4 2l-4 2`) : "";
  const sheet = (radius: number, jump: boolean): string =>
    jump ? bothSides((side) => `M0 ${side * radius}H${LENGTH}`) : "";
  const fronts = [22, 40, 58, 76].map((radius) => {
    const y = Math.min(REACH, 0.8 * radius);
    const x = Math.sqrt(radius ** 2 - y ** 2);
    return `M${x} ${-y}A${radius} ${radius} 0 0 1 ${x} ${y}`;
  });
  const [jet, outside] = [pipe.mach ?? 0, outerMach ?? 0];
  return (
    <svg viewBox="-110 -30 220 60" aria-hidden="true" fill="none">
      <rect x={-LENGTH} y={-BORE} width={LENGTH} height={2 * BORE} fill={THEME.gas} />
      <path d={fronts.join("")} stroke={THEME.accent} />
      <path
        d={tube(BORE, Math.max(0, Math.min(REACH - BORE, wall))) + (core ? tube(inner, 0) : "")}
        fill={THEME.axis}
        stroke={THEME.text}
      />
      <path
        d={arrow(core ? (BORE + inner) / 2 : 0, jet) + arrow(0, core?.mach) + arrow(22, outside)}
        stroke={THEME.muted}
      />
      <path
        d={sheet(BORE, jet !== outside) + sheet(inner, core !== undefined && (core.mach ?? 0) !== jet)}
        stroke={THEME.muted}
        strokeDasharray="3 3"
      />
    </svg>
  );
}
