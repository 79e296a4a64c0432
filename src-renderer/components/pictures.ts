export function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

/** Redraws any picture that the window can show as a PNG, at a scale chosen from its size. */
export async function pngOf(picture: Blob, scaleFor: (width: number, height: number) => number): Promise<Blob> {
  const image = new Image();
  image.src = await dataUrlOf(picture);
  await image.decode();
  const scale = scaleFor(image.naturalWidth, image.naturalHeight);
  const [width, height] = [image.naturalWidth, image.naturalHeight].map((side) => Math.ceil(side * scale));
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  return canvas.convertToBlob({ type: 'image/png' });
}
