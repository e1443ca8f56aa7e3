// Sets a painted view in an SVG figure, with its axes and colour scale.

const MARGIN = {
  left: 78,
  right: 18,
  top: 34,
  bottom: 92
};
const INK = {
  fill: "none",
  stroke: "#222"
};

function draw(parent, name, attributes, text) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text ?? "";
  parent?.append(element);
  return element;
}

function shown(value, digits = 8) {
  const grouped = Math.abs(value) >= 1e4;
  return (value + 0)
      .toLocaleString("en-US", {maximumSignificantDigits: digits, useGrouping: grouped})
      .replace("-", "\u2212");
}

/** The least of 1, 2, 5, 10, 20 and so on that reaches the value. */
function roundUp(value) {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * [1, 2, 5, 10].find((multiple) => multiple * decade >= 0.999 * value);
}

function ticks([low, high], most) {
  const step = roundUp((high - low) / Math.max(2, most));
  const first = Math.ceil(low / step);
  return Array.from({length: Math.floor(high / step) - first + 1}, (_, i) => (first + i) * step);
}

/** The largest box for two ranges: true to scale, unless that would leave only a strip. */
function boxFor(ranges, figureWidth, isPlan) {
  const [across, up] = ranges.map(([low, high]) => high - low);
  const scale = Math.min((figureWidth - MARGIN.left - MARGIN.right) / across, 320 / up);
  const stretch = up * scale < (isPlan ? 35 : 70) ? roundUp(110 / (up * scale)) : 1;
  return {size: [across * scale, up * scale * stretch], stretch};
}

function drawAxes(svg, axes, ranges, size, stretch) {
  const [width, height] = size;
  const units = ranges.map(([low, high], i) => axes[i] !== "z" && Math.max(-low, high) > 2e4 ? [1000, "km"] : [1, "m"]);
  const [[left, right], [bottom, top]] = ranges;
  const foot = MARGIN.top + height;
  for (const tick of ticks(ranges[0], width / 65)) {
    const x = MARGIN.left + ((tick - left) / (right - left)) * width;
    draw(svg, "path", {d: `M${x} ${foot}v5`, ...INK});
    draw(svg, "text", {x, y: foot + 19, "text-anchor": "middle"}, shown(tick / units[0][0]));
  }
  for (const tick of ticks(ranges[1], height / 26)) {
    const y = foot - ((tick - bottom) / (top - bottom)) * height;
    draw(svg, "path", {d: `M${MARGIN.left} ${y}h-5`, ...INK});
    draw(svg, "text", {x: MARGIN.left - 8, y: y + 4.5, "text-anchor": "end"}, shown(tick / units[1][0]));
  }
  draw(svg, "rect", {x: MARGIN.left, y: MARGIN.top, width, height, ...INK});
  const note = stretch > 1 ? `; ${axes[1]} is stretched ${stretch} times` : "";
  draw(
      svg, "text", {x: MARGIN.left + width / 2, y: foot + 37, "text-anchor": "middle"},
      `${axes[0]} (${units[0][1]})${note}`);
  draw(
      svg, "text", {x: -(foot - height / 2), y: 17, transform: "rotate(-90)", "text-anchor": "middle"},
      `${axes[1]} (${units[1][1]})`);
}

function drawSea(svg, [bottom, top], size) {
  const [width, height] = size;
  const depth = Math.min(1, -bottom / (top - bottom)) * height;
  if (depth > 0) {
    draw(svg, "rect", {x: MARGIN.left, y: MARGIN.top + height - depth, width, height: depth, fill: "#d5e3ea"});
  }
  if (depth > 0 && depth < height) {
    const d = `M${MARGIN.left} ${MARGIN.top + height - depth}h${width}`;
    return () => draw(svg, "path", {d, stroke: "#35566b", "stroke-width": 0.7, "stroke-dasharray": "5 4"});
  }
  return () => {};
}

/** The ground under each segment of the bed, which has two coordinates for each end. */
function drawBed(svg, bed, ranges, size) {
  const [width, height] = size;
  const [[left, right], [bottom, top]] = ranges;
  const across = (u) => ((u - left) / (right - left)) * width;
  const down = (z) => ((top - z) / (top - bottom)) * height;
  let d = "";
  for (let at = 0; at < bed.length; at += 4) {
    // All run the same way round, so that no seam shows between them.
    const [a, b] = bed[at] < bed[at + 2] ? [at, at + 2] : [at + 2, at];
    const foot = Math.max(height, down(bed[a + 1]), down(bed[b + 1]));
    d += `M${across(bed[a])} ${foot}V${down(bed[a + 1])}L${across(bed[b])} ${down(bed[b + 1])}V${foot}z`;
  }
  // An inner svg element clips what it holds.
  if (d)
    draw(draw(svg, "svg", {x: MARGIN.left, y: MARGIN.top, width, height}), "path", {class: "bed", d, fill: "#b59b7c"});
}

function drawScale(svg, field, y) {
  const [length, steps] = [240, 60];
  for (let step = 0; step < steps; step++) {
    const fill = `rgb(${colourAt(field.colours, (step + 0.5) / steps)})`;
    const x = MARGIN.left + (step * length) / steps;
    draw(svg, "rect", {x, y, width: Math.min(2, steps - step) * (length / steps), height: 11, fill});
  }
  draw(svg, "rect", {x: MARGIN.left, y, width: length, height: 11, ...INK, "stroke-width": 0.5});
  for (const tick of field.ticks) {
    const x = MARGIN.left + field.share(tick) * length;
    draw(svg, "path", {d: `M${x} ${y + 11}v4`, ...INK});
    draw(svg, "text", {x, y: y + 28, "text-anchor": "middle", "font-size": 12}, shown(tick / field.unit, 3));
  }
  draw(svg, "text", {x: MARGIN.left + length + 10, y: y + 10}, field.label);
}

/** A whole figure, and what is needed to find a place or a value in it. */
function figureOf({title, view, mesh, field, ranges, figureWidth, withMesh}, density) {
  const {size, stretch} = boxFor(ranges, figureWidth, view.axes[1] !== "z");
  const height = Math.ceil(MARGIN.top + size[1] + MARGIN.bottom);
  const svg = draw(null, "svg", {
    role: "img",
    "aria-label": title,
    width: figureWidth,
    height,
    viewBox: `0 0 ${figureWidth} ${height}`,
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": 13,
    fill: "#222",
  });
  draw(svg, "rect", {width: "100%", height: "100%", fill: "#fff"});
  draw(svg, "text", {x: MARGIN.left, y: 22, "font-size": 15, "font-weight": 600}, title);
  const drawSeaLevel = view.axes[1] === "z" ? drawSea(svg, ranges[1], size) : () => {};
  drawBed(svg, view.bed, ranges, size);
  const painted = paint(mesh, field, ranges, size, density, withMesh);
  const image = draw(svg, "image", {
    x: MARGIN.left,
    y: MARGIN.top,
    width: size[0],
    height: size[1],
    preserveAspectRatio: "none",
  });
  // Older drawing programs know only this form of the link.
  image.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", painted.address);
  drawSeaLevel();
  drawAxes(svg, view.axes, ranges, size, stretch);
  drawScale(svg, field, MARGIN.top + size[1] + 50);
  return {svg, image, painted, size};
}
