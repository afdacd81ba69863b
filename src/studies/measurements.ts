// Measured curves travel in a study of any kind, so that they are saved and shared with it. A solver reads one
// only where the study names it as its source spectrum.
import { z } from "zod";
import { field } from "./fields";
import type { Path, Problem } from "./problems";

export const QUANTITIES = {
  "transmission-loss": "Transmission loss",
  "insertion-loss": "Insertion loss",
  "noise-reduction": "Noise reduction",
  attenuation: "Attenuation per metre",
  level: "Level or source spectrum",
  absorption: "Absorption",
  impedance: "Impedance",
} as const;
export type Quantity = keyof typeof QUANTITIES;

/** Frequencies in one measurement, and in all of a study's together. */
export const MOST_MEASURED = 50_000;
const MOST_IN_ALL = 100_000;
export const LARGEST_VALUE = 1e12;

const value = z.number().min(-LARGEST_VALUE).max(LARGEST_VALUE);

const measurement = field(
  z.strictObject({
    name: field(z.string().max(200), { title: "Name", initial: "Measured" }),
    quantity: field(z.enum(Object.keys(QUANTITIES) as [Quantity, ...Quantity[]]), {
      title: "Quantity",
      choices: QUANTITIES,
      initial: "transmission-loss",
    }),
    frequencies: field(z.array(z.number().gt(0).max(LARGEST_VALUE)).min(1).max(MOST_MEASURED), {
      title: "Frequencies",
      description: "Ascending.",
      unit: "Hz",
      initial: [100],
    }),
    values: field(
      z
        .array(z.union([value, z.tuple([value, value])]))
        .min(1)
        .max(MOST_MEASURED),
      {
        title: "Values",
        description:
          "One for each frequency: dB for a loss or a level, dB/m for attenuation, a fraction for absorption, and " +
          "[resistance, reactance] over ρc, with exp(+iωt), for impedance.",
        initial: [0],
      },
    ),
  }),
  { title: "Measurement" },
);

export const measurements = field(z.array(measurement).max(50), {
  title: "Measurements",
  description: "Curves to compare with the result. They do not change it, unless one is named as the source spectrum.",
});

export type Measurement = z.infer<typeof measurement>;

function checkMeasurement({ quantity, frequencies, values }: Measurement, path: Path): Problem[] {
  const fault = (message: string, ...place: Path): Problem[] => [{ path: [...path, ...place], message }];
  if (values.length !== frequencies.length) {
    return fault(
      `There are ${values.length} values for ${frequencies.length} frequencies. Give one for each.`,
      "values",
    );
  }
  const falls = frequencies.findIndex((frequency, i) => frequency <= frequencies[i - 1]);
  if (falls >= 0) {
    const message = `${frequencies[falls]} Hz follows ${frequencies[falls - 1]} Hz. List each once, in ascending order.`;
    return fault(message, "frequencies", falls);
  }
  const isComplex = quantity === "impedance";
  const wrong = values.findIndex((entry) => Array.isArray(entry) !== isComplex);
  const form = isComplex ? "[resistance, reactance]" : "one number";
  return wrong < 0 ? [] : fault(`${QUANTITIES[quantity]} needs ${form} at each frequency.`, "values", wrong);
}

export function checkMeasurements(
  study: { measurements?: Measurement[] },
  isSound: (path: Path) => boolean,
): Problem[] {
  if (!study.measurements || !isSound(["measurements"])) return [];
  const total = study.measurements.reduce((sum, { frequencies }) => sum + frequencies.length, 0);
  if (total > MOST_IN_ALL) {
    const message = `The measurements have ${total} frequencies in all, but may have ${MOST_IN_ALL}. Remove some.`;
    return [{ path: ["measurements"], message }];
  }
  return study.measurements.flatMap((entry, i) => checkMeasurement(entry, ["measurements", i]));
}
