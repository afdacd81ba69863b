import { listed, tidy } from "../../studies/wording";

/** The SI value is `shown × factor + offset`. */
interface Unit {
  symbol: string;
  factor: number;
  offset?: number;
  aliases?: string[];
  /** Rounding would carry 90° behind a flange, and 180° past π. */
  isUnrounded?: boolean;
}

/** By the schema's SI unit. The first of each list is the one shown. */
const UNITS: Readonly<Record<string, Unit[]>> = {
  "": [
    { symbol: "", factor: 1 },
    { symbol: "%", factor: 0.01 },
  ],
  m: [
    { symbol: "mm", factor: 1e-3 },
    { symbol: "cm", factor: 1e-2 },
    { symbol: "m", factor: 1 },
    { symbol: "µm", factor: 1e-6, aliases: ["um"] },
    { symbol: "in", factor: 0.0254, aliases: ['"', "inch", "inches"] },
    { symbol: "ft", factor: 0.3048, aliases: ["'"] },
  ],
  K: [
    { symbol: "°C", factor: 1, offset: 273.15, aliases: ["C", "degC"] },
    { symbol: "K", factor: 1 },
    { symbol: "°F", factor: 5 / 9, offset: 273.15 - 160 / 9, aliases: ["F", "degF"] },
  ],
  Pa: [
    { symbol: "kPa", factor: 1e3 },
    { symbol: "Pa", factor: 1 },
    { symbol: "MPa", factor: 1e6 },
    { symbol: "bar", factor: 1e5 },
    { symbol: "atm", factor: 101325 },
    { symbol: "psi", factor: 6894.757293168 },
  ],
  rad: [
    { symbol: "rad", factor: 1 },
    { symbol: "°", factor: Math.PI / 180, aliases: ["deg"] },
  ],
  "rad from the axis": [
    { symbol: "°", factor: Math.PI / 180, aliases: ["deg"], isUnrounded: true },
    { symbol: "rad", factor: 1 },
  ],
  Hz: [
    { symbol: "Hz", factor: 1 },
    { symbol: "kHz", factor: 1e3 },
  ],
  s: [
    { symbol: "ms", factor: 1e-3 },
    { symbol: "s", factor: 1 },
    { symbol: "µs", factor: 1e-6, aliases: ["us"] },
  ],
  "s of listening": [{ symbol: "s", factor: 1 }],
  "m/s": [
    { symbol: "m/s", factor: 1 },
    { symbol: "km/h", factor: 1 / 3.6 },
    { symbol: "ft/s", factor: 0.3048 },
  ],
  "m²/s": [
    { symbol: "mm²/s", factor: 1e-6, aliases: ["cSt"] },
    { symbol: "m²/s", factor: 1 },
  ],
  "N/m²": [
    { symbol: "GPa", factor: 1e9 },
    { symbol: "MPa", factor: 1e6 },
    { symbol: "Pa", factor: 1, aliases: ["N/m2"] },
  ],
  "Pa s/m²": [
    { symbol: "Pa s/m²", factor: 1, aliases: ["rayl/m", "N s/m4"] },
    { symbol: "kPa s/m²", factor: 1e3 },
  ],
};

const unitsOf = (unit = ""): Unit[] => UNITS[unit] ?? [{ symbol: unit, factor: 1 }];
const toSi = (value: number, { factor, offset = 0, isUnrounded }: Unit): number =>
  isUnrounded ? value * factor : tidy(value * factor + offset, 14);

export const shownUnit = (unit?: string): string => unitsOf(unit)[0].symbol;
export const fromShown = (value: number, unit?: string): number => toSi(value, unitsOf(unit)[0]);

export function toShown(value: number, unit?: string): number {
  const { factor, offset = 0 } = unitsOf(unit)[0];
  return tidy((value - offset) / factor);
}

/** Without the unit's symbol. */
export const formatQuantity = (value: number, unit?: string): string => String(tidy(toShown(value, unit), 7));

export type Reading<Value> = { value: Value } | { error: string };

const QUANTITY = /^([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)\s*(.*)$/i;
export const MAYBE_THOUSANDS = /^[-+]?[1-9]\d{0,2},\d{3}$/;
const spelling = (symbol: string): string =>
  symbol
    .normalize("NFKC")
    .replace(/[\s·*^]/g, "")
    .toLowerCase();

/** The SI value of typed text such as "350", "0,35 m" or "2 in". A bare number is in the shown unit. */
export function parseQuantity(text: string, unit?: string): Reading<number> {
  const match = QUANTITY.exec(text.trim().replace(/[−–]/g, "-"));
  if (!match || /^[\d.,]/.test(match[2])) return { error: "Type one number, such as 12.5." };
  const [, digits, symbol] = match;
  if (MAYBE_THOUSANDS.test(digits)) {
    return { error: `Is that ${digits.replace(",", "")} or ${digits.replace(",", ".")}? Type one of them.` };
  }
  const units = unitsOf(unit);
  const isMeant = ({ symbol: own, aliases = [] }: Unit): boolean =>
    [own, ...aliases].map(spelling).includes(spelling(symbol));
  const meant = symbol === "" ? units[0] : units.find(isMeant);
  if (!meant) {
    const known = units.map((each) => each.symbol || "no unit");
    return { error: `Unknown unit "${symbol}". Use ${listed(known, "or")}.` };
  }
  const value = toSi(Number(digits.replace(",", ".")), meant);
  return Number.isFinite(value) ? { value } : { error: "That number is too large." };
}

/** Commas alone part numbers, as in "63,125,250", unless one may be a decimal mark or group thousands. */
const isCommaList = (word: string): boolean =>
  /,.*,|\./.test(word) && !/,0\d|(^|,)[-+]?[1-9],\d{3}(,|$)|^[-+]?[1-9]\d{0,2}(,\d{3}\.\d*|\.\d{3},\d+)$/.test(word);

/** Bare numbers in the shown unit. Where only semicolons or spaces part them, a comma is a decimal mark. */
export function parseQuantities(text: string, unit?: string): Reading<number[]> {
  const parts = text.split(/[\s;]+/).filter(Boolean);
  const bare = parts.map((part) => part.replace(/^,|,$/g, "")).filter(Boolean);
  const words = bare.length === 1 && isCommaList(bare[0]) ? bare[0].split(",").filter(Boolean) : bare;
  const hasDecimalCommas = words.length > 1 && !parts.some((part) => /^,|,$|\./.test(part));
  const unclear = words.find(
    (word, i) =>
      /^,\d/.test(parts[i] ?? "") ||
      (word.includes(",") && (!hasDecimalCommas || MAYBE_THOUSANDS.test(word) || /,.*,/.test(word))),
  );
  if (unclear !== undefined) {
    return {
      error: `A comma at "${unclear}" can be read in two ways. Use a decimal point, ungrouped thousands, and spaces between numbers.`,
    };
  }
  const group = words.slice(1).find((word) => /^0\d\d$/.test(word));
  if (group) return { error: `"${group}" looks like part of a larger number. Type thousands without a space.` };
  const numbers = words.map((word) => Number(word.replace(",", ".")));
  const stray = words.find((_, i) => !Number.isFinite(numbers[i]));
  if (stray !== undefined) return { error: `"${stray}" is not a number. Part the numbers with commas or spaces.` };
  if (words.length === 0) return { error: "Type at least one number." };
  return { value: numbers.map((number) => fromShown(number, unit)) };
}
