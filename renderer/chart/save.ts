import type { Handle } from '../../engine/model/recipe.ts';
import { askMain } from '../link/main.ts';
import { messages } from '../notices/messages.svelte.ts';
import { draw } from './draw.ts';
import type { Palette } from './palette.ts';
import type { Drawing } from './wording.ts';

/** The same whatever the window's size. A PNG has twice the pixels each way. */
const SIZE = { width: 960, height: 540 };
const SHARPNESS = 2;

async function asPng(svg: string): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(SHARPNESS * SIZE.width, SHARPNESS * SIZE.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

/** `beside` is the file next to which the dialog opens. */
export async function savePicture(drawing: Drawing, palette: Palette, format: 'png' | 'svg', beside?: Handle) {
  const svg = new XMLSerializer().serializeToString(draw(drawing, palette, SIZE));
  const bytes = format === 'png' ? await asPng(svg) : new TextEncoder().encode(`${svg}\n`);
  const saved = await askMain('savePicture', { format, bytes, beside });
  if (saved) messages.say(`Saved the chart as “${saved.name}”.`);
}
