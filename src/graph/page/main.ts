import { counted } from '../../diagnostics/wording.js';
import { captionOf } from '../captions.js';
import { distancesFrom, type Drawing, focusOn } from '../drawing.js';
import { type Box, layOut } from '../layout.js';
import { byId } from './dom.js';
import { detailsOf, listItem, search } from './panels.js';
import { LABELLED_GAP, sceneOf, textWidthOf } from './scene.js';
import { Viewport, ZOOM_STEP } from './viewport.js';

const MOST_RESULTS = 500;

const drawing = JSON.parse(byId('drawing').textContent!) as Drawing;
const beans = new Map(drawing.beans.map((bean) => [bean.id, bean]));
const { compare } = new Intl.Collator('en', { numeric: true });
const listed = drawing.beans.toSorted((a, b) => compare(captionOf(a).title, captionOf(b).title));
const searchField = byId<HTMLInputElement>('search');
const depthField = byId<HTMLSelectElement>('depth');
const details = byId('details');
const scene = byId<SVGElement>('scene');
const viewport = new Viewport(byId('canvas'), scene);
let boxes = new Map<string, Box>();
let matches = new Set<string>();

/** The focus is kept in the address, so that Back works and a view can be linked to. */
function goTo(id: string | undefined): void {
  location.hash = new URLSearchParams(id === undefined ? { all: '' } : { bean: id }).toString();
}

function showView(): void {
  const wanted = location.hash ? new URLSearchParams(location.hash.slice(1)).get('bean') : drawing.focus;
  const bean = wanted == null ? undefined : beans.get(wanted);
  const depth = Number(depthField.value);
  const shown = bean ? focusOn(drawing, bean.id, depth) : { ...drawing, focus: undefined };
  const distances = bean && distancesFrom(drawing, bean.id, depth);
  const layout = layOut(shown, { gap: bean ? LABELLED_GAP : 90, ranks: distances, textWidthOf });
  const hadKeyboard = scene.contains(document.activeElement) || details.contains(document.activeElement);

  boxes = layout.boxes;
  scene.replaceChildren(sceneOf(shown, layout, distances));
  details.replaceChildren(...(bean ? detailsOf(bean, drawing.edges, beans) : []));
  details.hidden = depthField.disabled = byId<HTMLButtonElement>('all').disabled = !bean;
  byId('summary').textContent = bean
    ? `${shown.beans.length} of ${counted(beans.size, 'bean')}`
    : 'Click a bean to focus on it';
  viewport.show(layout, bean && boxes.get(bean.id));
  markMatches();
  if (hadKeyboard) (bean ? details : byId('canvas')).focus();
}

function showResults(): void {
  const found = search(listed, searchField.value);
  const cut = found.length > MOST_RESULTS ? `; the first ${MOST_RESULTS} are listed` : '';
  byId('count').textContent = `${counted(found.length, 'bean')}${cut}`;
  byId('results').replaceChildren(...found.slice(0, MOST_RESULTS).map((bean) => listItem(bean)));
  matches = new Set(searchField.value.trim() ? found.map(({ id }) => id) : []);
  markMatches();
}

function markMatches(): void {
  for (const box of scene.querySelectorAll<SVGElement>('.bean')) {
    box.classList.toggle('match', matches.has(box.dataset.bean!));
  }
}

function lightEdgesOf(id: string | undefined): void {
  for (const edge of scene.querySelectorAll<SVGElement>('.edge')) {
    edge.classList.toggle('lit', edge.dataset.from === id || edge.dataset.to === id);
  }
}

function beanAt({ target }: Event): string | undefined {
  return target instanceof Element ? target.closest<HTMLElement>('[data-bean]')?.dataset.bean : undefined;
}

function onActivate(event: Event): void {
  const id = beanAt(event);
  if (id !== undefined) goTo(id);
}

function onKey(event: KeyboardEvent): void {
  const { key, target } = event;
  if (key === '/' && target !== searchField) {
    event.preventDefault();
    searchField.focus();
    searchField.select();
  } else if (key === 'Escape' && !(target === searchField && searchField.value)) {
    goTo(undefined);
  } else if ((key === 'Enter' || key === ' ') && target instanceof SVGElement) {
    onActivate(event);
  }
}

function onListKey(event: KeyboardEvent): void {
  const stops = [searchField, ...byId('results').querySelectorAll('button')];
  const index = stops.findIndex((stop) => stop === event.target);
  if (event.key === 'Enter' && index === 0) stops[1]?.click();
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  event.preventDefault();
  stops[index + (event.key === 'ArrowDown' ? 1 : -1)]?.focus();
}

addEventListener('hashchange', showView);
addEventListener('click', onActivate);
addEventListener('keydown', onKey);
for (const type of ['pointerover', 'focusin']) addEventListener(type, (event) => lightEdgesOf(beanAt(event)));
byId('canvas').addEventListener('keyup', (event) => {
  const id = beanAt(event);
  if (event.key === 'Tab' && id !== undefined) viewport.reveal(boxes.get(id)!);
});
document.querySelector('nav')!.addEventListener('keydown', onListKey);
searchField.addEventListener('input', showResults);
depthField.addEventListener('change', showView);
byId('all').addEventListener('click', () => goTo(undefined));
byId('fit').addEventListener('click', () => viewport.fit());
byId('zoom-in').addEventListener('click', () => viewport.zoom(ZOOM_STEP));
byId('zoom-out').addEventListener('click', () => viewport.zoom(1 / ZOOM_STEP));

// A drawing that `--focus` has cut down is meant to be seen whole.
if (drawing.focus !== undefined) depthField.value = 'Infinity';
showView();
showResults();
