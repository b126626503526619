// What is drawn where on the screen, so that labels can keep clear of it.
import type { Point } from "./frame";

export type Box = [left: number, top: number, right: number, bottom: number];

const cell = 3; // pixels

/** A coarse bitmap of one map's area. */
export class Space {
  private readonly columns: number;
  private readonly cells: Uint8Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.columns = Math.ceil(width / cell);
    this.cells = new Uint8Array(this.columns * Math.ceil(height / cell));
  }

  contains([left, top, right, bottom]: Box): boolean {
    return left >= 0 && top >= 0 && right < this.width && bottom < this.height;
  }

  isFree(box: Box): boolean {
    return this.rows(box).every((row) => !row.includes(1));
  }

  take(box: Box): void {
    for (const row of this.rows(box)) row.fill(1);
  }

  takeLine(from: Point, to: Point): void {
    // Zoomed far in, a line is mostly off the screen: only its part within reach is walked.
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
    const nearest = (this.width / 2 - from.x) * dx + (this.height / 2 - from.y) * dy;
    const reach = Math.hypot(this.width, this.height) / 2;
    for (let along = Math.max(0, nearest - reach); along < Math.min(length, nearest + reach); along += cell) {
      const [x, y] = [from.x + along * dx, from.y + along * dy];
      if (this.contains([x, y, x, y]))
        this.cells[Math.floor(y / cell) * this.columns + Math.floor(x / cell)] = 1;
    }
  }

  private rows([left, top, right, bottom]: Box): Uint8Array[] {
    const first = Math.max(0, Math.round(left / cell));
    const end = Math.min(this.columns, Math.round(right / cell));
    const rows = [];
    const last = Math.round(Math.min(bottom, this.height) / cell);
    for (let row = Math.max(0, Math.round(top / cell)); row < last && first < end; row++) {
      rows.push(this.cells.subarray(row * this.columns + first, row * this.columns + end));
    }
    return rows;
  }
}
