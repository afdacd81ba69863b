import type { ReactElement } from "react";
import type { Complex } from "../../../numerics/complex";
import { infoOf } from "../../../studies/explain";
import { treatment } from "../../../studies/modes/fields";
import { tidy } from "../../../studies/wording";
import { Choice } from "../../controls/choice";
import { useProblem } from "../../controls/form";
import { Group } from "../../controls/group";
import { QuantityField } from "../../controls/quantity-field";
import { samePath } from "../../store/paths";
import { changeStudy, useDocument } from "../document";
import { isWedge } from "../study";
import { areAlike, linedPlaces, placeName, withImpedance } from "../linings";
import { useListed, useWedge } from "../results";
import { setView, useView } from "../view-state";

const INFO = infoOf(treatment.impedance);
const PARTS = [
  // An active wall can be typed, but the slider stays passive.
  { ...INFO, title: "Resistance", unit: "ρc", slider: INFO.slider && ([0, INFO.slider[1]] as const) },
  { ...INFO, title: "Reactance", unit: "ρc" },
];

/** Sliders for a lining's impedance. They show that of a build-up, and replace it once they are moved. */
export function LiningGroup(): ReactElement {
  const study = useDocument((state) => state.study);
  const wanted = useView((view) => view.lining);
  const ofSection = useListed(({ solved }) => solved?.listing.walls);
  const ofWedge = useWedge(({ shown }) => shown?.result.walls);
  const places = linedPlaces(study);
  const isUniform = places.every((place) => areAlike(place.treatment, places[0].treatment));
  const single = places.find(({ path }) => path.join() === wanted) ?? (isUniform ? undefined : places[0]);
  const lining = single ?? places.at(0);
  const twins = places.filter((place) => lining && areAlike(place.treatment, lining.treatment));
  const solved = (isWedge(study) ? ofWedge : ofSection)?.find((wall) =>
    twins.some(({ path }) => samePath(path, wall.path)),
  );
  const given = lining?.treatment.impedance;
  const found = solved && solved.impedance.map((part) => tidy(part, 4));
  const shown = given ?? found ?? (INFO.initial as Complex);
  const problem = useProblem([...(lining?.path ?? ["wall"]), "impedance"]);

  function change(part: number, value: number): void {
    // Otherwise a drag through another lining's value would take that one along.
    if (single) setView({ lining: single.path.join() });
    const impedance: Complex = part === 0 ? [value, shown[1]] : [shown[0], value];
    changeStudy((before) => withImpedance(before, impedance, single && [single.path]), `impedance ${part}`);
  }

  const source = lining?.treatment.liner ? "build-up" : "oscillator";
  const elastic = isWedge(study) ? undefined : (["shell", "foam"] as const).find((way) => study.wall?.[way]);
  const unlined = elastic ? `A slider replaces the ${elastic}` : "None; a slider lines the wall";
  const note = !lining ? unlined : given ? "" : `A slider replaces the ${source}`;
  const choices = Object.fromEntries([
    ...(isUniform ? [["", "All"]] : []),
    ...places.map(({ path }) => [path.join(), placeName(path)]),
  ]);
  const control = (
    <>
      {places.length > 1 && (
        <Choice
          label="Lining"
          choices={choices}
          value={single?.path.join() ?? ""}
          onChange={(next) => setView({ lining: next })}
        />
      )}
      <span className="note">{note}</span>
    </>
  );
  return (
    <Group title="Lining" help="The impedance over ρc, at the study's frequency." control={control}>
      {PARTS.map((info, i) => (
        <QuantityField
          key={i}
          info={info}
          value={given?.[i]}
          fallback={shown[i]}
          absence={given || found ? undefined : lining ? "…" : (elastic ?? "rigid")}
          faulty={problem !== ""}
          problem={i === 1 ? problem : undefined}
          onChange={(value) => change(i, value)}
        />
      ))}
    </Group>
  );
}
