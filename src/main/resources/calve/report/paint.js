// Paints a view's triangles pixel by pixel, so that a field is interpolated before it is coloured.

// The lightness of each scale, or of each half of it, changes one way only, so that it can be
// read without telling red from green. The second is ColorBrewer's RdBu.
const DAMAGE_COLOURS = ["#f1f6fa", "#fde3a0", "#f7a053", "#d9503f", "#86216b", "#1f0c48"];
const STRESS_COLOURS = ["#2166ac", "#67a9cf", "#d1e5f0", "#f7f7f7", "#fddbc7", "#ef8a62", "#b2182b"];

/** The colour at a share of the way through a scale, as red, green and blue. */
function colourAt(colours, share) {
  const at = Math.max(0, Math.min(1, share)) * (colours.length - 1);
  const below = Math.min(Math.floor(at), colours.length - 2);
  const channel = (index, start) => parseInt(colours[index].slice(start, start + 2), 16);
  return [1, 3, 5].map(
      (start) =>
          Math.round(channel(below, start) + (at - below) * (channel(below + 1, start) - channel(below, start))));
}

/** Each point's place in a picture of the given size that shows two ranges. */
function inPixels(mesh, [[left, right], [bottom, top]], width, height) {
  return {
    x: mesh.right.map((u) => ((u - left) / (right - left)) * width),
    y: mesh.up.map((v) => ((top - v) / (top - bottom)) * height),
  };
}

/** The field's value in each pixel; NaN where there is no ice. */
function sample(mesh, field, {x, y}, width, height) {
  const values = new Float32Array(width * height).fill(NaN);
  const given = mesh[field.key];
  for (let triangle = 0; 3 * triangle < mesh.corners.length; triangle++) {
    const [a, b, c] = mesh.corners.subarray(3 * triangle, 3 * triangle + 3);
    const area = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    const firstColumn = Math.max(0, Math.ceil(Math.min(x[a], x[b], x[c]) - 0.5));
    const lastColumn = Math.min(width - 1, Math.floor(Math.max(x[a], x[b], x[c]) - 0.5));
    const lastRow = Math.min(height - 1, Math.floor(Math.max(y[a], y[b], y[c]) - 0.5));
    for (let row = Math.max(0, Math.ceil(Math.min(y[a], y[b], y[c]) - 0.5)); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const dx = column + 0.5 - x[a];
        const dy = row + 0.5 - y[a];
        const toB = (dx * (y[c] - y[a]) - dy * (x[c] - x[a])) / area;
        const toC = (dy * (x[b] - x[a]) - dx * (y[b] - y[a])) / area;
        if (toB >= -1e-6 && toC >= -1e-6 && toB + toC <= 1 + 1e-6) {
          values[row * width + column] = (1 - toB - toC) * given[a] + toB * given[b] + toC * given[c];
        }
      }
    }
  }
  if (field.key === "damage") keepThinCracks(mesh, {x, y}, values, width, height);
  return values;
}

/** A crack narrower than a pixel could otherwise fall between the pixels' centres. */
function keepThinCracks(mesh, {x, y}, values, width, height) {
  mesh.damage.forEach((damage, point) => {
    const pixel = Math.floor(y[point]) * width + Math.floor(x[point]);
    const inside = x[point] >= 0 && x[point] < width && y[point] >= 0 && y[point] < height;
    if (inside && damage > values[pixel]) values[pixel] = damage;
  });
}

/** The picture as a PNG address, and the values behind it. Density is pixels to a page's pixel. */
function paint(mesh, field, ranges, size, density, withMesh) {
  const [width, height] = size.map((length) => Math.max(1, Math.round(length * density)));
  const places = inPixels(mesh, ranges, width, height);
  const values = sample(mesh, field, places, width, height);
  const palette = Array.from({length: 256}, (_, level) => [...colourAt(field.colours, level / 255), 255]);
  const edge = [70, 82, 92, 255];
  const isIce = (pixel) => pixel >= 0 && pixel < values.length && !Number.isNaN(values[pixel]);
  // An edge thinner than a page's pixel would come out dashed.
  const isEdge = (pixel, column) => {
    for (let reach = 1; reach <= density; reach++) {
      if ((column >= reach && isIce(pixel - reach)) || (column + reach < width && isIce(pixel + reach)) ||
          isIce(pixel - reach * width) || isIce(pixel + reach * width))
        return true;
    }
    return false;
  };
  const image = new ImageData(width, height);
  for (let pixel = 0; pixel < values.length; pixel++) {
    const column = pixel % width;
    let colour;
    if (isIce(pixel)) {
      colour = palette[Math.round(255 * Math.max(0, Math.min(1, field.share(values[pixel]))))];
    } else if (isEdge(pixel, column)) {
      colour = edge;
    }
    for (let channel = 0; colour && channel < 4; channel++) image.data[4 * pixel + channel] = colour[channel];
  }
  const canvas = Object.assign(document.createElement("canvas"), {width, height});
  const pen = canvas.getContext("2d", {willReadFrequently: true});
  pen.putImageData(image, 0, 0);
  if (withMesh) drawMesh(pen, mesh, places, density);
  return {address: canvas.toDataURL(), values, width, height};
}

function drawMesh(pen, mesh, {x, y}, density) {
  Object.assign(pen, {strokeStyle: "rgba(40, 52, 62, 0.3)", lineWidth: 0.4 * density, lineJoin: "round"});
  for (let at = 0; at < mesh.corners.length; at += 3) {
    pen.beginPath();
    mesh.corners.subarray(at, at + 3).forEach((point) => pen.lineTo(x[point], y[point]));
    pen.closePath();
    pen.stroke();
  }
}
