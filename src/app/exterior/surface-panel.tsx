import { type ReactElement, useMemo, useRef } from "react";
import { type Column, toCsv } from "../../formats/csv";
import { surfaceColumns } from "../../formats/exterior-csv";
import type { ExteriorResult, SurfaceDrawing } from "../../studies/exterior/result";
import type { ExteriorStudy } from "../../studies/exterior/schema";
import { Choice } from "../controls/choice";
import { IconButton } from "../controls/icon-button";
import { Legend } from "../field/legend";
import { QUANTITIES } from "../scene/colour-scale";
import { detectGraphics } from "../scene/graphics";
import type { SceneHandle } from "../scene/stage";
import { Panel } from "../shell/panel";
import { columnsOf, placeColumns } from "./columns";
import { unseenOn } from "./enclosure";
import { preview, tone, useShown } from "./lines";
import { Notice } from "./notice";
import { roomOf, usePlane } from "./plane";
import { PlaneControls, PlaneNotice } from "./plane-controls";
import { cutAt } from "./scene/cut";
import {
  displacementPainting,
  errorPainting,
  modePainting,
  patchColour,
  patchPainting,
  planeShape,
  pressurePainting,
  RIGID_COLOUR,
} from "./scene/painting";
import { BodyView, pictureOf } from "./scene/view";
import { type Layer, setView, useView } from "./view-state";
import { figures, toneName } from "./wording";

const PARTS = { total: "Total", scattered: "Scattered" };
/** The shapes that can have a duct or a hollow. */
const HOLLOW: readonly ExteriorStudy["body"]["shape"][] = ["nacelle", "revolution", "mesh"];

function layersOf(result: ExteriorResult | undefined): Partial<Record<Layer, string>> {
  if (!result) return { patches: "Body" };
  const { surface, shellModes = [] } = result;
  return {
    pressure: surface.drawing.isSheet ? "Pressure jump" : "Pressure",
    ...(surface.error && { error: "Error estimate" }),
    patches: "Patches",
    ...(surface.displacement && { displacement: "Displacement" }),
    ...Object.fromEntries(shellModes.map(({ wet }, i) => [`mode${i}`, `Mode ${i + 1}, ${figures(wet, 4)} Hz`])),
  };
}

function patchKey({ patches = [], shell }: ExteriorStudy, drawing: SurfaceDrawing): { name: string; colour: string }[] {
  const drawn = [...new Set(drawing.patches)].sort((a, b) => a - b);
  return drawn.map((patch) => ({
    name:
      patch < 0
        ? shell
          ? "Shell"
          : "Rigid"
        : patch < patches.length
          ? `Patch ${patch + 1}`
          : `Well ${patch - patches.length + 1}`,
    colour: patch < 0 ? RIGID_COLOUR : patchColour(patch),
  }));
}

export function SurfacePanel(): ReactElement {
  const shown = useShown(tone);
  const drawn = useShown(preview);
  const { quantity, playing, showsMesh, isOpened, reach, part, layer: wanted, plane: orientation } = useView();
  const scene = useRef<SceneHandle>(null);
  // An old result would hide the body that is now being set up.
  const isOutgrown =
    shown.stale &&
    drawn.result?.drawing &&
    (["body", "patches"] as const).some((key) => drawn.study?.[key] !== shown.study?.[key]);
  const result = isOutgrown ? undefined : shown.result;
  const study = result ? shown.study : drawn.study;
  const stale = result ? shown.stale : drawn.stale;
  const layers = layersOf(result);
  const layer = wanted in layers ? wanted : result ? "pressure" : "patches";
  // A result's drawing leaves out a diffuser's wells, which are no patches of the study.
  const showsWells = layer === "patches" && study?.body.shape === "diffuser";
  const drawing = (showsWells ? undefined : result?.surface.drawing) ?? drawn.result?.drawing;
  const mode = layer.startsWith("mode") ? result?.shellModes?.[Number(layer.slice(4))] : undefined;

  const probed = usePlane(tone, layer === "pressure" ? result?.refinements.at(-1)?.unknowns : 0);
  const { found } = probed;
  const plane = useMemo(() => {
    if (!found || !study || !drawing) return undefined;
    const { total, incident, solid } = found.field;
    const values = part === "total" ? total : total.map((value, i) => (solid[i >> 1] ? 0 : value - incident[i]));
    return { shape: planeShape(found.plane, unseenOn(study, drawing, found)), values, solid };
  }, [found, part, study, drawing]);

  const whole = useMemo(() => {
    if (!drawing) return undefined;
    const surface = result?.surface;
    if (mode) return modePainting(drawing, mode);
    if (layer === "error" && surface?.error) return errorPainting(drawing, surface.error);
    if (layer === "displacement" && surface?.displacement) return displacementPainting(drawing, surface.displacement);
    return layer === "pressure" && surface ? pressurePainting(surface, plane, quantity) : patchPainting(drawing);
  }, [drawing, result, layer, mode, plane, quantity]);
  const hasPlane = layer === "pressure" && orientation !== "none";
  const canOpen = hasPlane && study && study.side !== "inside" && !study.shell && HOLLOW.includes(study.body.shape);
  const knife = canOpen && isOpened ? found?.plane : undefined;
  const cut = useMemo(() => whole && knife && cutAt(whole.body, knife), [whole, knife]);
  const painting = useMemo(() => (whole && cut ? { ...whole, body: cut } : whole), [whole, cut]);
  const room = useMemo(() => study && roomOf(study, hasPlane ? reach : "body"), [study, hasPlane, reach]);
  const key = useMemo(
    () => (layer === "patches" && study && drawing ? patchKey(study, drawing) : []),
    [layer, study, drawing],
  );

  function columns(solved: ExteriorResult): Column[] {
    const { displacement } = solved.surface;
    const moves = ["x", "y", "z"].flatMap((axis) => [`displacement_${axis}_re`, `displacement_${axis}_im`]);
    return [
      ...surfaceColumns(solved),
      ...(displacement ? columnsOf(moves, displacement) : []),
      ...(mode ? columnsOf(["mode_x", "mode_y", "mode_z"], mode.shape) : []),
      ...(plane ? placeColumns(plane.shape.positions, "plane_") : []),
      ...(plane ? columnsOf([`plane_${part}_re`, `plane_${part}_im`], plane.values) : []),
      ...(plane ? columnsOf(["plane_solid"], plane.solid) : []),
    ];
  }

  const hasPhase = painting?.motion !== undefined || (layer === "pressure" && quantity === "instant");
  const hasMesh = layer === "error" || (!painting?.motion && !cut && !(showsWells && result) && (showsMesh || !result));
  const subtitle = result
    ? [!mode && toneName(result), plane && part === "scattered" && "scattered on the plane"].filter(Boolean).join(", ")
    : "not yet solved";
  const caption = shown.caption(
    [layers[layer]?.replace(/^./, (it) => it.toLowerCase()), subtitle].filter(Boolean).join(", "),
  );
  return (
    <Panel
      title="Surface and field"
      className="body"
      subtitle={subtitle}
      busy={shown.busy || drawn.busy || probed.busy}
      stale={stale}
      exports={{
        fileName: shown.fileName(layer),
        png: painting && detectGraphics() !== "none" ? () => pictureOf(caption, scene, painting.scale) : undefined,
        csv: result && (() => toCsv(columns(result))),
        vtk: result && (async () => (await import("../../formats/vtk")).writeSurfaceVtk(result.surface)),
      }}
    >
      <Legend series={key} />
      <div className="stage">
        {study && room && (
          <BodyView
            {...{ study, room, painting, hasPhase, playing }}
            meshLines={hasMesh ? drawing?.meshLines : cut?.edge}
            handle={scene}
          />
        )}
        {!stale && !shown.busy && <PlaneNotice line={tone} probed={probed} />}
        <Notice part="frequency" stale={stale} />
      </div>
      <div className="view-controls">
        <IconButton
          icon={playing ? "pause" : "play"}
          label={playing ? "Pause" : "Play"}
          disabled={!hasPhase}
          onClick={() => setView({ playing: !playing })}
        />
        <Choice
          label="On the surface"
          choices={layers as Record<Layer, string>}
          value={layer}
          onChange={(next) => setView({ layer: next })}
        />
        {layer === "pressure" && (
          <Choice
            label="Quantity"
            choices={QUANTITIES}
            value={quantity}
            onChange={(next) => setView({ quantity: next })}
          />
        )}
        <button
          title="Show the elements"
          aria-pressed={hasMesh}
          disabled={layer === "error" || showsWells || !result || painting?.motion !== undefined || cut !== undefined}
          onClick={() => setView({ showsMesh: !showsMesh })}
        >
          Mesh
        </button>
        {canOpen && (
          <button
            title="Cut the body away at the plane, to see into it"
            aria-pressed={isOpened}
            onClick={() => setView({ isOpened: !isOpened })}
          >
            Cut
          </button>
        )}
        <span className="spacer" />
        <IconButton icon="frame" label="Reset the camera" onClick={() => scene.current?.resetCamera()} />
      </div>
      {layer === "pressure" && (
        <PlaneControls placed={probed.placed}>
          <Choice label="On the plane" choices={PARTS} value={part} onChange={(next) => setView({ part: next })} />
        </PlaneControls>
      )}
    </Panel>
  );
}
