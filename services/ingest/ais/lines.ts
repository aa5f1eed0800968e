export const MAX_LINE_BYTES = 64 * 1024;

const LF = 0x0a;
const CR = 0x0d;

export interface LineHandler {
  /** The bytes are lent: they may change after the call. */
  line: (bytes: Buffer, start: number, end: number) => void;
  tooLong: () => void;
}

/** Cuts chunks into lines at LF, CR LF or CR. It holds at most one line, and discards one past the limit. */
export class LineSplitter {
  private readonly held = Buffer.allocUnsafe(MAX_LINE_BYTES);
  private heldBytes = 0;
  private discarding = false;
  private endedInCr = false;

  constructor(private readonly handler: LineHandler) {}

  write(chunk: Buffer): void {
    if (!chunk.length) return;
    let start = this.endedInCr && chunk[0] === LF ? 1 : 0;
    let lf = chunk.indexOf(LF, start);
    let cr = chunk.indexOf(CR, start);
    while (lf >= 0 || cr >= 0) {
      const end = cr < 0 || (lf >= 0 && lf < cr) ? lf : cr;
      if (this.heldBytes || this.discarding || end - start > MAX_LINE_BYTES) {
        this.hold(chunk, start, end);
        this.flush();
      } else {
        this.handler.line(chunk, start, end);
      }
      start = end === cr && lf === cr + 1 ? end + 2 : end + 1;
      if (lf >= 0 && lf < start) lf = chunk.indexOf(LF, start);
      if (cr >= 0 && cr < start) cr = chunk.indexOf(CR, start);
    }
    this.endedInCr = chunk[chunk.length - 1] === CR;
    this.hold(chunk, start, chunk.length);
  }

  /** Ends the line in hand, as the end of a file does. */
  flush(): void {
    const length = this.heldBytes;
    this.heldBytes = 0;
    this.discarding = false;
    if (length) this.handler.line(this.held, 0, length);
  }

  private hold(chunk: Buffer, start: number, end: number): void {
    if (this.discarding) return;
    if (this.heldBytes + end - start <= MAX_LINE_BYTES) {
      this.heldBytes += chunk.copy(this.held, this.heldBytes, start, end);
    } else {
      this.heldBytes = 0;
      this.discarding = true;
      this.handler.tooLong();
    }
  }
}
