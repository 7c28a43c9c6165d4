import type { Box, Layout } from '../layout.js';

const MARGIN = 24;
const KEY_STEP = 80;
const DRAG_THRESHOLD = 4;
const SCALES = { least: 0.0005, withText: 0.2, readable: 0.75, fitted: 1.15, most: 4 };
export const ZOOM_STEP = 1.4;

/** Pans and zooms the scene, by pointer, wheel and keys. */
export class Viewport {
  #x = 0;
  #y = 0;
  #scale = 1;
  #size = { width: 0, height: 0 };
  /** Fits the view to a new size of the canvas, until the reader pans or zooms. */
  #showAgain: (() => void) | undefined;

  constructor(
    private readonly canvas: SVGSVGElement,
    private readonly scene: SVGElement,
  ) {
    canvas.addEventListener('pointerdown', (event) => this.#drag(event));
    canvas.addEventListener('wheel', (event) => this.#onWheel(event), { passive: false });
    canvas.addEventListener('keydown', (event) => this.#onKey(event));
    new ResizeObserver(() => this.#showAgain?.()).observe(canvas);
  }

  /** Shows all of a layout or, if that would be too small to read, the surroundings of `focus`. */
  show(layout: Layout, focus: Box | undefined): void {
    this.#size = layout;
    this.fit();
    if (focus && this.#scale < SCALES.readable) {
      this.#scale = SCALES.readable;
      const fitsAcross = layout.width * this.#scale <= this.canvas.clientWidth;
      this.#centreOn(fitsAcross ? { ...focus, x: 0, width: layout.width } : focus);
    }
    this.#showAgain = () => this.show(layout, focus);
  }

  fit(): void {
    const { width, height } = this.#size;
    const { clientWidth, clientHeight } = this.canvas;
    const fitting = Math.min((clientWidth - 2 * MARGIN) / width, (clientHeight - 2 * MARGIN) / height);
    this.#scale = Math.max(SCALES.least, Math.min(SCALES.fitted, fitting));
    this.#centreOn({ x: 0, y: 0, width, height });
  }

  /** Pans only if the box is out of sight. */
  reveal(box: Box): void {
    const x = this.#x + (box.x + box.width / 2) * this.#scale;
    const y = this.#y + (box.y + box.height / 2) * this.#scale;
    if (x < 0 || y < 0 || x > this.canvas.clientWidth || y > this.canvas.clientHeight) this.#centreOn(box);
  }

  zoom(factor: number, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2): void {
    const scale = Math.max(SCALES.least, Math.min(SCALES.most, this.#scale * factor));
    const change = scale / this.#scale;
    this.#scale = scale;
    this.#moveTo(x - (x - this.#x) * change, y - (y - this.#y) * change);
  }

  #centreOn({ x, y, width, height }: Box): void {
    const { clientWidth, clientHeight } = this.canvas;
    this.#moveTo(
      clientWidth / 2 - (x + width / 2) * this.#scale,
      clientHeight / 2 - (y + height / 2) * this.#scale,
    );
  }

  #moveTo(x: number, y: number): void {
    this.#showAgain = undefined;
    [this.#x, this.#y] = [x, y];
    this.scene.setAttribute('transform', `translate(${x} ${y}) scale(${this.#scale})`);
    this.scene.classList.toggle('distant', this.#scale < SCALES.withText);
  }

  #drag(start: PointerEvent): void {
    if (start.button !== 0) return;
    const [x, y] = [this.#x, this.#y];
    const ended = new AbortController();
    const { signal } = ended;
    const follow = ({ clientX, clientY }: PointerEvent): void => {
      const [across, down] = [clientX - start.clientX, clientY - start.clientY];
      // Once the pointer is captured, letting go is no click on a bean.
      if (Math.hypot(across, down) > DRAG_THRESHOLD) this.canvas.setPointerCapture(start.pointerId);
      if (this.canvas.hasPointerCapture(start.pointerId)) this.#moveTo(x + across, y + down);
    };
    addEventListener('pointermove', follow, { signal });
    for (const type of ['pointerup', 'pointercancel'])
      addEventListener(type, () => ended.abort(), { signal });
  }

  #onWheel(event: WheelEvent): void {
    event.preventDefault();
    const { left, top } = this.canvas.getBoundingClientRect();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    this.zoom(Math.exp(-pixels / 400), event.clientX - left, event.clientY - top);
  }

  #onKey(event: KeyboardEvent): void {
    const actions: Record<string, () => void> = {
      ArrowLeft: () => this.#moveTo(this.#x + KEY_STEP, this.#y),
      ArrowRight: () => this.#moveTo(this.#x - KEY_STEP, this.#y),
      ArrowUp: () => this.#moveTo(this.#x, this.#y + KEY_STEP),
      ArrowDown: () => this.#moveTo(this.#x, this.#y - KEY_STEP),
      '+': () => this.zoom(ZOOM_STEP),
      '=': () => this.zoom(ZOOM_STEP),
      '-': () => this.zoom(1 / ZOOM_STEP),
      '0': () => this.fit(),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}
