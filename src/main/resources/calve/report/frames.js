// Unpacks the views that FrameData.java packed.
"use strict";

/** A view's points (right, up, damage, stress) and its triangles' corners, in SI units. */
async function unpack(view, run) {
  const deflated = Uint8Array.from(atob(view.data), (letter) => letter.charCodeAt(0));
  const stream = new Blob([deflated]).stream().pipeThrough(new window["DecompressionStream"]("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let at = 0;
  const take = (count, offset, unit) => {
    const numbers = new Float64Array(count);
    for (let i = 0, number = 0; i < count; i++) {
      let zigzag = 0;
      for (let shift = 0, more = true; more; shift += 7) {
        zigzag |= (bytes[at] & 127) << shift;
        more = bytes[at++] >= 128;
      }
      number += (zigzag >>> 1) ^ -(zigzag & 1);
      numbers[i] = offset + unit * number;
    }
    return numbers;
  };
  const place = ([low, high]) => take(view.points, low, (high - low) / run.places);
  return {
    right: place(view.bounds[0]),
    up: place(view.bounds[1]),
    damage: take(view.points, 0, 1 / run.damageLevels),
    corners: Int32Array.from(take(3 * view.triangles, 0, 1)),
    stress: take(view.points, 0, run.stressUnit),
  };
}

/** For each axis, the range that holds these rectangles ("bounds" or "cracks") at all times. */
function extent(run, which) {
  const ranges = {};
  for (const view of run.frames.flatMap((frame) => frame.views)) {
    (view[which] ?? []).forEach(([low, high], i) => {
      const [least, most] = ranges[view.axes[i]] ?? [low, high];
      ranges[view.axes[i]] = [Math.min(least, low), Math.max(most, high)];
    });
  }
  return ranges;
}
