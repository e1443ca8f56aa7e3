"""Draws the main job for the README: pvpython footloose.py results/footloose footloose.png"""

import sys

from paraview import servermanager, simple
from PIL import Image

PANEL = [1200, 460]
# The report's scale of damage.
COLOURS = ["f1f6fa", "fde3a0", "f7a053", "d9503f", "86216b", "1f0c48"]


def show_damage(source: servermanager.SourceProxy) -> None:
    shown = simple.Show(source)
    simple.ColorBy(shown, ("POINTS", "damage"))
    shown.Ambient, shown.Diffuse = 0.55, 0.55


def show_plain(source: servermanager.SourceProxy, colour: list[float], opacity: float) -> None:
    shown = simple.Show(source)
    shown.ColorArrayName = ["POINTS", ""]
    shown.DiffuseColor = shown.AmbientColor = colour
    shown.Opacity, shown.Ambient, shown.Diffuse = opacity, 0.6, 0.45


def main(folder: str, picture: str) -> None:
    ice = simple.XDMFReader(FileNames=[f"{folder}/fields.xdmf"])
    days = list(ice.TimestepValues)
    view = simple.GetActiveViewOrCreate("RenderView")
    view.UseColorPaletteForBackground, view.Background = 0, [1, 1, 1]
    view.OrientationAxesVisibility = 0
    skin = simple.ExtractSurface(Input=ice)
    show_plain(skin, [0.55, 0.78, 0.98], 0.22)
    show_plain(simple.FeatureEdges(Input=skin, FeatureAngle=60), [0.2, 0.3, 0.4], 1)
    cracks = simple.IsoVolume(Input=ice, InputScalars=["POINTS", "damage"], ThresholdRange=[0.5, 2])
    show_damage(cracks)
    scale = simple.GetColorTransferFunction("damage")
    scale.AutomaticRescaleRangeMode = "Never"
    scale.RGBPoints = [
        number
        for i, colour in enumerate(COLOURS)
        for number in (i / 5, *(byte / 255 for byte in bytes.fromhex(colour)))
    ]
    label = simple.Text()
    words = simple.Show(label)
    words.Color, words.FontSize, words.WindowLocation = [0.1, 0.15, 0.2], 26, "Upper Center"
    view.ViewSize = PANEL
    simple.Render()
    view.CameraFocalPoint, view.CameraViewUp = [2640, 40, -75], [0, 0, 1]
    view.CameraPosition, view.CameraViewAngle = [3500, -1900, 420], 9
    view.ViewTime, label.Text = days[-1], f"Day {days[-1]:.0f}: a basal crack has cut off the front"
    simple.SaveScreenshot(picture, view, ImageResolution=PANEL)
    Image.open(picture).convert("RGB").quantize(128, dither=Image.Dither.NONE).save(picture, optimize=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
