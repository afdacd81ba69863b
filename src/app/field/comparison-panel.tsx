import { type ReactElement, useMemo } from "react";
import { toCsv } from "../../formats/csv";
import type { FieldResult } from "../../studies/field/result";
import type { FieldStudy } from "../../studies/field/schema";
import { tidy } from "../../studies/wording";
import { ViewControls } from "../scene/view-controls";
import { Panel } from "../shell/panel";
import { columnName, pointExports } from "./exports";
import type { Comparison } from "./jobs";
import { drawTiles, type TileGroup } from "./maps/draw-maps";
import { pressureLayer, soundLayer, soundScale, withinDuct } from "./maps/layers";
import { mapPicture, MapView } from "./maps/map-view";
import { Notice } from "./notice";
import { otherFields, type Shown, usePlaying, useShown } from "./results";
import { SOUND_QUANTITIES } from "./sound-panel";
import type { Varied } from "./variants";
import { setView, type SoundQuantity, useView } from "./view-state";
import { fixed, levelOf } from "./wording";

type Variants = Comparison<FieldResult>["variants"];

/** Both pages share one worker, whose last answer may be for the other. */
function useVariants(varied: Varied): Shown<Comparison<FieldResult>> & { variants?: Variants } {
  const shown = useShown(otherFields);
  const isOurs = shown.task?.task === "fields" && shown.task.varied === varied;
  return { ...shown, variants: isOurs ? shown.result?.variants : undefined };
}

function groupsOf(study: FieldStudy, variants: Variants, quantity: SoundQuantity, varied: Varied): TileGroup[] {
  const grouped = (tiles: TileGroup["tiles"], shown: SoundQuantity): TileGroup => {
    const layers = tiles.flatMap(({ layer }) => layer ?? []);
    return { tiles, scale: soundScale(layers, shown) };
  };
  const fields = variants.map(({ name, result, refusal }) => ({
    caption: result ? name : `${name}: ${refusal ? "does not apply here" : "solving"}`,
    layer: result && soundLayer(withinDuct(result.drawing, study), result, quantity),
  }));
  const [{ name: first, result: own }, ...others] = variants;
  if (varied === "frames" || !own || others.every(({ refusal }) => refusal)) return [grouped(fields, quantity)];
  const shown = quantity === "intensity" ? "amplitude" : quantity;
  const gaps = others.map(({ name, result, difference }) => {
    if (!result || difference === undefined) return { caption: "" };
    const [re, im] = (["re", "im"] as const).map((part) =>
      result.pressure[part].map((it, i) => it - own.pressure[part][i]),
    );
    const caption = `${name} − ${first}: ${tidy(100 * difference, 2)} %`;
    return { caption, layer: pressureLayer(withinDuct(own.drawing, study), { re, im }, shown) };
  });
  const differences = grouped([{ caption: "" }, ...gaps], shown);
  const label = shown === "level" ? "Difference, dB re 20 µPa" : "Difference (Pa)";
  return [grouped(fields, quantity), { ...differences, scale: { ...differences.scale, label } }];
}

export function ComparisonPanel({ varied }: { varied: Varied }): ReactElement {
  const shown = useVariants(varied);
  const { variants, study, stale, busy } = shown;
  const view = useView();
  const { quantity } = view;
  const playing = usePlaying("compared-fields", shown) && quantity === "instant";
  const drawAt = useMemo(
    () => study && variants && drawTiles(study, groupsOf(study, variants, quantity, varied)),
    [study, variants, quantity, varied],
  );
  const title = varied === "equations" ? "Equations side by side" : "Frame models side by side";
  const subtitle = variants && study && `${tidy(study.frequency, 6)} Hz, on one colour scale`;
  const arrays = (): Record<string, number[]> =>
    Object.fromEntries(
      (variants ?? []).flatMap(({ name, result }) =>
        result ? (["re", "im"] as const).map((part) => [`${columnName(name)}_${part}`, result.pressure[part]]) : [],
      ),
    );
  return (
    <Panel
      title={title}
      className="compared-fields"
      subtitle={subtitle}
      busy={busy}
      stale={stale}
      exports={{
        fileName: shown.fileName(varied),
        png: drawAt && (() => mapPicture(shown.caption(`${title.toLowerCase()} at ${subtitle}`), drawAt)),
        // Each frame model has a mesh of its own.
        ...(varied === "equations" && pointExports(variants?.[0].result?.drawing, arrays)),
      }}
    >
      <div className="stage">
        {drawAt && <MapView label={title} drawAt={drawAt} playing={playing} />}
        <Notice line={otherFields} stale={stale} explains />
      </div>
      <ViewControls quantities={SOUND_QUANTITIES} view={view} onChange={setView} />
    </Panel>
  );
}

const MOST_MICROPHONES = 2;

export function ComparisonTable({ varied }: { varied: Varied }): ReactElement {
  const { variants = [], study, stale, busy, fileName } = useVariants(varied);
  const microphones = (study?.microphones ?? []).slice(0, MOST_MICROPHONES);
  const columns: { heading: string; name: string; digits: number; of(result: FieldResult): number | undefined }[] = [
    { heading: "TL (dB)", name: "tl_db", digits: 2, of: (it) => it.transmissionLoss },
    ...microphones.map((_, i) => ({
      heading: `M${i + 1} (dB)`,
      name: `microphone_${i + 1}_db`,
      digits: 2,
      of: (it: FieldResult) => levelOf(it.microphones[i]),
    })),
    { heading: "Error (dB)", name: "error_db", digits: 3, of: (it) => it.errorEstimate },
    { heading: "Unknowns", name: "unknowns", digits: 0, of: (it) => it.resolution.unknowns },
  ];
  const used = columns.filter(({ of }) => variants.some(({ result }) => result && of(result) !== undefined));
  const csv = (): string =>
    toCsv([
      { name: "model", values: variants.map(({ name }) => name) },
      ...used.map(({ name, of }) => ({ name, values: variants.map(({ result }) => (result && of(result)) ?? "") })),
    ]);
  return (
    <Panel
      title="In figures"
      className="compared-figures"
      subtitle={study && `${tidy(study.frequency, 6)} Hz`}
      busy={busy}
      stale={stale}
      exports={{ fileName: fileName(`${varied}-figures`), csv: variants.length ? csv : undefined }}
    >
      <div className="table" tabIndex={0} role="group" aria-label="The models in figures">
        <table>
          <thead>
            <tr>
              <th>Model</th>
              {used.map(({ heading }) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {variants.map(({ name, result }) => (
              <tr key={name}>
                <th>{name}</th>
                {used.map(({ heading, digits, of }) => (
                  <td key={heading}>{fixed(result && of(result), digits)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {variants.map(
          ({ name, refusal }) =>
            refusal && (
              <p key={name} className="guidance">
                {name}: {refusal}
              </p>
            ),
        )}
      </div>
    </Panel>
  );
}
