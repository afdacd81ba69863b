import { type ReactElement, useMemo } from "react";
import type { Column } from "../../formats/csv";
import { exteriorCurveColumns } from "../../formats/exterior-csv";
import { measuredSeries, useCompared } from "../files/measured";
import { BandPanel, bandPlot } from "../plots/band-panel";
import { THEME } from "../plots/theme";
import { CURVES, seriesOf } from "./curves";
import { addBand, pickFrequency } from "./edits";
import { band, tone, useShown } from "./lines";
import { MicrophoneChoice, useFirstMicrophone } from "./microphone-choice";
import { Notice } from "./notice";
import { board } from "./results";
import { type CurveQuantity, setView, useDocument, useView } from "./view-state";

const { usePins } = board;

export function CurvePanel(): ReactElement {
  const shown = useShown(band);
  const hasBand = useDocument(({ study }) => study.frequencies !== undefined);
  const frequency = useDocument(({ study }) => study.frequency);
  const result = hasBand ? shown.result : undefined;
  const stale = hasBand && shown.stale;
  const logarithmic = useView((view) => view.logarithmic);
  const wanted = useView((view) => view.curveQuantity);
  const pins = usePins((state) => state.pins);
  const single = useShown(tone).result;
  const whole = useMemo(() => single && result && { ...single, curve: result.curve }, [single, result]);
  const measured = useCompared(whole, "level");
  const count = result?.curve.microphones.length;
  const first = useFirstMicrophone(count);

  const plot = useMemo(() => {
    if (!result?.curve.frequencies.length) return undefined;
    const { curve, warnings } = result;
    const offered = (Object.keys(CURVES) as CurveQuantity[]).filter((it) => CURVES[it].lines(curve, 0).length);
    const liked = [wanted, measured.length ? "level" : undefined, "diffusion"] as const;
    const quantity = liked.find((it) => it && offered.includes(it)) ?? offered[0];
    const compared = quantity === "level" && first === 0 ? measured : [];
    const own = seriesOf(curve, quantity, first).map((it) => (stale ? { ...it, colour: THEME.stale } : it));
    const pinned = pins.flatMap((pin) => (pin.result.curve ? seriesOf(pin.result.curve, quantity, first, pin) : []));
    const others = [...measuredSeries(compared), ...pinned];
    const columns = (): Column[] => exteriorCurveColumns(curve);
    return bandPlot({ quantities: CURVES, offered, quantity, own, others, compared, warnings, logarithmic, columns });
  }, [result, wanted, measured, pins, logarithmic, stale, first]);

  return (
    <BandPanel
      {...{ plot, shown, hasBand, frequency }}
      onPick={pickFrequency}
      onAddBand={addBand}
      onView={setView}
      controls={plot?.quantity === "level" && <MicrophoneChoice count={count} />}
    >
      <Notice part="frequencies" stale={stale} />
    </BandPanel>
  );
}
