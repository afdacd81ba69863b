import { DataTexture, DoubleSide, LinearFilter, ShaderMaterial, Vector2 } from "three";
import type { ColourScale } from "./colour-scale";

const VERTEX = /* glsl */ `
  attribute vec2 pressure;
  varying vec2 p;
  varying float light;

  void main() {
    p = pressure;
    vec3 facing = normalize(normalMatrix * normal);
    // Faint, so that the colours can still be read against the bar, but darker at the rim to part white from paper.
    light = 0.8 + 0.2 * abs(dot(facing, normalize(vec3(0.1, 0.6, 0.8)))) - 0.2 * pow(1.0 - abs(facing.z), 3.0);
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }
`;

const FRAGMENT = /* glsl */ `
  uniform vec2 phasor;
  uniform vec2 range;
  uniform sampler2D palette;
  varying vec2 p;
  varying float light;

  float instant() { return p.x * phasor.x - p.y * phasor.y; }
  float amplitude() { return length(p); }
  float level() { return 10.0 * log(max(dot(p, p), 1e-30)) / log(10.0); }

  void main() {
    float place = (QUANTITY() - range.x) / (range.y - range.x);
    gl_FragColor = vec4(light * textureLod(palette, vec2(place, 0.5), 0.0).rgb, 1.0);
  }
`;

/** The colours go in as they are, since the shader writes to the screen with no conversion. */
function paletteOf(colours: readonly string[]): DataTexture {
  const bytes = colours.flatMap((hex) => [...[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)), 255]);
  const texture = new DataTexture(Uint8Array.from(bytes), colours.length, 1);
  return Object.assign(texture, { magFilter: LinearFilter, minFilter: LinearFilter, needsUpdate: true });
}

/** Colours a complex pressure. The phase is a uniform, so animating it uploads no geometry. */
export class FieldMaterial extends ShaderMaterial {
  private colours?: readonly string[];

  constructor() {
    super({
      vertexShader: VERTEX,
      fragmentShader: FRAGMENT,
      uniforms: { phasor: { value: new Vector2(1, 0) }, range: { value: new Vector2() }, palette: { value: null } },
      side: DoubleSide,
      // Keeps the body's edges in front of the surfaces that they lie on.
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    });
  }

  setScale({ quantity, low, high, colours }: ColourScale): void {
    // The scale's ends fall on the centres of the first and last texel.
    const half = (high - low) / (colours.length - 1) / 2;
    this.uniforms.range.value = new Vector2(low - half, high + half);
    if (this.defines.QUANTITY === quantity && this.colours === colours) return;
    this.colours = colours;
    this.uniforms.palette.value?.dispose();
    this.uniforms.palette.value = paletteOf(colours);
    this.defines = { QUANTITY: quantity };
    this.needsUpdate = true;
  }

  setPhase(phase: number): void {
    this.uniforms.phasor.value = new Vector2(Math.cos(phase), Math.sin(phase));
  }
}
