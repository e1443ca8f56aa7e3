// Saves a figure as a file of its own.

/** Pixels in a saved picture to each on the page: over 600 dpi in a journal's column. */
const PRINT_DENSITY = 4;

function download(blob, name) {
  const link = Object.assign(document.createElement("a"), {href: URL.createObjectURL(blob), download: name});
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function asSvg(svg) { return new Blob([new XMLSerializer().serializeToString(svg)], {type: "image/svg+xml"}); }

async function asPng(svg) {
  const image = Object.assign(new Image(), {src: URL.createObjectURL(asSvg(svg))});
  await image.decode();
  const [width, height] = [PRINT_DENSITY * image.width, PRINT_DENSITY * image.height];
  const canvas = Object.assign(document.createElement("canvas"), {width, height});
  canvas.getContext("2d").drawImage(image, 0, 0, width, height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/** Gives a figure its buttons. The function makes the SVG element to save. */
function offerToSave(figure, forPrint) {
  const buttons = Object.assign(document.createElement("div"), {className: "save"});
  for (const [type, convert] of Object.entries({svg: asSvg, png: asPng})) {
    const button = Object.assign(document.createElement("button"), {type: "button"});
    button.textContent = `Save ${type.toUpperCase()}`;
    button.onclick = async () => {
      const svg = forPrint();
      const title = svg.querySelector("text").textContent;
      download(await convert(svg), `${title.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.${type}`);
    };
    buttons.append(button);
  }
  figure.append(buttons);
}
