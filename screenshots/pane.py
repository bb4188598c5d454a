"""Draws a tmux pane as a picture: pane.py SOCKET TARGET OUT.png [--light]."""

import argparse
import re
import subprocess
import unicodedata
from dataclasses import dataclass, replace
from functools import cache

from PIL import Image, ImageDraw, ImageFont

Colour = tuple[int, int, int]

WIDTH, HEIGHT, MARGIN, FONT_SIZE, BASELINE = 9, 19, 10, 15, 14
ESCAPE = re.compile(r"\x1b\[([0-9;]*)m")
SWITCHES = {1: "bold", 2: "dim", 3: "italic", 4: "underline", 7: "reverse", 9: "struck"}
# The box-drawing characters with an arm to the left, right, up or down. Fonts do not join them up.
ARMS = {"l": "─┐┘┤┬┴┼╴", "r": "─┌└├┬┴┼╶", "u": "│└┘├┤┴┼╵", "d": "│┌┐├┤┬┼╷"}
HEAVY = dict(zip("━┃┏┓┗┛┣┫┳┻╋", "─│┌┐└┘├┤┬┴┼", strict=True))
ROUND = {"╭": (1, 1, 180), "╮": (-1, 1, 270), "╯": (-1, -1, 0), "╰": (1, -1, 90)}


@dataclass(frozen=True)
class Palette:
    """A terminal's own colours."""

    ink: Colour
    paper: Colour


DARK = Palette(ink=(220, 223, 228), paper=(24, 26, 32))
LIGHT = Palette(ink=(32, 35, 42), paper=(253, 253, 250))


@dataclass(frozen=True)
class Style:
    """What the escape sequences so far have set."""

    ink: Colour | None = None
    paper: Colour | None = None
    switches: frozenset[str] = frozenset()


def indexed(number: int) -> Colour:
    """One of xterm's 256 colours."""
    if number < 16:
        level = 255 if number > 8 else 190
        return (
            (128, 128, 128)
            if number == 8
            else (number % 2 * level, number // 2 % 2 * level, number // 4 % 2 * level)
        )
    if number >= 232:
        grey = 8 + 10 * (number - 232)
        return (grey, grey, grey)
    levels = (0, 95, 135, 175, 215, 255)
    number -= 16
    return (levels[number // 36], levels[number // 6 % 6], levels[number % 6])


def restyled(style: Style, parameters: str) -> Style:
    """The style after one escape sequence."""
    codes = (int(code or 0) for code in parameters.split(";"))
    for code in codes:
        if code == 0:
            style = Style()
        elif code in SWITCHES:
            style = replace(style, switches=style.switches | {SWITCHES[code]})
        elif code // 10 in (3, 4, 9, 10):
            colour: Colour | None = None
            if code % 10 == 8:
                colour = indexed(next(codes)) if next(codes) == 5 else (next(codes), next(codes), next(codes))
            elif code % 10 < 8:
                colour = indexed(code % 10 + (8 if code >= 90 else 0))
            style = replace(style, ink=colour) if code // 10 in (3, 9) else replace(style, paper=colour)
    return style


@cache
def font_for(character: str, bold: bool, italic: bool) -> ImageFont.FreeTypeFont:
    """DejaVu Sans Mono, or the font that fontconfig finds for a character it lacks."""
    wide = unicodedata.east_asian_width(character) in "WFH"
    family = "Noto Sans Mono CJK JP" if wide else "DejaVu Sans Mono"
    pattern = f"{family}:charset={ord(character):x}" + ":bold" * bold + ":italic" * italic
    found = subprocess.check_output(["fc-match", "-f", "%{file}\n%{index}", pattern], text=True)
    path, index = found.split("\n")
    return ImageFont.truetype(path, FONT_SIZE + 2 * wide, index=int(index))


def draw_symbol(draw: ImageDraw.ImageDraw, x: int, y: int, symbol: str, ink: Colour, style: Style) -> None:
    """One cell's character, with its top left corner at x, y."""
    right, bottom, mid_x, mid_y = x + WIDTH - 1, y + HEIGHT - 1, x + WIDTH // 2, y + HEIGHT // 2
    ends = {"l": (x, mid_y), "r": (right, mid_y), "u": (mid_x, y), "d": (mid_x, bottom)}
    if arms := [arm for arm, owners in ARMS.items() if HEAVY.get(symbol, symbol) in owners]:
        for arm in arms:
            draw.line([(mid_x, mid_y), ends[arm]], ink, width=3 if symbol in HEAVY else 1)
    elif symbol in ROUND:
        across, down, angle = ROUND[symbol]
        radius = WIDTH // 2
        centre_x, centre_y = mid_x + across * radius, mid_y + down * radius
        draw.arc(
            (centre_x - radius, centre_y - radius, centre_x + radius, centre_y + radius),
            angle,
            angle + 90,
            ink,
        )
        draw.line([(mid_x, centre_y), ends["d" if down > 0 else "u"]], ink)
    elif "▁" <= symbol <= "█":
        draw.rectangle((x, bottom + 1 - HEIGHT * (ord(symbol) - 0x2580) // 8, right, bottom), ink)
    elif "▉" <= symbol <= "▏":
        draw.rectangle((x, y, x - 1 + WIDTH * (0x2590 - ord(symbol)) // 8, bottom), ink)
    elif symbol != " ":
        font = font_for(symbol[-1], "bold" in style.switches, "italic" in style.switches)
        draw.text((x, y + BASELINE), symbol, ink, font, anchor="ls")


def cells(screen: str) -> list[tuple[int, int, int, str, Style]]:
    """Column, row, width, symbol and style of each cell that tmux printed."""
    found: list[tuple[int, int, int, str, Style]] = []
    style = Style()
    for row, line in enumerate(screen.split("\n")):
        column = 0
        for index, part in enumerate(ESCAPE.split(line)):
            if index % 2:
                style = restyled(style, part)
                continue
            for character in part:
                if found and unicodedata.category(character) in ("Mn", "Me", "Cf"):
                    last = found[-1]
                    found[-1] = (*last[:3], last[3] + character, last[4])
                    continue
                width = 2 if unicodedata.east_asian_width(character) in "WF" else 1
                found.append((column, row, width, character, style))
                column += width
    return found


def picture(socket: str, target: str, palette: Palette) -> Image.Image:
    """The pane as it is now."""
    tmux = ["tmux", "-L", socket]
    facts = "#{pane_width} #{pane_height} #{cursor_flag} #{cursor_x} #{cursor_y}"
    answer = subprocess.check_output([*tmux, "display", "-p", "-t", target, facts])
    columns, rows, has_cursor, cursor_x, cursor_y = map(int, answer.split())
    screen = subprocess.check_output([*tmux, "capture-pane", "-epN", "-t", target]).decode()
    image = Image.new("RGB", (columns * WIDTH + 2 * MARGIN, rows * HEIGHT + 2 * MARGIN), palette.paper)
    draw = ImageDraw.Draw(image)
    for column, row, width, symbol, style in cells(screen):
        x, y = MARGIN + column * WIDTH, MARGIN + row * HEIGHT
        right = x + width * WIDTH - 1
        ink, paper = style.ink or palette.ink, style.paper or palette.paper
        if "reverse" in style.switches:
            ink, paper = paper, ink
        if "dim" in style.switches:
            ink = ((ink[0] + paper[0]) // 2, (ink[1] + paper[1]) // 2, (ink[2] + paper[2]) // 2)
        if paper != palette.paper:
            draw.rectangle((x, y, right, y + HEIGHT - 1), paper)
        draw_symbol(draw, x, y, symbol, ink, style)
        for switch, depth in (("underline", BASELINE + 2), ("struck", HEIGHT // 2)):
            if switch in style.switches:
                draw.line([(x, y + depth), (right, y + depth)], ink)
    if has_cursor:
        x, y = MARGIN + cursor_x * WIDTH, MARGIN + cursor_y * HEIGHT
        draw.rectangle((x, y + 1, x + 1, y + HEIGHT - 2), palette.ink)
    return image


def small(image: Image.Image) -> Image.Image:
    """The image with a palette, which takes a third of the bytes."""
    return image.quantize(128, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)


def main() -> None:
    """Saves one pane."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("socket", help="as in tmux -L")
    parser.add_argument("target", help="as in tmux -t")
    parser.add_argument("out")
    parser.add_argument("--light", action="store_true")
    args = parser.parse_args()
    small(picture(args.socket, args.target, LIGHT if args.light else DARK)).save(args.out, optimize=True)


if __name__ == "__main__":
    main()
