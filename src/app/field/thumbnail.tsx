import type { ReactElement } from "react";
import type { FieldStudy } from "../../studies/field/schema";
import { fitInto } from "../modes/outline";
import { withMirror } from "../silencer/sketch/marks";
import { SvgMarks } from "../silencer/sketch/svg-marks";
import { marksOf } from "./duct/outline";
import { isPlane } from "./wording";

export default function Thumbnail({ study }: { study: FieldStudy }): ReactElement {
  const marks = isPlane(study) ? marksOf(study) : withMirror(marksOf(study));
  const { project } = fitInto(
    marks.flatMap(({ points }) => points),
    216,
    56,
  );
  return (
    <svg viewBox="-2 -2 220 60" aria-hidden="true">
      <SvgMarks marks={marks} project={project} weight={0.75} />
    </svg>
  );
}
