// The time slider, zooming, and the pictures that follow them.

/** @type {(id: string) => any} */
const byId = (id) => document.getElementById(id);

function fieldsOf(run) {
  const {tension, compression} = run;
  return [
    {
      name: "Damage",
      label: "Damage (0 intact, 1 broken)",
      unit: 1,
      unitName: "",
      key: "damage",
      colours: DAMAGE_COLOURS,
      ticks: [0, 0.25, 0.5, 0.75, 1],
      share: (damage) => damage
    },
    {
      name: "Stress",
      label: "Effective stress (kPa)",
      unit: 1000,
      unitName: " kPa",
      key: "stress",
      colours: STRESS_COLOURS,
      ticks: [-compression, -compression / 2, 0, tension / 2, tension],
      share: (stress) => 0.5 + stress / (stress > 0 ? 2 * tension : 2 * compression)
    },
  ].filter((field) => run.damaged || field.key !== "damage");
}

function placeOf(view, run) {
  const cut = `${view.kind === "along" ? "y" : "x"} = ${shown(Math.round(view.at))} m`;
  return run.dimension === 2 ? "" : ` ${view.axes[1] === "z" ? `in the section ${cut}` : `on the ${view.kind}`}`;
}

/** The ranges of all the ice, and those around everything that ever breaks. */
function outlooks(run) {
  const ice = extent(run, "bounds");
  const cracks = extent(run, "cracks");
  const whole = {};
  const near = {};
  for (const [axis, [low, high]] of Object.entries(ice)) {
    const margin = (axis === "z" ? 0.08 : 0.02) * (high - low);
    whole[axis] = [low - margin, high + margin];
    const [first, last] = axis === "z" ? whole.z : cracks[axis] ?? whole[axis];
    const reach = Math.max(ice.z[1] - ice.z[0], 0.15 * (last - first));
    near[axis] = [Math.max(whole[axis][0], first - reach), Math.min(whole[axis][1], last + reach)];
  }
  return {whole, near: cracks.x ? near : null};
}

/** Shows the value under the pointer, and calls back with the two ranges that it drags over. */
function watchPointer({svg, image, painted, size}, picture, zoom) {
  const shares = (event) => {
    const box = image.getBoundingClientRect();
    return [(event.clientX - box.left) / box.width, (box.bottom - event.clientY) / box.height].map(
        (share) => Math.max(0, Math.min(1, share)));
  };
  const onMap = (share, i) => picture.ranges[i][0] + share * (picture.ranges[i][1] - picture.ranges[i][0]);
  const spans = (a, b) => [0, 1].map((i) => [Math.min(a[i], b[i]), Math.max(a[i], b[i])]);
  const hint = draw(image, "title", {});
  const band = draw(svg, "rect", {fill: "#0072b2", "fill-opacity": 0.2, "pointer-events": "none"});
  let start = null;
  image.onpointerdown = (event) => {
    start = shares(event);
    event.preventDefault();
    if (event.isTrusted) image.setPointerCapture(event.pointerId);
  };
  image.onpointermove = (event) => {
    const now = shares(event);
    const row = Math.round((1 - now[1]) * (painted.height - 1));
    const value = painted.values[row * painted.width + Math.round(now[0] * (painted.width - 1))];
    const place = now.map((share, i) => `${picture.view.axes[i]} = ${shown(Math.round(onMap(share, i)))} m`);
    const {unit, unitName} = picture.field;
    hint.textContent = Number.isNaN(value) ? "" : `${shown(value / unit, 3)}${unitName} at ${place.join(", ")}`;
    const [[left, right], [bottom, top]] = spans(start ?? now, now);
    const box = {
      x: MARGIN.left + left * size[0],
      y: MARGIN.top + (1 - top) * size[1],
      width: (right - left) * size[0],
      height: (top - bottom) * size[1]
    };
    Object.entries(box).forEach(([key, length]) => band.setAttribute(key, length));
  };
  image.onpointerup = (event) => {
    const dragged = spans(start ?? shares(event), shares(event));
    const ranges = dragged.map((span, i) => span.map((share) => onMap(share, i)));
    start = null;
    const isBox = dragged.every(([from, to], i) => (to - from) * size[i] > 4);
    if (isBox && ranges.every(([low, high]) => high - low > 0.1)) zoom(ranges);
  };
}

function startViewer(run) {
  const {whole, near} = outlooks(run);
  const [time, pictures] = [byId("time"), byId("pictures")];
  const span = (outlook) => outlook.x[1] - outlook.x[0];
  // On a long shelf the whole ice would hide the cracks.
  let ranges = near && span(near) < 0.1 * span(whole) ? near : whole;
  let playing = false;
  let latest = 0;

  async function show(newRanges = ranges) {
    ranges = newRanges;
    const ticket = ++latest;
    const frame = run.frames[time.valueAsNumber];
    const meshes = await Promise.all(frame.views.map((view) => unpack(view, run)));
    if (ticket !== latest) return;
    byId("cracks").ariaPressed = String(ranges === near);
    byId("whole").ariaPressed = String(ranges === whole);
    const day = shown(frame.day, 5);
    byId("day").textContent = `Day ${day}`;
    pictures.replaceChildren(
        ...frame.views.flatMap((view, i) => fieldsOf(run).map((field) => framed({
                                                                title: `${field.name}${placeOf(view, run)}, day ${day}`,
                                                                view,
                                                                field,
                                                                mesh: meshes[i],
                                                                withMesh: byId("mesh").checked,
                                                                ranges: [...view.axes].map((axis) => ranges[axis]),
                                                                figureWidth: run.dimension === 2 ? 1140 : 560,
                                                              }))));
  }

  function framed(picture) {
    const figure = document.createElement("figure");
    const drawn = figureOf(picture, 2);
    const [right, up] = picture.view.axes;
    watchPointer(drawn, picture, (box) => show({...ranges, [right]: box[0], [up]: box[1]}));
    figure.append(drawn.svg);
    offerToSave(figure, () => figureOf(picture, PRINT_DENSITY).svg);
    return figure;
  }

  async function play() {
    playing = !playing;
    byId("play").textContent = playing ? "Pause" : "Play";
    if (playing && time.value === time.max) time.value = 0;
    while (playing) {
      await Promise.all([show(), new Promise((resolve) => setTimeout(resolve, 250))]);
      if (playing && time.value === time.max) return play();
      if (playing) time.stepUp();
    }
  }

  time.max = run.frames.length - 1;
  time.value = time.max;
  time.oninput = () => show();
  byId("mesh").onchange = () => show();
  byId("whole").onclick = () => show(whole);
  byId("cracks").onclick = () => show(near);
  byId("cracks").disabled = !near;
  byId("play").onclick = play;
  byId("play").disabled = run.frames.length < 2;
  byId("controls").hidden = false;
  pictures.classList.toggle("wide", run.dimension === 2);
  show().catch((error) => {
    pictures.textContent = `This browser cannot show the pictures: ${error}`;
  });
}

for (const figure of document.querySelectorAll("figure")) offerToSave(figure, () => figure.firstElementChild);
if (byId("frames")) startViewer(JSON.parse(byId("frames").textContent));
