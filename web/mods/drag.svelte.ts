export const ROW_HEIGHT = 64;

const EDGE = 130;
const SCROLL_STEP = 14;

/** Dragging a row by mouse or finger. Rows have one height, so the place follows from the distance. */
export class RowDrag {
  from = $state<number>();
  distance = $state(0);
  private count = 0;

  get to(): number {
    return Math.max(
      0,
      Math.min(this.count - 1, (this.from ?? 0) + Math.round(this.distance / ROW_HEIGHT)),
    );
  }

  /** How far a row is drawn from its place. */
  offsetOf(index: number): number {
    const { from, to } = this;
    if (from === undefined) return 0;
    if (index === from) return this.distance;
    if (index > from && index <= to) return -ROW_HEIGHT;
    return index < from && index >= to ? ROW_HEIGHT : 0;
  }

  begin(event: PointerEvent, from: number, count: number, drop: (to: number) => void): void {
    if (event.button !== 0) return;
    const start = event.clientY + window.scrollY;
    const listening = new AbortController();
    const { signal } = listening;
    let y = event.clientY;
    Object.assign(this, { from, count, distance: 0 });

    const follow = () => {
      if (signal.aborted) return;
      if (y !== event.clientY && y < EDGE) window.scrollBy(0, -SCROLL_STEP);
      if (y !== event.clientY && y > window.innerHeight - EDGE) window.scrollBy(0, SCROLL_STEP);
      const distance = y + window.scrollY - start;
      this.distance = Math.max(
        -from * ROW_HEIGHT,
        Math.min((count - 1 - from) * ROW_HEIGHT, distance),
      );
      requestAnimationFrame(follow);
    };

    const end = (dropped: boolean) => {
      this.distance = y + window.scrollY - start;
      listening.abort();
      if (dropped && this.to !== from) drop(this.to);
      this.from = undefined;
    };

    window.addEventListener('pointermove', ({ clientY }) => (y = clientY), { signal });
    window.addEventListener('pointerup', () => end(true), { signal });
    window.addEventListener('pointercancel', () => end(false), { signal });
    follow();
  }
}
