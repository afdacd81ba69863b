import { type ReactElement, useMemo } from "react";
import type { Column } from "../../formats/csv";
import { abs } from "../../numerics/complex";
import type { RadiationCurve } from "../../studies/radiation/result";
import { type Compared, measuredSeries, useCompared } from "../files/measured";
import { BandPanel, bandPlot } from "../plots/band-panel";
import { THEME } from "../plots/theme";
import type { Series } from "../silencer/plots/series";
import { addBand, pickFrequency } from "./edits";
import { Notice } from "./notice";
import { band, board, useShown } from "./results";
import { type CurveQuantity, setView, useDocument, useView } from "./view-state";

interface Plotted {
  name: string;
  title: string;
  unit: string;
  /** One line, or two by their names. */
  lines(curve: RadiationCurve): Record<string, number[] | undefined>;
}

const QUANTITIES: Readonly<Record<CurveQuantity, Plotted>> = {
  reflection: { name: "Reflection", title: "|R|", unit: "", lines: ({ reflection }) => ({ "": reflection.map(abs) }) },
  endCorrection: {
    name: "End correction",
    title: "End correction (mm)",
    unit: " mm",
    lines: ({ endCorrection }) => ({ "": endCorrection?.map((length) => 1000 * length) }),
  },
  impedance: {
    name: "Impedance",
    title: "Z / ρc",
    unit: "",
    lines: ({ impedance }) => ({ Resistance: impedance?.map(([re]) => re), Reactance: impedance?.map(([, im]) => im) }),
  },
  powers: {
    name: "Powers",
    title: "Share of the incident power",
    unit: "",
    lines: ({ radiated, reflected }) => ({ Radiated: radiated, Reflected: reflected }),
  },
  level: {
    name: "Observer's level",
    title: "Level (dB re 20 µPa)",
    unit: " dB",
    lines: ({ level }) => ({ "": level }),
  },
};

const { usePins } = board;

function seriesOf(
  curve: RadiationCurve,
  quantity: CurveQuantity,
  design: string,
  colour: string,
  width: number,
): Series[] {
  const order = [...curve.frequencies.keys()].sort((a, b) => curve.frequencies[a] - curve.frequencies[b]);
  const x = order.map((i) => curve.frequencies[i]);
  return Object.entries(QUANTITIES[quantity].lines(curve)).flatMap(([part, values], line) => {
    const name = [design, part].filter(Boolean).join(": ") || "This design";
    return values && x.length
      ? { name, colour, width, x, y: order.map((i) => values[i]), dash: line ? "dash" : undefined }
      : [];
  });
}

function measuredLines(compared: readonly Compared[], quantity: CurveQuantity): Series[] {
  if (quantity !== "impedance") return measuredSeries(compared);
  return ["Resistance", "Reactance"].flatMap((part, i) =>
    measuredSeries(compared, i).map((series) => ({ ...series, name: `${part}: ${series.name}` })),
  );
}

function curveColumns(curve: RadiationCurve): Column[] {
  const columns = {
    frequency_hz: curve.frequencies,
    reflection_re: curve.reflection.map(([re]) => re),
    reflection_im: curve.reflection.map(([, im]) => im),
    end_correction_m: curve.endCorrection,
    impedance_re: curve.impedance?.map(([re]) => re),
    impedance_im: curve.impedance?.map(([, im]) => im),
    reflected: curve.reflected,
    radiated: curve.radiated,
    level_db: curve.level,
  };
  return Object.entries(columns).flatMap(([name, values]) => (values ? { name, values } : []));
}

export function CurvePanel(): ReactElement {
  const shown = useShown(band);
  const hasBand = useDocument(({ study }) => study.frequencies !== undefined);
  const frequency = useDocument(({ study }) => study.frequency);
  const result = hasBand ? shown.result : undefined;
  const stale = hasBand && shown.stale;
  const logarithmic = useView((view) => view.logarithmic);
  const wanted = useView((view) => view.curveQuantity);
  const pins = usePins((state) => state.pins);
  const measured = useCompared(result, "impedance", "level");

  const plot = useMemo(() => {
    const curve = result?.curve;
    if (!result || !curve?.frequencies.length) return undefined;
    const offered = (Object.keys(QUANTITIES) as CurveQuantity[]).filter(
      (it) => Object.values(QUANTITIES[it].lines(curve))[0],
    );
    const usual = offered.find((it) => it === measured.at(-1)?.quantity) ?? "reflection";
    const quantity = wanted && offered.includes(wanted) ? wanted : usual;
    const compared = measured.filter((it) => it.quantity === quantity);
    const own = seriesOf(curve, quantity, "", stale ? THEME.stale : THEME.accent, 2);
    const pinned = pins.flatMap(({ name, colour, result: it }) =>
      it.curve ? seriesOf(it.curve, quantity, name, colour, 1.5) : [],
    );
    const others = [...measuredLines(compared, quantity), ...pinned];
    const [{ warnings }, columns] = [result, (): Column[] => curveColumns(curve)];
    return bandPlot({
      quantities: QUANTITIES,
      offered,
      quantity,
      own,
      others,
      compared,
      warnings,
      logarithmic,
      columns,
    });
  }, [result, wanted, measured, pins, logarithmic, stale]);

  return (
    <BandPanel {...{ plot, shown, hasBand, frequency }} onPick={pickFrequency} onAddBand={addBand} onView={setView}>
      {result && !plot && <p className="placeholder">The incident mode is cut off over the whole band.</p>}
      <Notice line={band} stale={stale} />
    </BandPanel>
  );
}
