import { type ReactElement, useMemo } from "react";
import { safeFileName } from "../../formats/file-name";
import type { WallTreatment } from "../../studies/modes/fields";
import { piecesOf } from "../../studies/modes/pieces";
import type { WallImpedance } from "../../studies/modes/result";
import type { SectionStudy } from "../../studies/modes/schema";
import { isLined } from "../../studies/modes/separable";
import { Drawing } from "../plots/drawing";
import { renderPicture } from "../plots/picture";
import { Panel } from "../shell/panel";
import { sectionCsv } from "../silencer/tables";
import { samePath } from "../store/paths";
import { useDocument } from "./document";
import { isWedge } from "./study";
import { areAlike, linedPlaces, placeName } from "./linings";
import { sectionMarks } from "./outline";
import { useListed, useListFreshness, useName } from "./results";
import { drawDuctSection, type SectionPicture, sizeOf } from "./section-drawing";
import { formatComplex } from "./wording";

function liningsOf(study: SectionStudy, walls: readonly WallImpedance[]): SectionPicture["linings"] {
  const places = linedPlaces(study);
  return piecesOf(study).linings.map(({ path, treatment }) => {
    const names = places.filter((it) => areAlike(it.treatment, treatment)).map((it) => placeName(it.path));
    const impedance = treatment.impedance ?? walls.find((wall) => samePath(wall.path, path))?.impedance;
    const name = [names[0], ...names.slice(1).map((other) => other.toLowerCase())].join(", ");
    return { path, lines: [name, ...(impedance ? [`Z = ${formatComplex(impedance, 2)}`] : [])] };
  });
}

function bareNameOf({ section, wall, hub }: SectionStudy): string {
  const places: (WallTreatment | undefined)[] = section.shape === "annulus" ? [wall, hub] : [wall];
  const names = places
    .filter((it) => !isLined(it))
    .map((it) => (it?.shell ? "Shell" : it?.foam ? "Wall behind foam" : "Rigid"));
  const [first = "Rigid", second = first] = names;
  return first === second ? first : `${first}; ${second.toLowerCase()} hub`;
}

export function SectionPanel(): ReactElement {
  const solved = useListed((listed) => listed.solved);
  const { stale, busy } = useListFreshness();
  const name = useName();
  // The walls need no solver, so they show at once even where the mesh is slow to come.
  const edited = useDocument(({ study, problems }) => (problems.length || isWedge(study) ? undefined : study));
  const study = stale || !solved ? (edited ?? solved?.study) : solved.study;
  const mesh = study === solved?.study ? solved?.section : undefined;
  const picture = useMemo((): SectionPicture | undefined => {
    if (!study) return undefined;
    const marks = sectionMarks(study);
    return {
      marks,
      meshLines: mesh?.meshLines ?? [],
      corners: study.section.shape === "polygon" ? study.section.points : [],
      linings: liningsOf(study, (mesh && solved?.listing.walls) ?? []),
      bareName: bareNameOf(study),
      notes: [sizeOf(marks[0]), "y to the right, z up"],
    };
  }, [study, mesh, solved]);
  const draw = useMemo(() => picture && drawDuctSection(picture), [picture]);
  const summary = mesh && (mesh.meshLines.length ? mesh.meshSummary : "Separable, so it needs no mesh");

  return (
    <Panel
      title="Section"
      className="section"
      subtitle={summary}
      busy={busy}
      stale={!edited}
      exports={{
        fileName: `${safeFileName(name)}-section`,
        png: draw && (() => renderPicture(`${name}: section`, draw)),
        csv:
          picture && (() => sectionCsv({ marks: [...picture.marks], axes: ["y", "z"], lines: [], handles: [] }, mesh)),
      }}
    >
      <div className="stage">
        {draw && picture && (
          <Drawing label={["The section", ...picture.linings.flatMap(({ lines }) => lines)].join(". ")} draw={draw} />
        )}
      </div>
    </Panel>
  );
}
