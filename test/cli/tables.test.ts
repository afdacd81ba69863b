import { expect, test } from "vitest";
import { sordino } from "./sordino";

const study = {
  version: 1,
  kind: "silencer",
  frequencies: { from: 80, to: 400, step: 5 },
  ends: { source: { model: "anechoic" }, termination: { model: "anechoic" } },
  components: [{ type: "pipe", radius: 0.1, length: 1 }],
};

test.each([
  [[], "frequency_hz,tl_db,error_db,reflected_fraction,absorbed_fraction,il_db,nr_db", 65],
  [["--table", "octave"], "frequency_hz,tl_db,lower_hz,upper_hz,samples,il_db,nr_db", 2],
  [["--table", "third-octave"], "frequency_hz,tl_db,lower_hz,upper_hz,samples,il_db,nr_db", 6],
  [["--table", "four-pole"], "frequency_hz,tl_db,a_re,a_im,b_re,b_im,c_re,c_im,d_re,d_im", 65],
  [["--table", "plane-wave"], "frequency_hz,plane_wave_tl_db", 65],
  [["--table", "cut-ons"], "frequency_hz,component,place", 1],
  [
    ["--scattering", "1200"],
    "frequency_hz,from_end,from_m,from_n,from_sine,to_end,to_m,to_n,to_sine,re,im,power_fraction",
    36,
  ],
])("run %j prints its table", (options, header, count) => {
  const { status, stdout, stderr } = sordino(["run", "-", ...options], study);
  const [first, ...rows] = stdout.trimEnd().split("\n");
  expect({ status, stderr, first, count: rows.length }).toEqual({ status: 0, stderr: "", first: header, count });
});

test.each([[["--table", "fifth"]], [["--scattering", "-3"]], [["--scattering", "100", "--table", "octave"]]])(
  "run %j is bad input",
  (options) => {
    expect(sordino(["run", "-", ...options], study)).toMatchObject({ status: 2, stdout: "" });
  },
);

const common = { version: 1, frequencies: [500, 1000, 1500, 2000] };
const layers = [
  { type: "perforate", thickness: 0.001, holeDiameter: 0.001, porosity: 0.05 },
  { type: "cavity", depth: 0.03 },
];
const liner = { ...common, kind: "liner", liner: { layers } };
const modes = {
  ...common,
  kind: "modes",
  frequency: 1000,
  section: { shape: "circle", radius: 0.1 },
  wall: { liner: { layers } },
  order: 0,
  count: 2,
};
const wedge = {
  version: 1,
  kind: "modes",
  frequency: 500,
  wedge: { halfAngle: 0.1, innerRadius: 0.3, outerRadius: 0.6 },
  wall: { impedance: [2, 1] },
};

test.each([
  ["curves", liner, "frequency_hz,resistance,reactance"],
  ["conductivity", liner, "frequency_hz,stokes"],
  ["time-domain", liner, "term,"],
  ["time-domain-fit", liner, "frequency_hz,"],
  ["echo", liner, "time_s,"],
  ["modes", modes, "frequency_hz,"],
  ["attenuation", modes, "frequency_hz,forward_db_per_m"],
  ["impedance-map", modes, "resistance,reactance,"],
  ["loci", wedge, "radius_m,"],
  ["field", wedge, "x_m,y_m,"],
])("the %s table is printed", (table, input, start) => {
  const { status, stdout } = sordino(["run", "-", "--table", table], input);
  expect({ status, start: stdout.slice(0, start.length) }).toEqual({ status: 0, start });
  expect(stdout.split("\n").length).toBeGreaterThan(4);
});

test.each([
  [["--table", "octave"], liner, '"time-domain"'],
  [["--accuracy", "0.1"], liner, "no such setting"],
  [["--scattering", "100"], modes, 'needs a "silencer" study'],
])("run %j names what this kind of study lacks", (options, input, words) => {
  expect(sordino(["run", "-", ...options], input)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

test("a source spectrum gives a row for each band, and one for them all", () => {
  const noise = { spectrum: "octave", quantity: "power", levels: { frequencies: [125, 250], values: [90, 90] } };
  const rowsOf = (table: string): string[] =>
    sordino(["run", "-", "--table", table], { ...study, ends: { ...study.ends, noise } })
      .stdout.trimEnd()
      .split("\n");
  const levels = "il_db,power_db,power_dba,unsilenced_power_db,unsilenced_power_dba";
  const [bands, overall] = ["noise", "overall-noise"].map(rowsOf);
  expect([bands[0], bands.length]).toEqual([`frequency_hz,lower_hz,upper_hz,source_power_db,${levels}`, 3]);
  expect(overall[0]).toBe(levels);
  expect(Number(overall[1].split(",")[1])).toBeCloseTo(93.0103, 3);
});
