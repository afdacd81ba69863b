import type { Path, Problem } from "../../studies/problems";
import { useShownDocument } from "../store/document";

type PlaceOf = (path: Path) => string | undefined;

/** The first of some problems with its place, and how many others there are. */
export const describeFirst = ([{ path, message }, ...others]: readonly Problem[], placeOf: PlaceOf): string =>
  `${placeOf(path) ?? "Study"}: ${message}${others.length ? ` (${others.length} more to fix)` : ""}`;

/** The first impossible input, which may be at a field that is out of sight. */
export function useObstacle(placeOf: PlaceOf): string | undefined {
  return useShownDocument(({ problems }) => (problems.length ? describeFirst(problems, placeOf) : undefined));
}
