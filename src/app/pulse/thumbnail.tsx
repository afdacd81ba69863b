import type { ReactElement } from "react";
import type { PulseStudy } from "../../studies/pulse/schema";
import { THEME } from "../plots/theme";

const BOX = { width: 200, height: 36, liner: 8 };

export default function Thumbnail({ study: { duct, walls = [], source, flow } }: { study: PulseStudy }): ReactElement {
  const { width, height, liner } = BOX;
  const along = (x: number): number => (width * x) / duct.length;
  const start = source?.type === "plane" && source.end === "outlet" ? width - 54 : 6;
  const [cx, y] = source?.type === "point" ? source.position : [];
  const sense = Math.sign(flow?.mach ?? 0);
  return (
    <svg viewBox={`-10 -12 ${width + 20} ${height + 24}`} aria-hidden="true">
      <rect width={width} height={height} fill={THEME.airway} />
      {walls.map(({ on, from, to }, i) => (
        <rect
          key={i}
          x={along(from)}
          y={on === "bottom" ? height : -liner}
          width={along(to - from)}
          height={liner}
          fill={THEME.denseFill}
          stroke={THEME.lining}
        />
      ))}
      <g fill="none" stroke={THEME.accent} strokeWidth={1.75}>
        {cx !== undefined && y !== undefined ? (
          <svg width={width} height={height}>
            {[3, 11, 19].map((r) => (
              <circle key={r} cx={along(cx)} cy={height * (1 - y / duct.height)} r={r} />
            ))}
          </svg>
        ) : (
          <path d={`M${start} 28h8c10 0 10-21 16-21s6 21 16 21h8`} />
        )}
      </g>
      <g fill="none" stroke={THEME.text}>
        <path d={`M0 0H${width}M0 ${height}H${width}`} strokeWidth={1.25} />
        {sense !== 0 && (
          <path d="M-16 0h32m-6-4l6 4l-6 4" transform={`translate(${width / 2} ${height / 2}) scale(${sense} 1)`} />
        )}
      </g>
    </svg>
  );
}
