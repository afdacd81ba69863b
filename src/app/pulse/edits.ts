import type { Point } from "../../geometry/mesh";
import type { Path } from "../../studies/problems";
import type { PulseStudy, PulseWall } from "../../studies/pulse/schema";
import { tidy } from "../../studies/wording";
import { withValue } from "../store/paths";

/** Within the duct, and rounded to about a thousandth of its length and a hundredth of its height. */
export function inDuct([x, y]: Point, { length, height }: PulseStudy["duct"]): [number, number] {
  const rounded = (value: number, size: number, step: number): number =>
    Math.max(0, Math.min(size, tidy(Math.round(value / step) * step)));
  const decade = (size: number): number => 10 ** Math.round(Math.log10(size));
  return [rounded(x, length, decade(length / 1000)), rounded(y, height, decade(height / 200))];
}

/** Probes and a point source stay in a duct that is resized, at the same share of its height. */
function resized(before: PulseStudy, study: PulseStudy): PulseStudy {
  const { duct, probes, source } = study;
  if (![duct.length, duct.height, before.duct.height].every((size) => size > 0)) return study;
  const moved = ([x, y]: Point): [number, number] => [
    Math.min(x, duct.length),
    Math.min(duct.height, tidy((y * duct.height) / before.duct.height)),
  ];
  return {
    ...study,
    ...(probes && { probes: probes.map(moved) }),
    ...(source?.type === "point" && { source: { ...source, position: moved(source.position) } }),
  };
}

/** The middle half of the longest rigid run of either wall. */
function newStretch({ duct, walls = [] }: PulseStudy): PulseWall {
  const gaps = (["top", "bottom"] as const).flatMap((on) => {
    const lined = walls.filter((it) => (it.on ?? "top") === on).sort((a, b) => a.from - b.from);
    const starts = [0, ...lined.map(({ to }) => to)];
    return starts.map((start, i) => ({ on, start, span: (lined[i]?.from ?? duct.length) - start }));
  });
  const { on, start, span } = gaps.reduce((best, gap) => (gap.span > best.span ? gap : best));
  return { on, from: tidy(start + span / 4, 4), to: tidy(start + (3 * span) / 4, 4), impedance: [2, -1] };
}

/** Applies an edit so that the study stays possible where it can. */
export function editPulse(before: PulseStudy, path: Path, value: unknown): PulseStudy {
  const study = withValue(before, path, value);
  const { flow, walls = [] } = study;
  if (path[0] === "duct") return resized(before, study);
  if (path[0] === "flow" && flow) return { ...study, flow: { ...flow, mach: flow.mach ?? 0 } };
  if (path[0] === "walls" && path.length === 3 && path[2] === "liner" && value) {
    // A build-up that is taken from the Liner workspace replaces the stretch's treatment.
    const { on, from, to, timeDomain } = walls[Number(path[1])];
    return withValue(study, path.slice(0, 2), {
      ...(on && { on }),
      from,
      to,
      liner: value,
      ...(timeDomain && { timeDomain }),
    });
  }
  if (path[0] === "walls" && walls.length > (before.walls?.length ?? 0)) {
    return { ...study, walls: walls.with(-1, newStretch(before)) };
  }
  return study;
}
