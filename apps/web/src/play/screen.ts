// Pictures on canvases.
import {download, make} from '../base/dom';

/** Each pixel becomes a whole block, and the browser scales that smoothly. Pixels are then sharp
 * and equally wide at any size. */
const BLOCK = 3;

const original = make('canvas');

function asCanvas(picture: ImageData): HTMLCanvasElement {
    resize(original, picture.width, picture.height);
    original.getContext('2d')?.putImageData(picture, 0, 0);
    return original;
}

function resize(canvas: HTMLCanvasElement, width: number, height: number): void {
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, {width, height});
}

export function draw(canvas: HTMLCanvasElement, picture: ImageData | undefined): void {
    const context = canvas.getContext('2d');
    if (!context) return;
    if (!picture) {
        context.clearRect(0, 0, canvas.width, canvas.height);
        return;
    }
    resize(canvas, picture.width * BLOCK, picture.height * BLOCK);
    context.imageSmoothingEnabled = false;
    context.drawImage(asCanvas(picture), 0, 0, canvas.width, canvas.height);
}

export function downloadPicture(name: string, picture: ImageData): void {
    asCanvas(picture).toBlob((png) => {
        if (png) download(name, png);
    });
}
