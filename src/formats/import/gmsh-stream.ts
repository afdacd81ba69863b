import { quote } from "../../studies/wording";
import { numberOf } from "./mesh-text";
import { refuse } from "./reading";

const SPACE = 32;
const NEWLINE = 10;

/** Reads a Gmsh file, whose sections may hold their numbers as text or as bytes. */
export class GmshStream {
  isBinary = false;
  isLittleEndian = true;
  sizeBytes = 8;
  section = "$MeshFormat";
  private at = 0;
  private readonly view: DataView;
  private readonly decoder = new TextDecoder();

  constructor(private readonly data: Uint8Array) {
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
  }

  get isDone(): boolean {
    return this.at >= this.data.length;
  }

  fail(fault: string): never {
    const line = this.data.subarray(0, this.at).reduce((count, byte) => count + Number(byte === NEWLINE), 1);
    const place = this.isBinary ? `byte ${this.at}` : `line ${line}`;
    return refuse(`The Gmsh file ${fault} in its ${this.section} section, at ${place}. Save or copy it again.`);
  }

  /** The rest of the line. */
  line(): string {
    if (this.isDone) this.fail("stops short");
    const start = this.at;
    const end = this.data.indexOf(NEWLINE, start);
    this.at = end < 0 ? this.data.length : end + 1;
    return this.decoder.decode(this.data.subarray(start, this.at)).trim();
  }

  word(): string {
    while (this.data[this.at] <= SPACE) this.at++;
    if (this.isDone) this.fail("stops short");
    const start = this.at;
    while (this.data[this.at] > SPACE) this.at++;
    return this.decoder.decode(this.data.subarray(start, this.at));
  }

  /** A number that is text even in a binary file. */
  written(): number {
    const word = this.word();
    const value = numberOf(word);
    return Number.isFinite(value) ? value : this.fail(`has ${quote(word)} where a number belongs`);
  }

  private take(bytes: number): number {
    if (this.at + bytes > this.data.length) this.fail("stops short");
    return (this.at += bytes) - bytes;
  }

  private whole(value: number): number {
    return Number.isInteger(value) ? value : this.fail(`has ${value} where a whole number belongs`);
  }

  int(): number {
    return this.isBinary ? this.view.getInt32(this.take(4), this.isLittleEndian) : this.whole(this.written());
  }

  size(): number {
    if (!this.isBinary || this.sizeBytes === 4) return this.int();
    return Number(this.view.getBigUint64(this.take(8), this.isLittleEndian));
  }

  real(): number {
    const value = this.isBinary ? this.view.getFloat64(this.take(8), this.isLittleEndian) : this.written();
    return Number.isNaN(value) ? this.fail("has a coordinate that is no number") : value;
  }

  /** A count that the rest of the file cannot hold is refused before anything is made of it. */
  list<Item>(count: number, read: (index: number) => Item): Item[] {
    if (!Number.isInteger(count) || count < 0 || count > this.data.length - this.at)
      this.fail(`promises ${count} items that it does not hold`);
    return Array.from({ length: count }, (_, index) => read(index));
  }
}
