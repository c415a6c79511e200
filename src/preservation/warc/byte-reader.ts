const NOTHING: Buffer = Buffer.alloc(0);
const LINE_FEED = 0x0a;

/** Reads a stream of bytes by lines and by counts, as WARC and HTTP need. */
export class ByteReader {
  /** How many bytes have been read. */
  position = 0;
  private held = NOTHING;
  private readonly source: AsyncIterator<Buffer>;

  constructor(source: AsyncIterable<Buffer>) {
    this.source = source[Symbol.asyncIterator]();
  }

  /** A line with its ending, or `most` bytes of it. It is empty at the end of the stream. */
  async line(most: number): Promise<Buffer> {
    let end = this.held.indexOf(LINE_FEED);
    while (end < 0 && this.held.length < most && (await this.fill())) {
      end = this.held.indexOf(LINE_FEED);
    }
    return this.cut(Math.min(end < 0 ? most : end + 1, most));
  }

  /** So many bytes, or as many as there are. */
  async bytes(count: number): Promise<Buffer> {
    let hasMore = true;
    while (hasMore && this.held.length < count) hasMore = await this.fill();
    return this.cut(count);
  }

  /** As `bytes`, but as they come. */
  async *take(count = Infinity): AsyncGenerator<Buffer> {
    let left = count;
    while (left > 0 && (this.held.length > 0 || (await this.fill()))) {
      const chunk = this.cut(left);
      left -= chunk.length;
      yield chunk;
    }
  }

  /** Drops all that comes before the next match, which is no longer than `reach`. */
  async skipTo(pattern: RegExp, reach: number): Promise<void> {
    for (;;) {
      const at = this.held.toString('latin1').search(pattern);
      this.cut(at < 0 ? Math.max(0, this.held.length - reach) : at);
      if (at >= 0) return;
      if (!(await this.fill())) return void this.cut(reach);
    }
  }

  /** Takes back bytes that were just read. */
  unread(bytes: Buffer): void {
    this.held = this.held.length > 0 ? Buffer.concat([bytes, this.held]) : bytes;
    this.position -= bytes.length;
  }

  async close(): Promise<void> {
    await this.source.return?.();
  }

  private cut(count: number): Buffer {
    const chunk = this.held.subarray(0, count);
    this.held = this.held.subarray(chunk.length);
    this.position += chunk.length;
    return chunk;
  }

  private async fill(): Promise<boolean> {
    const next = await this.source.next();
    if (next.done) return false;
    this.held = this.held.length > 0 ? Buffer.concat([this.held, next.value]) : next.value;
    return true;
  }
}
